package io.driftbound.line;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.OneDimensional;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.line.internal.Mesh;
import io.driftbound.line.internal.Quantiles;
import io.driftbound.line.internal.TailIntegral;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.quadrature.internal.Stretch;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The stationary law π ∝ exp(∫b/D) of a one-dimensional diffusion, by quadrature.
 *
 * <p>The drift is sampled out to |x| = 10³⁶, about every |x|/2000 as far as 10⁹, and then more
 * finely wherever there is mass. A feature that falls between those samples is missed, so every
 * bound that rests on this class is at best estimated.
 */
public final class StationaryLaw {
  private static final int QUANTILE_STRIDE = 16;

  private final LineDiffusion diffusion;
  private final Mesh mesh;
  private final double logNormaliser;

  /** The mass below and the mass above each edge of the core. */
  private final double[] below;

  private final double[] above;
  private final double mean;
  private final TailIntegral kernel;

  private StationaryLaw(LineDiffusion diffusion, Mesh mesh) {
    this.diffusion = diffusion;
    this.mesh = mesh;
    double[] masses = panelIntegrals(x -> 1, 0);
    double total = Vectors.sum(masses);
    logNormaliser = Math.log(total);
    int count = masses.length;
    below = new double[count + 1];
    above = new double[count + 1];
    for (int i = 0; i < count; i++) {
      below[i + 1] = below[i] + masses[i] / total;
      above[count - i - 1] = above[count - i] + masses[count - i - 1] / total;
    }
    double median = quantile(0.5);
    double centre = median + Vectors.sum(panelIntegrals(x -> x - median, logNormaliser));
    mean = centre;
    kernel = new TailIntegral(mesh, x -> x - centre, centre);
  }

  /**
   * Finds a diffusion's law.
   *
   * @throws InputException if it has none, or none with a finite mean
   */
  public static StationaryLaw of(LineDiffusion diffusion) {
    DoubleUnaryOperator slope = x -> diffusion.drift().applyAsDouble(x) / diffusion.diffusivity();
    return new StationaryLaw(
        diffusion, Mesh.of(diffusion.name(), slope, diffusion.lower(), diffusion.upper()));
  }

  /** The diffusion whose law this is. */
  public LineDiffusion diffusion() {
    return diffusion;
  }

  /** The mean. */
  public double mean() {
    return mean;
  }

  /** The interquartile range, a width that heavy tails leave finite. */
  public double spread() {
    return quantile(0.75) - quantile(0.25);
  }

  /** Ascending points that span the mass, close enough to resolve the drift and the density. */
  public double[] points() {
    return mesh.coreEdges();
  }

  /** The normalised log density. */
  public double logDensity(double x) {
    if (!mesh.contains(x)) {
      return Double.NEGATIVE_INFINITY;
    }
    int panel = mesh.panelAt(x);
    int edge = mesh.level(panel) >= mesh.level(panel + 1) ? panel : panel + 1;
    double rise = x == mesh.edge(edge) ? 0 : mesh.stretch(mesh.edge(edge), x).rise();
    return mesh.level(edge) + rise - logNormaliser;
  }

  /** P(X ≤ x), with all its digits in the left tail. */
  public double cumulative(double x) {
    int panel = corePanelAt(x);
    return below[panel - mesh.first()] + massBetween(panel, x);
  }

  /** P(X > x), with all its digits in the right tail. */
  public double survival(double x) {
    int panel = corePanelAt(x);
    return above[panel + 1 - mesh.first()] + massBetween(panel + 1, x);
  }

