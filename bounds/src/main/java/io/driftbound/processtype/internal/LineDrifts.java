package io.driftbound.processtype.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.CurvatureProfile;
import io.driftbound.contraction.OneDimensional;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.line.LawPair;
import io.driftbound.line.LineDiffusion;
import io.driftbound.line.StationaryLaw;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.plugin.Settings;
import io.driftbound.process.VectorField;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Gaussian;
import io.driftbound.theorem.DriftTheorem;
import io.driftbound.theorem.WeightedDriftTheorem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** Two drifts on the line. Only their values are known, so every bound is estimated. */
final class LineDrifts implements Drifts {
  private static final int PROFILE_GRID = 1024;

  private final String description;
  private final LawPair laws;
  private final OneDimensional best;
  private final DriftError error;

  LineDrifts(String description, LawPair laws) {
    this.description = description;
    this.laws = laws;
    best = laws.original().contraction();
    error = new DriftError.Pointwise(laws.mean(laws::driftError));
  }

  static LineDrifts read(StudyFile file, double diffusivity, double lower, double upper) {
    LineDiffusion diffusion =
        new LineDiffusion("'drift'", file.function("drift"), diffusivity, lower, upper);
    LawPair laws = LawPair.of(diffusion, "'approximate-drift'", file.function("approximate-drift"));
    Settings settings = file.settings();
    return new LineDrifts(
        "the drift " + settings.text("drift") + ", against " + settings.text("approximate-drift"),
        laws);
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public VectorField original() {
    return VectorField.onLine(laws.original().diffusion().drift());
  }

  @Override
  public VectorField approximate() {
    return VectorField.onLine(laws.approximate().diffusion().drift());
  }

  @Override
  public Optional<Gaussian> gaussian() {
    return ifLinear(laws.original());
  }

  @Override
  public Optional<Gaussian> approximateGaussian() {
    return ifLinear(laws.approximate());
  }

  @Override
  public LawPair laws() {
    return laws;
  }

  @Override
  public DriftError error() {
    return error;
  }

  /** The best Stein factor of the original. */
  OneDimensional contraction() {
    return best;
  }

  @Override
  public List<NamedBound> bounds() {
    DriftError uniform = new DriftError.Uniform(laws.supremum(laws::driftError));
    double[] points = laws.points();
    double width = points[points.length - 1] - points[0];
    double[] curvatures = sampledCurvatures(points[0], width);
    return List.of(
        new NamedBound("the weighted error", new WeightedDriftTheorem(laws).w1()),
        new NamedBound(
            "the weighted error, roles swapped", new WeightedDriftTheorem(laws.swapped()).w1()),
        new NamedBound("the best factor, mean error", new DriftTheorem(best, error).w1()),
        new NamedBound("the best factor, greatest error", new DriftTheorem(best, uniform).w1()),
        new NamedBound("the curvature profile, mean error", profileBound(curvatures, width)),
        new NamedBound("strong concavity, mean error", concaveBound(curvatures[0])));
  }

  @Override
  public OptionalDouble distance() {
    return OptionalDouble.of(laws.distance());
  }

  @Override
  public OptionalDouble w2() {
    return laws.w2();
  }

  @Override
  public Pace pace() {
    return Pace.of(laws);
  }

  @Override
  public double[] draw(RandomStream random) {
    return new double[] {laws.original().quantile(random.uniform())};
  }

  /** Entry j is the least curvature between points j + 1 steps apart on an even grid. */
  private double[] sampledCurvatures(double from, double width) {
    double step = width / PROFILE_GRID;
    DoubleUnaryOperator drift = laws.original().diffusion().drift();
    double[] values = Vectors.of(PROFILE_GRID, i -> drift.applyAsDouble(from + (i + 0.5) * step));
    return Vectors.of(
        PROFILE_GRID - 1,
        j ->
            -Vectors.max(Vectors.of(PROFILE_GRID - j - 1, i -> values[i + j + 1] - values[i]))
                / ((j + 1) * step));
  }

  private UpperBound profileBound(double[] curvatures, double width) {
    int last = curvatures.length - 1;
    DoubleUnaryOperator profile =
        r -> {
          int j = (int) Math.min(last, r / width * PROFILE_GRID);
          return Math.min(curvatures[j], curvatures[Math.max(0, j - 1)]);
        };
    double diffusivity = laws.original().diffusion().diffusivity();
    return sampledBound(CurvatureProfile.confined(profile, width, diffusivity, Basis.ESTIMATED));
  }

  private UpperBound concaveBound(double modulus) {
    return modulus > 0 && Double.isFinite(modulus)
        ? sampledBound(new StronglyConcave(modulus, Basis.ESTIMATED))
        : UpperBound.absent("the drift does not fall everywhere");
  }

  /** No true factor is under the best one, so that is a floor on what a coarse grid reports. */
  private UpperBound sampledBound(Contraction sampled) {
    boolean undercuts = sampled.steinFactor().orInfinity() <= best.steinFactor().orInfinity();
    return new DriftTheorem(undercuts ? best : sampled, error).w1();
  }

  private static Optional<Gaussian> ifLinear(StationaryLaw law) {
    LineDiffusion diffusion = law.diffusion();
    double mean = law.mean();
    double spread = law.spread();
    double modulus = -diffusion.drift().applyAsDouble(mean + spread) / spread;
    DoubleUnaryOperator bend = x -> diffusion.drift().applyAsDouble(x) + modulus * (x - mean);
    boolean linear =
        modulus > 0
            && Double.isInfinite(diffusion.lower())
            && Double.isInfinite(diffusion.upper())
            && Arrays.stream(law.points())
                .allMatch(x -> Math.abs(bend.applyAsDouble(x)) <= 1e-9 * modulus * spread);
    return linear
        ? Optional.of(
            Gaussian.isotropic(new double[] {mean}, Math.sqrt(diffusion.diffusivity() / modulus)))
        : Optional.empty();
  }
}
