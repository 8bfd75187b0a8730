package io.driftbound.diffusion;

import io.driftbound.contraction.Contraction;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.random.SampleMean;
import java.util.Arrays;
import java.util.Optional;

/**
 * Tests a contraction assumption on pairs of copies that share their noise. It can refute the
 * assumption, and never proves it.
 *
 * <p>The mean distance between coupled copies only bounds W1 from above, so it could refute
 * nothing. The check uses the distance between their means, which bounds W1 from below, less four
 * standard errors and 2% for the simulator's bias.
 *
 * @param pairs how many pairs are simulated
 * @param horizon for how long
 */
public record CouplingCheck(DiffusionSimulator simulator, int pairs, double horizon) {
  private static final int LOOKS = 50;
  private static final double STANDARD_ERRORS = 4;
  private static final double BIAS = 0.02;

  /** The relative size under which the gap between two copies is lost in rounding. */
  private static final double RESOLUTION = 1e-6;

  /** Refuses a check that could not measure its own error. */
  public CouplingCheck {
    Require.that(pairs >= 30, "The number of pairs", "at least 30", pairs);
    Require.positive("The horizon", horizon);
  }

  /** The evidence against the assumption, in words, if copies started at x and y give any. */
  public Optional<String> refutation(
      Contraction assumption, double[] x, double[] y, RandomStream random) {
    double[][] start = {simulator.init(x, random), simulator.init(y, random)};
    double apart =
        Require.positive(
            "The distance between the starts", Vectors.norm(Vectors.minus(start[0], start[1])));
    double[][][] copies = new double[pairs][][];
    Arrays.fill(copies, start);
    double[][] integrals = new double[pairs][x.length];
    double interval = horizon / LOOKS;
    for (int look = 1; look <= LOOKS; look++) {
      double[][] gaps = new double[pairs][];
      for (int p = 0; p < pairs; p++) {
        Optional<String> witness = againstCurvature(assumption, copies[p], apart);
        if (witness.isPresent()) {
          return witness;
        }
        copies[p] = advanced(copies[p], interval, integrals[p], random);
        gaps[p] = Vectors.minus(copies[p][0], copies[p][1]);
      }
      double ratio = leastMeanLength(gaps) / apart;
      double promised = assumption.decay(look * interval);
      if (ratio > promised + RESOLUTION) {
        return Optional.of(
            "at time "
                + Words.rounded(look * interval, 3)
                + " coupled copies kept "
                + comparison(ratio, " of their distance", promised));
      }
    }
    double factor = leastMeanLength(integrals) / apart;
    double promised = assumption.steinFactor().orInfinity();
    return factor > promised
        ? Optional.of("coupled copies need a Stein factor of " + comparison(factor, "", promised))
        : Optional.empty();
  }

  /** Advances a pair, and adds its gap's integral over that time to a total. */
  private double[][] advanced(double[][] pair, double duration, double[] sum, RandomStream random) {
    long steps = (long) Math.ceil(duration / simulator.step());
    double[][] moved = pair;
    for (long done = 0; done < steps; done++) {
      Vectors.addScaled(sum, duration / steps / 2, Vectors.minus(moved[0], moved[1]));
      moved = simulator.advanceTogether(moved, duration / steps, random);
      Vectors.addScaled(sum, duration / steps / 2, Vectors.minus(moved[0], moved[1]));
    }
    return moved;
  }

  private Optional<String> againstCurvature(Contraction assumption, double[][] pair, double apart) {
    double[] gap = Vectors.minus(pair[0], pair[1]);
    double distance = Vectors.norm(gap);
    if (distance < RESOLUTION * (apart + Vectors.norm(pair[0]))) {
      return Optional.empty();
    }
    double[] here = simulator.diffusion().drift().at(pair[0]);
    double[] there = simulator.diffusion().drift().at(pair[1]);
    double curvature = Vectors.dot(Vectors.minus(there, here), gap) / (distance * distance);
    double promised = assumption.curvature(distance);
    double rounding = RESOLUTION * Math.abs(promised) + 1e-12 * Vectors.norm(here) / distance;
    return curvature < promised - rounding
        ? Optional.of(
            "the curvature between two points "
                + Words.rounded(distance, 3)
                + " apart is "
                + Words.rounded(curvature, 4)
                + ", under the promised "
                + Words.rounded(promised, 4))
        : Optional.empty();
  }

  private static double leastMeanLength(double[][] vectors) {
    double length = 0;
    double noise = 0;
    for (double[] coordinate : Matrix.copyOf(vectors).transpose().toArray()) {
      SampleMean mean = SampleMean.of(coordinate);
      length = Math.hypot(length, mean.value());
      noise = Math.hypot(noise, mean.standardError());
    }
    return (length - STANDARD_ERRORS * noise) * (1 - BIAS);
  }

  private static String comparison(double found, String unit, double promised) {
    return "at least "
        + Words.roundedDown(found, 3)
        + unit
        + ", over the promised "
        + Words.rounded(promised, 3);
  }
}
