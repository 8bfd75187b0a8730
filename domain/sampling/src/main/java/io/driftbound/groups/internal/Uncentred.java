package io.driftbound.groups.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.UnknownScale;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.NotConcave;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.posterior.internal.Yardstick;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.internal.TransformedTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The posterior of a regression with group terms as one density. Its coordinates are θ, and then
 * the latent vector with each level's effects written as L(θ) u.
 */
public final class Uncentred implements NamedDensity {
  /** The step of the differences by which the small map from θ to L is differentiated. */
  private static final double STEP = 1e-5;

  private final Nested nested;
  private final GroupModel model;
  private final Layout layout;

  private record Evaluated(double logDensity, double[] gradient) {}

  Uncentred(Nested nested) {
    this.nested = nested;
    this.model = nested.model();
    this.layout = model.layout();
  }

  /**
   * The posterior, in a frame about the marginal's mode. That frame is too large for a matrix, and
   * so for joint distances.
   */
  public static Posterior posterior(Nested nested, NotConcave reason) {
    Uncentred density = new Uncentred(nested);
    int k = nested.dimension();
    int d = density.dimension();
    Chart frame =
        Chart.diagonal(
            density.pointAt(new double[k]),
            Vectors.of(d, j -> j < k ? nested.scales().scale(j) / 2 : 0.5));
    List<Modes.Mode> starts =
        nested.modes().stream()
            .map(
                mode ->
                    Modes.Mode.standard(
                            frame
                                .inward(new double[][] {density.pointAt(mode.laplace().origin())})[
                                0])
                        .withShare(mode.share()))
            .toList();
    Frame whole =
        new Frame(
            new TransformedTarget(density, frame), Optional.empty(), nested.model()::evaluations);
    return new Posterior(whole, Value.outputs(density.names(), whole, 0), Yardstick.POSTERIOR)
        .with(nested)
        .with(reason)
        .with(new OwnCoordinates(density, frame, List.of()))
        .with(new Modes(List.of(), Optional.empty(), starts, nested.heavyTails()));
  }

  /** The gradient's entries for θ, at a fit's θ and a latent vector. */
  double[] scaleGradient(double[] theta, ConditionalFit fit, double[] latent) {
    double[] point = Vectors.joined(theta, fit.scales().uncentred(latent, layout));
    return Arrays.copyOf(at(point, rowsPart()).gradient(), theta.length);
  }

  private double[] pointAt(double[] z) {
    ConditionalFit fit = nested.given(z).orElseThrow();
    return Vectors.joined(
        nested.scales().apply(z), fit.scales().uncentred(fit.conditional().mode(), layout));
  }

  @Override
  public int dimension() {
    return model.dimension() + layout.size();
  }

  @Override
  public List<String> names() {
    return model.reported().names();
  }

  @Override
  public boolean constrains() {
    return true;
  }

  @Override
  public double[][] constrain(double[][] points) {
    return Arrays.stream(points)
        .map(
            point -> {
              Scales scales = model.coordinates().at(Arrays.copyOf(point, model.dimension()));
              return model
                  .reported()
                  .values(
                      scales.values(), Scales.mapped(standard(point), layout, scales.roots()::get));
            })
        .toArray(double[][]::new);
  }

  private double[] standard(double[] point) {
    return Arrays.copyOfRange(point, model.dimension(), point.length);
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    model.count(points.length);
    int parts = Math.min(points.length, model.work() < 1e5 ? 4 : 32);
    List<Evaluated> values =
        nested
            .tasks()
            .map(
                parts,
                part -> {
                  UnknownScale.RowsPart rows = rowsPart();
                  return Arrays.stream(
                          points, part * points.length / parts, (part + 1) * points.length / parts)
                      .map(point -> at(point, rows))
                      .toList();
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    return new Evaluation(
        values.stream().mapToDouble(Evaluated::logDensity).toArray(),
        values.stream().map(Evaluated::gradient).toArray(double[][]::new));
  }

  private UnknownScale.RowsPart rowsPart() {
    if (model.family() instanceof UnknownScale unknown) {
      return unknown.on(layout.rows(), layout.kernel());
    }
    Family.BlockLikelihood known = model.family().likelihood(layout.rows(), layout.kernel());
    return (t, logScale) -> new UnknownScale.Part(known.evaluate(t), 0);
  }

  private Evaluated at(double[] point, UnknownScale.RowsPart rows) {
    double[] theta = Arrays.copyOf(point, model.dimension());
    double[] standard = standard(point);
    Scales scales = model.coordinates().at(theta);
    double[] slopes = layout.predict(Scales.mapped(standard, layout, scales.roots()::get));
    UnknownScale.Part likelihood = rows.evaluate(slopes, scales.logScale());
    UnknownScale.Part normaliser = model.normaliser(scales);
    double[] sums = layout.sums(slopes);
    double[] gradient = Scales.mapped(sums, layout, g -> scales.roots().get(g).transpose());
    double[] fixed = layout.fixed(standard);
    double value =
        scales.logPrior()
            + likelihood.value()
            + normaliser.value()
            + model.priors().logDensity(fixed);
    double[] priorSlopes = model.priors().gradient(fixed);
    int effects = layout.fixedStart();
    for (int j = 0; j < gradient.length; j++) {
      value -= j < effects ? standard[j] * standard[j] / 2 : 0;
      gradient[j] += j < effects ? -standard[j] : priorSlopes[j - effects];
    }
    double[] whole =
        Vectors.joined(
            scaleSlopes(theta, sums, standard, likelihood.slope() + normaliser.slope()), gradient);
    return new Evaluated(
        Double.isFinite(value + Vectors.sum(whole)) ? value : Double.NEGATIVE_INFINITY, whole);
  }

  /**
   * The slopes in θ, by the chain rule from those in each L and in the log of the family's scale.
   */
  private double[] scaleSlopes(
      double[] theta, double[] sums, double[] standard, double scaleSlope) {
    List<Matrix> inRoots =
        layout.groupings().stream()
            .map(
                grouping ->
                    Matrix.of(
                        grouping.width(),
                        grouping.width(),
                        (c, e) -> rootSlope(grouping, c, e, sums, standard)))
            .toList();
    ToDoubleFunction<double[]> linearised =
        other -> {
          Scales scales = model.coordinates().at(other);
          double value = scales.logPrior() + scaleSlope * scales.logScale();
          for (int g = 0; g < inRoots.size(); g++) {
            for (int c = 0; c < inRoots.get(g).rows(); c++) {
              value += Vectors.dot(inRoots.get(g).row(c), scales.roots().get(g).row(c));
            }
          }
          return value;
        };
    return Vectors.of(
        theta.length,
        j -> {
          double[] axis = Vectors.unit(theta.length, j);
          return (linearised.applyAsDouble(Vectors.plus(theta, STEP, axis))
                  - linearised.applyAsDouble(Vectors.plus(theta, -STEP, axis)))
              / (2 * STEP);
        });
  }

  private static double rootSlope(
      Grouping grouping, int row, int column, double[] sums, double[] standard) {
    double sum = 0;
    int end = grouping.start() + grouping.size();
    for (int first = grouping.start(); first < end; first += grouping.width()) {
      sum += sums[first + row] * standard[first + column];
    }
    return sum;
  }
}
