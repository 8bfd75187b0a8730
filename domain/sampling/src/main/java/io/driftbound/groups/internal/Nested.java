package io.driftbound.groups.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.UnknownSigma;
import io.driftbound.glm.internal.WorkingFit;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Capability;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.remedy.internal.Argument;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The capability of a regression with group terms: its nested Laplace approximation, in which θ is
 * the Gaussian at the highest mode of its Laplace marginal, and x given θ is N(x*(θ), H(θ)⁻¹).
 */
public final class Nested implements Capability {
  /** The multiplications that the search for further modes may take, and its most starts. */
  private static final double SEARCH_WORK = 1e9;

  private static final int MOST_STARTS = 8;

  /** A mode with less than a millionth of the highest one's evidence is dropped. */
  private static final double NEGLIGIBLE = 13.8;

  private final GroupModel model;
  private final AffineMap scales;
  private final List<Modes.Mode> modes;
  private final List<String> heavyTails;
  private final Tasks tasks;
  private final Supplier<Optional<ScaleSurrogate>> surrogate;

  private Nested(
      ScaleSearch search, ScaleSearch.End top, List<ScaleSearch.End> ends, RandomStream random) {
    this.model =
        search.model().startingFrom(search.model().preciselyGiven(top.theta()).orElseThrow());
    this.scales = new AffineMap(top.theta(), top.laplace().orElseThrow());
    this.modes = modes(top, ends, search.algebra());
    this.heavyTails = heavyTails(search, top);
    this.tasks = search.tasks();
    this.surrogate = Lazy.of(() -> ScaleSurrogate.of(this, search.algebra(), random));
  }

  /** Finds the marginal's modes, or says why the model has no posterior. */
  public static Nested of(
      GroupModel model,
      Tasks tasks,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    double[] start = model.coordinates().start();
    int k = start.length;
    ScaleSearch search =
        new ScaleSearch(
            model.given(start).map(model::startingFrom).orElse(model), tasks, algebra, progress);
    List<ScaleSearch.End> ends = new ArrayList<>(List.of(search.climb(start, theta -> false)));
    for (int s = 0;
        s < Math.min(MOST_STARTS, (int) (SEARCH_WORK / (10.0 * k * (k + 1) * model.work())));
        s++) {
      Predicate<double[]> known = theta -> ends.stream().anyMatch(end -> isNear(theta, end));
      ScaleSearch.End end =
          search.climb(Vectors.of(k, j -> start[j] + 6 * random.uniform() - 3), known);
      if (!known.test(end.theta())) {
        ends.add(end);
      }
    }
    ends.sort(Comparator.comparingDouble(end -> -end.value()));
    ScaleSearch.End top =
        ends.stream()
            .filter(end -> end.laplace().isPresent() && end.value() > ends.get(0).value() - 1)
            .findFirst()
            .orElseThrow(() -> noMode(model, start, ends.get(0).theta()));
    return new Nested(search, top, ends, random);
  }

  private static boolean isNear(double[] theta, ScaleSearch.End end) {
    return end.laplace()
        .filter(
            axes -> Vectors.norm(Inverse.of(axes).times(Vectors.minus(theta, end.theta()))) < 0.7)
        .isPresent();
  }

  private static InputException noMode(GroupModel model, double[] start, double[] end) {
    if (model.family() instanceof UnknownSigma && end[0] < start[0] - 8) {
      return WorkingFit.perfectFit();
    }
    return noPosterior(
        model
            .coordinates()
            .names()
            .get(Vectors.placeOfMax(Vectors.of(end.length, j -> Math.abs(end[j] - start[j])))));
  }

  private static InputException noPosterior(String name) {
    return new InputException(
        "The data and the prior do not fix '"
            + name
            + "': its density keeps rising or levels off, so there may be no"
            + " posterior. Give it a proper prior with "
            + Argument.PRIOR_ON
            + ", or remove its term.");
  }

  private static List<Modes.Mode> modes(
      ScaleSearch.End top, List<ScaleSearch.End> ends, LinearAlgebra algebra) {
    Matrix inverse = Inverse.of(top.laplace().orElseThrow());
    Modes.Mode standard = Modes.Mode.standard(new double[inverse.rows()]);
    List<Modes.Mode> modes = new ArrayList<>();
    for (ScaleSearch.End end : ends.stream().filter(end -> end.laplace().isPresent()).toList()) {
      Matrix axes = inverse.times(end.laplace().orElseThrow());
      Modes.Mode mode =
          standard.moved(
              inverse.times(Vectors.minus(end.theta(), top.theta())),
              axes.times(axes.transpose()),
              algebra);
      double logShare = end.value() - top.value() + mode.logVolume();
      if (logShare > -NEGLIGIBLE) {
        modes.add(mode.withShare(Math.exp(logShare)));
      }
    }
    double total = modes.stream().mapToDouble(Modes.Mode::share).sum();
    return modes.stream().map(mode -> mode.withShare(mode.share() / total)).toList();
  }

  /**
   * A scale has finite mass if its log's density falls far out, and a variance if faster than e⁻²ᵗ.
   */
  private static List<String> heavyTails(ScaleSearch search, ScaleSearch.End end) {
    double[] mode = end.theta();
    List<String> heavy = new ArrayList<>();
    double top = end.value();
    for (Map.Entry<Integer, String> scale : search.model().coordinates().logScales().entrySet()) {
      double[] axis = Vectors.unit(mode.length, scale.getKey());
      double far = search.marginal(Vectors.plus(mode, 7, axis));
      double fall = search.marginal(Vectors.plus(mode, 6, axis)) - far;
      if (far > top - 30 && fall < 0.3) {
        throw noPosterior(scale.getValue());
      }
      if (far > top - 30 && fall < 2.3) {
        heavy.add(scale.getValue());
      }
    }
    return List.copyOf(heavy);
  }

  /** The regression. */
  public GroupModel model() {
    return model;
  }

  /** From N(0, I) to the Gaussian of θ. */
  AffineMap scales() {
    return scales;
  }

  /** The marginal's modes, highest first, in those coordinates z. */
  public List<Modes.Mode> modes() {
    return modes;
  }

  /** The scales whose tails are too heavy to have a variance. */
  List<String> heavyTails() {
    return heavyTails;
  }

  /** What runs fits side by side. */
  public Tasks tasks() {
    return tasks;
  }

  /** A stand-in for the fits of a Gaussian model, if one can be made. */
  public Optional<ScaleSurrogate> surrogate() {
    return surrogate.get();
  }

  /** The number of coordinates of θ. */
  public int dimension() {
    return model.dimension();
  }

  /** The fit at a point z, unless that is so far out that it has none. */
  public Optional<ConditionalFit> given(double[] z) {
    return model.given(scales.apply(z));
  }

  /**
   * The log posterior's gradient in z, at a whole latent vector whose uncentred form is held fixed.
   */
  public double[] gradient(double[] z, ConditionalFit fit, double[] latent) {
    return scales
        .axes()
        .transposeTimes(new Uncentred(this).scaleGradient(scales.apply(z), fit, latent));
  }

  /** The scales, sds and correlations at a point z. */
  public double[] scaleValues(double[] z) {
    return model.scaleValues(scales.apply(z));
  }
}
