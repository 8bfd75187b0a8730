package io.driftbound.proof.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Proved bounds on the whitened distances between a posterior and its Laplace approximation, and
 * the approximations that are made from that. Each takes at most two passes over the rows.
 */
public final class LaplaceProof {
  /** Margins for the rounding of every sum, with room to spare. */
  private static final double RELATIVE_ROUNDING = 1e-9;

  private static final double ABSOLUTE_ROUNDING = 1e-12;

  /** With more rows than this, the entropy bound is tried only if the other bounds are poor. */
  private static final long MANY_ROWS = 250_000;

  private static final double POOR = 0.05;

  /** Past this W2 the transport step's second-order terms are no longer small. */
  private static final double HOPELESS = 3;

  private static final int INVERSE_ITERATIONS = 40;

  private final Optional<RadialComparison> radial;
  private final String absence;
  private final Supplier<Optional<double[]>> weakestDirection;
  private final TransportBound.Result transported;
  private final WassersteinBounds laplace;
  private final Supplier<WassersteinBounds> corrected = Lazy.of(this::proveCorrected);

  /** Bounds on W1 and W2. */
  public record Proved(UpperBound w1, UpperBound w2) {}

  private LaplaceProof(
      Optional<RadialComparison> radial,
      String absence,
      Supplier<Optional<double[]>> weakestDirection) {
    this.radial = radial;
    this.absence = absence;
    this.weakestDirection = weakestDirection;
    WassersteinBounds coupled = radial.map(LaplaceProof::coupled).orElse(WassersteinBounds.UNKNOWN);
    this.transported =
        radial
            .filter(found -> coupled.w2() < HOPELESS)
            .map(found -> TransportBound.of(found, coupled.w2()))
            .orElse(TransportBound.Result.UNKNOWN);
    this.laplace = withEntropy(coupled.min(transported.laplace()), false);
  }

  /** Proves what can be proved of a model. */
  public static LaplaceProof of(WhitenedGlm model, LinearAlgebra algebra) {
    Family family = model.glm().family();
    if (family.envelope().isEmpty()) {
      return new LaplaceProof(
          Optional.empty(),
          "the " + family.name() + " family supplies no envelopes",
          Optional::empty);
    }
    int d = model.dimension();
    Bins bins = model.glm().rows().run(new BinPass(family.envelope().get(), d)).bins();
    return new LaplaceProof(
        RadialComparison.of(model, bins, new SafeSpectrum(algebra)),
        "the curvature falls too fast away from the mode to bound the posterior's tails",
        () -> {
          Matrix rows = CurvatureFloor.leastCurvature(bins, Math.sqrt(d));
          Matrix curvature = model.glm().prior().precision().plus(rows);
          return Optional.of(weakest(curvature, algebra));
        });
  }

  /**
   * Where all the eigenvectors are dear, inverse iteration finds a direction that is weak enough.
   */
  private static double[] weakest(Matrix curvature, LinearAlgebra algebra) {
    int d = curvature.rows();
    Optional<Matrix> root =
        CurvatureFloor.isExpensive(d) ? algebra.whitening(curvature) : Optional.empty();
    if (root.isEmpty()) {
      return algebra.spectrum(curvature).vectors().column(0);
    }
    double[] direction = Vectors.of(d, j -> 1);
    for (int n = 0; n < INVERSE_ITERATIONS; n++) {
      double[] image = root.get().times(root.get().transposeTimes(direction));
      direction = Vectors.scaled(1 / Vectors.norm(image), image);
    }
    return direction;
  }

  private static WassersteinBounds coupled(RadialComparison radial) {
    CouplingBound bound =
        CouplingBound.of(
            radial.model().dimension(),
            radial.floor(),
            radial.posterior(),
            radial.gaussian(),
            radial.isSpent() ? Norms.UNKNOWN : radial.driftError(1));
    return new WassersteinBounds(bound.w1(), bound.w2());
  }

  private WassersteinBounds proveCorrected() {
    double shift = radial.map(found -> Vectors.norm(found.model().expansion().shift())).orElse(0.0);
    return withEntropy(laplace.plus(shift).min(transported.corrected()), true);
  }

  /** The entropy bound takes a pass of its own, so it is tried only where it may win. */
  private WassersteinBounds withEntropy(WassersteinBounds known, boolean centred) {
    return radial
        .filter(found -> known.w1() > POOR || found.model().glm().rowCount() <= MANY_ROWS)
        .map(found -> new EntropyBound(found, centred))
        .filter(entropy -> entropy.prospect() < known.w1() || 4 * entropy.prospect() < known.w2())
        .map(entropy -> known.min(entropy.bounds()))
        .orElse(known);
  }

  /** The bound on W1 for the Laplace approximation. */
  public UpperBound w1() {
    return proved(laplace.w1());
  }

  /** The bound on W2 for the Laplace approximation. */
  public UpperBound w2() {
    return proved(laplace.w2());
  }

  /** The bounds for the corrected approximation N(m, I). */
  public Proved corrected() {
    return proved(corrected.get());
  }

  /** The bounds for the skew approximation, which is so far from the corrected one in W2. */
  public Proved skew(double fromCorrected) {
    return proved(transported.skew().min(corrected.get().plus(fromCorrected)));
  }

  /**
   * The bound on W1 between ULA and AGULA, after so many whitened steps from the mode.
   *
   * @param step the largest step, which times the greatest curvature anywhere must be at most 1
   */
  public UpperBound chainGap(double step, long steps) {
    return proved(
        radial.map(found -> ChainGapBound.of(found, step, steps)).orElse(Double.POSITIVE_INFINITY));
  }

  /** The unit vector along which the curvature can fall fastest. */
  public Optional<double[]> weakestDirection() {
    return weakestDirection.get();
  }

  private Proved proved(WassersteinBounds bounds) {
    return new Proved(proved(bounds.w1()), proved(bounds.w2()));
  }

  private UpperBound proved(double value) {
    return radial.isEmpty()
        ? UpperBound.absent(absence)
        : UpperBound.proved(
            Double.isNaN(value)
                ? Double.POSITIVE_INFINITY
                : value * (1 + RELATIVE_ROUNDING) + ABSOLUTE_ROUNDING);
  }
}
