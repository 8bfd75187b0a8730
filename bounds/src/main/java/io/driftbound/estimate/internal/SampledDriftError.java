package io.driftbound.estimate.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.diffusion.DriftError;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import java.util.List;
import java.util.function.Supplier;

/**
 * Weighted draws of L(r − m) and L(z − m), for one matrix L, and the bracket that they give.
 *
 * <p>The two have the same mean, and the first is far less noisy unless the posterior has a wall. A
 * sample can miss the thin layer in which a wall's drift error lies, and then it understates E ‖L(r
 * − m)‖ and shows a gap between the two means of about the amount missed. So where there may be a
 * wall, means are taken from the positions, and the gap is added to the upper bound. Opposite walls
 * cancel in that gap, and show instead as a squeeze: the draws break the identity E z·∇log π = −d,
 * by the amount missed times the walls' distance. These allowances are sized for a hard wall across
 * a normal law; they are not a theorem. Where no draw shows a wall, the ends allow for what the
 * rows say that the sample has {@linkplain WeightedSample#allowance not seen}.
 *
 * @param errors for each coordinate, L(r − m) at each draw
 * @param positions for each coordinate, L(z − m) at each draw, which only variances and walls need
 * @param unit at least the most that L stretches a vector
 * @param breach the mean of d + z·∇log π, which shows opposite walls
 */
public record SampledDriftError(
    WeightedSample sample,
    double[][] errors,
    Supplier<double[][]> positions,
    double unit,
    Estimate breach) {
  /** A breach counts once it shows at this risk. A stricter one would only let more walls pass. */
  private static final Risk SHOWS = Risk.USUAL.eachEnd();

  /** The partner's drift error at each draw, in the frame's coordinates, where L = I. */
  public static SampledDriftError of(WeightedSample sample, GaussianPartner partner) {
    List<Draw> draws = sample.draws();
    double[] mean = partner.mean();
    double[][] errors = new double[mean.length][draws.size()];

    double[] breach = new double[draws.size()];
    for (int s = 0; s < draws.size(); s++) {
      Draw draw = draws.get(s);
      double[] error = partner.driftError(draw.z(), draw.gradient());
      for (int j = 0; j < mean.length; j++) {
        errors[j][s] = error[j];
        breach[s] += 1 + (draw.z()[j] - mean[j]) * draw.gradient()[j];
      }
    }
    Supplier<double[][]> positions =
        Lazy.of(
            () ->
                Images.transposed(
                    draws.stream()
                        .map(draw -> Vectors.minus(draw.z(), mean))
                        .toArray(double[][]::new)));
    return new SampledDriftError(sample, errors, positions, 1, sample.mean(breach));
  }

  /** The image under a further matrix. */
  public SampledDriftError through(Matrix map) {
    return new SampledDriftError(
        sample,
        Images.of(map, errors),
        Lazy.of(() -> Images.of(map, positions.get())),
        unit * map.frobeniusNorm(),
        breach);
  }

  /** One coordinate alone, divided by the length of its row of L. */
  SampledDriftError coordinate(int j, double length) {
    return new SampledDriftError(
        sample,
        new double[][] {Vectors.scaled(1 / length, errors[j])},
        () -> new double[][] {Vectors.scaled(1 / length, positions.get()[j])},
        1,
        breach);
  }

  /** What is known of the mean of ‖L(r − m)‖, which is what Theorem 2 asks for. */
  DriftError pointwise(Risk risk) {
    return new DriftError.Pointwise(UpperBound.of(upper(risk), sample.basis()));
  }

  /** The mean of one coordinate. */
  public Estimate mean(int j) {
    return sample.mean(forMeans()[j]);
  }

  /** The variance of one coordinate's position, given what it is under the approximation. */
  Estimate variance(int j, double approximate) {
    double mean = mean(j).value();
    double[] r = errors[j];
    double[] x = positions.get()[j];
    Estimate corrected =
        sample.mean(Vectors.of(r.length, s -> (r[s] - mean) * (x[s] - mean))).plus(approximate);
    return corrected.value() > 0 && !sample.mayHaveWalls()
        ? corrected
        : sample.mean(Vectors.of(r.length, s -> (x[s] - mean) * (x[s] - mean)));
  }

  /** The lower end for ‖E L(r − m)‖. */
  double lower(Risk risk) {
    return Math.max(0, sample.normOfMeanAtLeast(forMeans(), risk) - unit * missedInSds());
  }

  /** How far the mean of r − m, or of its norm, may be from what the draws show. */
  double missedInSds() {
    return sample.mayHaveWalls() ? 0 : sample.allowance().mean();
  }

  /** E ‖L(r − m)‖. */
  Estimate meanNorm() {
    return sample.mean(norms());
  }

  /** E ‖L(r − m)‖². */
  Estimate meanSquare() {
    return sample.mean(squaredNorms());
  }

  /** The upper end for E ‖L(r − m)‖. */
  private double upper(Risk risk) {
    double[] norms = norms();
    double plain = Math.max(0, sample.mean(norms).upper(risk));
    if (!sample.mayHaveWalls()) {
      return plain + unit * missedInSds();
    }
    double[] gap =
        Vectors.of(
            errors.length, j -> sample.mean(Vectors.minus(positions.get()[j], errors[j])).value());
    double size = Math.max(Double.MIN_NORMAL, Vectors.norm(gap));
    for (int j = 0; j < gap.length; j++) {
      Vectors.addScaled(norms, gap[j] / size, Vectors.minus(positions.get()[j], errors[j]));
    }
    double squeeze = breach.lower(SHOWS) > 0 ? breach.upper(risk) : 0;
    return Math.max(plain, sample.mean(norms).upper(risk)) + unit * squeeze;
  }

  /** The upper end for (E ‖L(r − m)‖²)^½. A hard wall's W2² is at most its layer's drift error. */
  double upperRootMeanSquare(Risk risk) {
    double missed =
        sample.mayHaveWalls()
            ? Math.max(0, upper(risk) - meanNorm().upper(risk))
            : unit * sample.allowance().square();
    return Math.sqrt(Math.max(0, meanSquare().upper(risk))) + Math.sqrt(unit * missed);
  }

  private double[][] forMeans() {
    return sample.mayHaveWalls() ? positions.get() : errors;
  }

  private double[] norms() {
    double[] squares = squaredNorms();
    return Vectors.of(squares.length, s -> Math.sqrt(squares[s]));
  }

  private double[] squaredNorms() {
    return Images.dots(errors, errors);
  }
}
