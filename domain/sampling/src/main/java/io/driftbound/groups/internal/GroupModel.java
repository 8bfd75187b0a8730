package io.driftbound.groups.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.glm.internal.KnownVariance;
import io.driftbound.glm.internal.UnknownScale;
import io.driftbound.glm.internal.UnknownSigma;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.CoefficientPriors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.prior.internal.Priors;
import io.driftbound.target.internal.Curvature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * A regression with group terms. Given the scales θ it is a GLM in the latent vector x, the effects
 * and the fixed coefficients, with a mode x*(θ) and a curvature H(θ).
 */
public final class GroupModel {
  private static final int MOST_STEPS = 80;

  /** Rises in the log density at which Newton's method stops: for a draw, and for a search. */
  private static final double NEAR = 2e-3;

  private static final double THERE = 1e-7;

  /** A released prior is so many times as wide as one row leaves its coefficient. */
  private static final double RELEASE = 1e5;

  private final Layout layout;
  private final Family family;
  private final ScaleCoordinates coordinates;
  private final CoefficientPriors priors;
  private final Reported reported;
  private final DoubleFunction<UnknownScale.Part> normaliser;
  private final Counter evaluations;
  private final Anchor anchor;

  /** About how far a row leaves its linear predictor free. */
  private final double unit;

  /** The expansions from which Newton's method starts, and the point that they are about. */
  private record Anchor(RowsQuadratic rows, Curvature prior, double[] latent) {}

  /**
   * Gathers a regression's rows into this process.
   *
   * @param glm the fixed part, in coordinates where 0 is a fair fit
   * @param priors in those coordinates
   * @param guess the family's scale, or a guess at it if that is unknown
   */
  public GroupModel(
      Glm glm, List<GroupTerm> terms, Priors priors, double guess, Fixed fixed, boolean effects) {
    this.layout = new Layout(glm.rows().inMemory().orElseThrow(), terms, glm.kernel());
    this.unit = isGaussian(glm.family()) ? guess : 1;
    this.family = glm.family();
    this.coordinates = new ScaleCoordinates(layout, terms, priors, family, guess);
    this.priors = priors.coefficients();
    this.reported = Reported.of(coordinates, fixed, effects);
    this.normaliser =
        family instanceof UnknownScale unknown
            ? unknown.normaliser(glm.rows())
            : logScale -> new UnknownScale.Part(0, 0);
    this.evaluations = new Counter();
    this.anchor = anchor(new double[layout.size()], coordinates.at(coordinates.start()));
  }

  private GroupModel(
      GroupModel same,
      ScaleCoordinates coordinates,
      CoefficientPriors priors,
      RowsQuadratic rows,
      double[] latent) {
    this.layout = coordinates.layout();
    this.unit = same.unit;
    this.family = same.family;
    this.coordinates = coordinates;
    this.priors = priors;
    this.reported =
        coordinates.bases().equals(same.coordinates.bases())
            ? same.reported
            : same.reported.in(coordinates);
    this.normaliser = same.normaliser;
    this.evaluations = same.evaluations;
    this.anchor = new Anchor(rows, priorAbout(latent), latent);
  }

  /**
   * The fixed coefficients as the user wrote them.
   *
   * @param toOriginal from the regression's coordinates to those
   */
  public record Fixed(List<String> names, AffineMap toOriginal) {}

  private Anchor anchor(double[] latent, Scales scales) {
    return new Anchor(
        RowsQuadratic.about(latent, layout, isGaussian() ? Family.gaussian(1) : familyAt(scales)),
        priorAbout(latent),
        latent);
  }

  /** The same model, whose fits start from this one. */
  GroupModel startingFrom(ConditionalFit fit) {
    double[] mode = fit.conditional().mode();
    RowsQuadratic rows = (isGaussian() ? anchor : anchor(mode, fit.scales())).rows();
    return new GroupModel(this, coordinates, priors, rows, mode);
  }

  /** The same model, in the coordinates of θ with each term in the given basis. */
  GroupModel in(List<TermBasis> bases) {
    if (bases.equals(coordinates.bases())) {
      return this;
    }
    ScaleCoordinates other = coordinates.in(bases);
    double[] latent = other.latentFrom(coordinates, anchor.latent());
    RowsQuadratic rows =
        isGaussian()
            ? RowsQuadratic.about(new double[latent.length], other.layout(), Family.gaussian(1))
            : RowsQuadratic.about(latent, other.layout(), familyAt(other.at(other.start())));
    return new GroupModel(this, other, priors, rows, latent);
  }

  /** The model with other priors on the fixed coefficients. */
  GroupModel withLaws(List<PriorLaw> laws) {
    CoefficientPriors other = new CoefficientPriors(laws, priors.functionals());
    return new GroupModel(this, coordinates, other, anchor.rows(), anchor.latent());
  }

  /** Its priors, with a very wide normal one about the given value for any that is not normal. */
  List<PriorLaw> releasedLaws(double[] values) {
    Matrix moves = Inverse.of(priors.functionals().axes());
    List<PriorLaw> laws = new ArrayList<>(priors.laws());
    for (int j = 0; j < values.length; j++) {
      if (!laws.get(j).isGaussian()) {
        double[] rows =
            layout.predict(Vectors.joined(new double[layout.fixedStart()], moves.column(j)));
        double size = Vectors.norm(rows) / Math.sqrt(rows.length);
        laws.set(j, new PriorLaw.Normal(values[j], size > 0 ? RELEASE * unit / size : 1));
      }
    }
    return laws;
  }

  static boolean isGaussian(Family family) {
    return family instanceof UnknownSigma || family instanceof KnownVariance;
  }

