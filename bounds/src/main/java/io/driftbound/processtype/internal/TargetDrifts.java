package io.driftbound.processtype.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.diffusion.DriftError;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.line.LawPair;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.plugin.Settings;
import io.driftbound.process.VectorField;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Gaussian;
import io.driftbound.target.GaussianMixture;
import io.driftbound.theorem.WeightedDriftTheorem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** A built-in target's drift b, against c · b + ε, whose density is π^c · exp(ε·x). */
final class TargetDrifts implements Drifts {
  private final BuiltInTarget target;
  private final double scale;
  private final double[] shift;
  private final Optional<Gaussian> approximateGaussian;
  private final double[] axis;
  private final LawPair laws;

  TargetDrifts(BuiltInTarget target, double scale, double[] shift) {
    this.target = target;
    this.scale = scale;
    this.shift = shift;
    approximateGaussian = target.gaussian().map(normal -> normal.withDrift(scale, shift));
    if (target.density() instanceof GaussianMixture mixture) {
      // A mixture is a product of its marginal along δ and a Gaussian across it.
      axis = unit(mixture.separation());
      GaussianMixture marginal = new GaussianMixture(Vectors.norm(mixture.separation()));
      DoubleUnaryOperator drift = t -> marginal.gradient(new double[] {t})[0];
      double along = Vectors.dot(axis, shift);
      laws = LawPair.of(drift, t -> scale * drift.applyAsDouble(t) + along);
    } else {
      axis = unit(meanChange());
      laws =
          LawPair.of(
              marginal(target.gaussian().orElseThrow()),
              marginal(approximateGaussian.orElseThrow()));
    }
  }

  static TargetDrifts read(StudyFile file) {
    BuiltInTarget target = BuiltInTarget.read(file);
    Settings settings = file.settings();
    if (settings.keys().stream().noneMatch(key -> key.startsWith("perturbation."))) {
      throw new InputException(
          "The target needs a perturbation, such as perturbation.shift or perturbation.scale.");
    }
    int dimension = target.dimension();
    String key = "perturbation.shift";
    double[] shift = settings.has(key) ? settings.numbers(key) : new double[dimension];
    Require.that(
        shift.length == dimension,
        "The length of " + key,
        "the target's dimension, " + dimension,
        shift.length);
    return new TargetDrifts(target, file.positive("perturbation.scale", 1), shift);
  }

  BuiltInTarget target() {
    return target;
  }

  /** A Lipschitz constant of both drifts. */
  double lipschitz() {
    return Math.max(1, scale) * target.lipschitz();
  }

  @Override
  public String description() {
    return "the drift b of "
        + target.name()
        + " in dimension "
        + dimension()
        + ", against "
        + (scale == 1 ? "b" : Words.number(scale) + " b")
        + (isShifted() ? " plus a shift of length " + Words.rounded(Vectors.norm(shift), 4) : "");
  }

  @Override
  public int dimension() {
    return target.dimension();
  }

  @Override
  public VectorField original() {
    return target.density()::gradient;
  }

  @Override
  public VectorField approximate() {
    return x -> Vectors.plus(shift, scale, target.density().gradient(x));
  }

  @Override
  public Optional<Gaussian> gaussian() {
    return target.gaussian();
  }

  @Override
  public Optional<Gaussian> approximateGaussian() {
    return approximateGaussian;
  }

  @Override
  public LawPair laws() {
    return laws;
  }

  /**
   * b̃ − b = ((c − 1) b̃ + ε)/c. Under π̃ the drift b̃ has mean 0, and its mean square is the mean
   * of −Δ log π̃, which is at most c times the sum of the target's curvatures.
   */
  @Override
  public DriftError error() {
    double stretch = (scale - 1) * Math.sqrt(scale * Vectors.sum(target.curvatures()));
    UpperBound size = UpperBound.proved(Math.hypot(stretch, Vectors.norm(shift)) / scale);
    return scale == 1 ? new DriftError.Uniform(size) : new DriftError.Pointwise(size);
  }

  @Override
  public List<NamedBound> bounds() {
    List<NamedBound> bounds = new ArrayList<>(target.bounds(error()));
    if (dimension() == 1) {
      bounds.add(new NamedBound("the weighted error", new WeightedDriftTheorem(laws).w1()));
    }
    return bounds;
  }

  @Override
  public OptionalDouble distance() {
    OptionalDouble sd = BuiltInTarget.commonSd(gaussian());
    if (scale == 1 && gaussian().isPresent()) {
      return OptionalDouble.of(Vectors.norm(meanChange()));
    }
    if (!isShifted() && sd.isPresent()) {
      return OptionalDouble.of(
          Gaussian.meanLength(dimension()) * sd.getAsDouble() * Math.abs(1 - 1 / Math.sqrt(scale)));
    }
    boolean onlyMarginalMoves = scale == 1 && shiftAcross() <= 1e-14 * Vectors.norm(shift);
    return dimension() == 1 || onlyMarginalMoves
        ? OptionalDouble.of(laws.distance())
        : OptionalDouble.empty();
  }

  /**
   * Both laws are products over the same axes, so squared distances add. On each axis but a
   * mixture's own they are normal, and W2² = (change of mean)² + (change of sd)².
   */
  @Override
  public OptionalDouble w2() {
    double stretch = 1 - 1 / Math.sqrt(scale);
    if (gaussian().isPresent()) {
      double variance = Vectors.sum(gaussian().orElseThrow().principalVariances());
      return OptionalDouble.of(
          Math.hypot(Vectors.norm(meanChange()), stretch * Math.sqrt(variance)));
    }
    double across = Math.hypot(shiftAcross() / scale, stretch * Math.sqrt(dimension() - 1.0));
    return laws.w2().stream().map(along -> Math.hypot(along, across)).findFirst();
  }

  @Override
  public Pace pace() {
    double slowest = Arrays.stream(target.curvatures()).min().orElseThrow() * Math.min(1, scale);
    return Pace.of(laws).atLeast(lipschitz(), 1 / slowest);
  }

  @Override
  public double[] draw(RandomStream random) {
    return target.sampler().apply(random);
  }

  private boolean isShifted() {
    return Vectors.norm(shift) > 0;
  }

  private double shiftAcross() {
    return Vectors.norm(Vectors.plus(shift, -Vectors.dot(shift, axis), axis));
  }

  private double[] meanChange() {
    return Vectors.scaled(1 / scale, target.gaussian().orElseThrow().covariance().times(shift));
  }

  /** The direction of a vector, or else of the shift, or else the first coordinate's. */
  private double[] unit(double[] vector) {
    return Stream.of(vector, shift)
        .filter(candidate -> Vectors.norm(candidate) > 0)
        .map(candidate -> Vectors.scaled(1 / Vectors.norm(candidate), candidate))
        .findFirst()
        .orElseGet(() -> Vectors.of(vector.length, j -> j == 0 ? 1 : 0));
  }

  /** The log slope of a Gaussian's marginal along the axis. */
  private DoubleUnaryOperator marginal(Gaussian normal) {
    double mean = Vectors.dot(axis, normal.mean());
    double variance = Vectors.dot(axis, normal.covariance().times(axis));
    return t -> (mean - t) / variance;
  }
}