  /** The point with this much mass below it. */
  public double quantile(double probability) {
    Require.that(probability > 0 && probability < 1, "A probability", "in (0, 1)", probability);
    int found = Arrays.binarySearch(below, probability);
    int panel = mesh.first() + Math.min(below.length - 2, found >= 0 ? found : -found - 2);
    double low = mesh.edge(panel);
    double high = mesh.edge(panel + 1);
    for (int round = 0; round < 36; round++) {
      double middle = (low + high) / 2;
      if (cumulative(middle) < probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** π(f), for an f that grows slowly enough for the far tails not to count. */
  public double expectation(DoubleUnaryOperator function) {
    return Quadrature.integral(x -> function.applyAsDouble(x) * Math.exp(logDensity(x)), points());
  }

  /** The Stein kernel τ(x) = π(x)⁻¹ ∫ₓ^∞ (y − mean) π(y) dy. */
  public double steinKernel(double x) {
    return Math.exp(logSteinKernel(x));
  }

  /** The best Stein factor, sup τ/D, found on a grid. */
  public OneDimensional contraction() {
    double[] core = points();
    double greatest = Quadrature.supremum(this::steinKernel, core);
    double width = core[core.length - 1] - core[0];
    for (int side : new int[] {-1, 1}) {
      double far = mean + side * Math.min(1e9 * width, 1e30);
      if (mesh.contains(far) && steinKernel(far) > 1.01 * steinKernel(mean + (far - mean) / 1e3)) {
        return new OneDimensional(
            UpperBound.absent("the Stein kernel is unbounded, so no Stein factor is finite"));
      }
      double[] tail =
          DoubleStream.iterate(width / 8, gap -> gap <= Math.abs(far - mean), gap -> 1.5 * gap)
              .map(gap -> mean + side * gap)
              .filter(mesh::contains)
              .toArray();
      greatest = Arrays.stream(tail).map(this::steinKernel).reduce(greatest, Math::max);
    }
    return new OneDimensional(
        UpperBound.estimated(greatest * (1 + allowance()) / diffusion.diffusivity()));
  }

  /**
   * The integrated autocorrelation time of the diffusion's rank F(X), which is 3 ∫ F²(1 − F)²/π /
   * D. It is long when a valley separates modes.
   */
  public double relaxationTime() {
    double[] core = points();
    double sum = 0;
    for (int i = 1; i < core.length - 1; i++) {
      double logDensity = mesh.level(mesh.first() + i) - logNormaliser;
      double split = below[i] * above[i];
      // A side with next to no mass is never visited, however deep the valley before it.
      if (split > 1e-9) {
        sum += split * split * Math.exp(-logDensity) * (core[i + 1] - core[i - 1]) / 2;
      }
    }
    return 3 * sum / diffusion.diffusivity();
  }

  /** The function x ↦ π(x)⁻¹ ∫ₓ^∞ (h − π(h)) π, which is τ when h is the identity. */
  public DoubleUnaryOperator tailMean(DoubleUnaryOperator function) {
    double average = expectation(function);
    TailIntegral tail = new TailIntegral(mesh, x -> function.applyAsDouble(x) - average, mean);
    return x -> {
      Require.that(mesh.contains(x), "x", "where the law is defined", x);
      return tail.at(x).value();
    };
  }

  double logSteinKernel(double x) {
    return mesh.contains(x) ? kernel.at(x).log() : Double.POSITIVE_INFINITY;
  }

  /** The quantiles of the core. A valley spans scores of panels, so most edges can be left out. */
  Quantiles quantiles() {
    double[] core = points();
    return new Quantiles(
        this::cumulative,
        this::survival,
        IntStream.range(0, core.length)
            .filter(i -> i % QUANTILE_STRIDE == 0 || i == core.length - 1)
            .mapToDouble(i -> core[i])
            .toArray());
  }

  /** A bound on the part of the variance that lies beyond {@link #points}. */
  double varianceOutside() {
    return mesh.squaresOutside(mean) / Math.exp(logNormaliser);
  }

  /** The relative error that quadrature and rounding may leave in an integral. */
  double allowance() {
    return Quadrature.ALLOWANCE + 1e-15 * mesh.travel() + 16 * Math.ulp(mean) / spread();
  }

  /** The same law, resolved over an interval as well as where its own mass is. */
  StationaryLaw covering(double from, double to) {
    Mesh wider = mesh.covering(from, to);
    return wider.equals(mesh) ? this : new StationaryLaw(diffusion, wider);
  }

  private int corePanelAt(double x) {
    return Math.max(mesh.first(), Math.min(mesh.last(), mesh.panelAt(x)));
  }

  private double massBetween(int edge, double x) {
    double inside = Math.max(mesh.edge(mesh.first()), Math.min(mesh.edge(mesh.last() + 1), x));
    return inside == mesh.edge(edge) ? 0 : integral(edge, inside, y -> 1, logNormaliser);
  }

  private double[] panelIntegrals(DoubleUnaryOperator weight, double logScale) {
    return IntStream.rangeClosed(mesh.first(), mesh.last())
        .mapToDouble(panel -> integral(panel, mesh.edge(panel + 1), weight, logScale))
        .toArray();
  }

  /** The integral of weight · density from an edge to a point of a panel beside it. */
  private double integral(int edge, double x, DoubleUnaryOperator weight, double logScale) {
    int other = x > mesh.edge(edge) ? edge + 1 : edge - 1;
    if (Math.max(mesh.level(edge), mesh.level(other)) < Math.log(Double.MIN_NORMAL)) {
      return 0;
    }
    Stretch stretch = mesh.stretch(mesh.edge(edge), x);
    return stretch.integral(weight).timesExp(mesh.level(edge) - logScale).value();
  }
}