  /** Whether the rows' log-likelihood is a quadratic in the latent vector. */
  public boolean isGaussian() {
    return isGaussian(family);
  }

  /** The number of coordinates of θ. */
  public int dimension() {
    return coordinates.names().size();
  }

  /** The length of the latent vector. */
  public int latentSize() {
    return layout.size();
  }

  /** What is reported. */
  public Reported reported() {
    return reported;
  }

  /** At how many points the model has been fitted or its gradient taken. */
  public long evaluations() {
    return evaluations.sum();
  }

  /** About how many multiplications a fit at one θ takes. */
  public double work() {
    return isGaussian()
        ? layout.factorisationWork()
        : 2 * (layout.factorisationWork() + 60.0 * layout.rows().size());
  }

  /** The scales, sds and correlations that θ stands for. */
  public double[] scaleValues(double[] theta) {
    return coordinates.at(theta).values();
  }

  Layout layout() {
    return layout;
  }

  Family family() {
    return family;
  }

  ScaleCoordinates coordinates() {
    return coordinates;
  }

  CoefficientPriors priors() {
    return priors;
  }

  void count(int points) {
    evaluations.add(points);
  }

  Family familyAt(Scales scales) {
    return family instanceof UnknownScale unknown
        ? unknown.at(Math.exp(scales.logScale()))
        : family;
  }

  UnknownScale.Part normaliser(Scales scales) {
    return normaliser.apply(scales.logScale());
  }

  /** The terms of the log posterior that depend on θ alone. */
  double scaleTerms(Scales scales) {
    return scales.logPrior() + normaliser(scales).value() - scales.logVolume(layout);
  }

  /** The other terms. */
  double latentTerms(double[] latent, Scales scales) {
    double[] standard = Arrays.copyOf(scales.uncentred(latent, layout), layout.fixedStart());
    double rows =
        isGaussian()
            ? factor(scales) * anchor.rows().at(latent)
            : familyAt(scales)
                .likelihood(layout.rows(), layout.kernel())
                .evaluate(layout.predict(latent));
    return rows + priors.logDensity(layout.fixed(latent)) - Vectors.dot(standard, standard) / 2;
  }

  private double factor(Scales scales) {
    return isGaussian() ? Math.exp(-2 * scales.logScale()) : 1;
  }

  /** The fixed coefficients' log prior to second order about a point, as a quadratic about 0. */
  private Curvature priorAbout(double[] latent) {
    double[] fixed = layout.fixed(latent);
    Matrix precision = priors.precision(fixed);
    double[] slope = priors.gradient(fixed);
    double[] image = precision.times(fixed);
    return new Curvature(
        priors.logDensity(fixed) - Vectors.dot(fixed, Vectors.plus(slope, 0.5, image)),
        Vectors.plus(slope, image),
        precision);
  }

  /** The fit at θ, near enough to draw from, unless θ is so far out that it has none. */
  public Optional<ConditionalFit> given(double[] theta) {
    return fit(theta, false);
  }

  /** The same to the precision that differences in θ need. */
  Optional<ConditionalFit> preciselyGiven(double[] theta) {
    return fit(theta, true);
  }

  private Optional<ConditionalFit> fit(double[] theta, boolean precise) {
    evaluations.add(1);
    Scales scales = coordinates.at(theta);
    if (!Double.isFinite(scaleTerms(scales))) {
      return Optional.empty();
    }
    ConditionalFit fit = expanded(anchor.rows(), anchor.prior(), scales);
    return (isGaussian() && priors.areGaussian() ? Optional.of(fit) : climb(fit, precise))
        .filter(found -> found.conditional().exists());
  }

  private ConditionalFit expanded(RowsQuadratic rows, Curvature prior, Scales scales) {
    return new ConditionalFit(
        this, scales, new Conditional(rows, factor(scales), scales, prior), prior);
  }

  /** Newton's method with backtracking. A precise fit takes one more step once it has arrived. */
  private Optional<ConditionalFit> climb(ConditionalFit first, boolean precise) {
    Scales scales = first.scales();
    ConditionalFit fit = first;
    // A heavy-tailed prior may leave several modes, and the search must stay by the anchor's.
    double[] latent =
        priors.areGaussian()
            ? new double[layout.size()]
            : Vectors.joined(new double[layout.fixedStart()], layout.fixed(anchor.latent()));
    double value = latentTerms(latent, scales);
    boolean arrived = !precise;
    for (int step = 0; step < MOST_STEPS && fit.conditional().exists(); step++) {
      double[] move = Vectors.minus(fit.conditional().mode(), latent);
      double rounding = 1e-12 * (1 + Math.abs(value));
      for (double length = 1; length > 1e-9; length /= length > 0.1 ? 2 : 8) {
        double[] trial = Vectors.plus(latent, length, move);
        double there = latentTerms(trial, scales);
        if (there >= value - rounding) {
          latent = trial;
          value = there;
          break;
        }
      }
      fit =
          expanded(
              isGaussian() ? anchor.rows() : RowsQuadratic.about(latent, layout, familyAt(scales)),
              priors.areGaussian() ? anchor.prior() : priorAbout(latent),
              scales);
      if (fit.conditional().height() - value
          < (precise ? THERE : NEAR) + 1e-13 * fit.conditional().size()) {
        if (arrived) {
          return Optional.of(fit);
        }
        arrived = true;
      }
    }
    // Any Gaussian is a valid proposal, but only the mode's gives the marginal that a search needs.
    return precise ? Optional.empty() : Optional.of(fit);
  }
}
