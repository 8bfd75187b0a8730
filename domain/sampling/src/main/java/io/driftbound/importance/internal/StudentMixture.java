package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * A mixture of Student t laws.
 *
 * @param degrees their degrees of freedom
 */
public record StudentMixture(List<Modes.Mode> parts, int degrees) implements Proposal {
  /** The share of the draws that is spread evenly, so that a small mode is still weighed well. */
  private static final double EVEN = 0.2;

  /** Student's t with identity scale. */
  static StudentMixture about(double[] centre, int degrees) {
    return new StudentMixture(List.of(Modes.Mode.standard(centre)), degrees);
  }

  /** The parts with that share spread among them. */
  public static List<Modes.Mode> evened(List<Modes.Mode> parts) {
    return parts.stream()
        .map(part -> part.withShare((1 - EVEN) * part.share() + EVEN / parts.size()))
        .toList();
  }

  @Override
  public double[][] draw(int count, RandomStream random) {
    double[][] points = new double[count][];
    int[] chosen = new int[count];
    for (int s = 0; s < count; s++) {
      double place = random.uniform();
      while (chosen[s] < parts.size() - 1 && place > parts.get(chosen[s]).share()) {
        place -= parts.get(chosen[s]++).share();
      }
      double halfChiSquared = degrees % 2 == 0 ? 0 : Math.pow(random.normal(), 2) / 2;
      for (int i = 0; i < degrees / 2; i++) {
        halfChiSquared += random.exponential();
      }
      points[s] =
          Vectors.scaled(
              Math.sqrt(degrees / (2 * halfChiSquared)),
              random.normals(parts.get(0).laplace().origin().length));
    }
    for (int k = 0; k < parts.size(); k++) {
      int part = k;
      int[] own = IntStream.range(0, count).filter(s -> chosen[s] == part).toArray();
      double[][] images =
          parts
              .get(k)
              .laplace()
              .outward(Arrays.stream(own).mapToObj(s -> points[s]).toArray(double[][]::new));
      for (int i = 0; i < own.length; i++) {
        points[own[i]] = images[i];
      }
    }
    return points;
  }

  @Override
  public double[] logDensities(double[][] points) {
    double[][] logs = logParts(points);
    return Vectors.of(points.length, s -> Weights.logSum(logs[s]));
  }

  /**
   * The log density of one with identity scale at a squared radius, up to a constant of the
   * dimension.
   */
  static double logDensity(int degrees, int dimension, double square) {
    double power = (degrees + dimension) / 2.0;
    return Gamma.logGamma(power)
        - Gamma.logGamma(degrees / 2.0)
        - dimension / 2.0 * Math.log(degrees)
        - power * Math.log1p(square / degrees);
  }

  /** For each point, the log of each part's term in the density. */
  double[][] logParts(double[][] points) {
    int d = parts.get(0).laplace().origin().length;
    double top = logDensity(degrees, d, 0);
    double[][] logs = new double[points.length][parts.size()];
    for (int k = 0; k < parts.size(); k++) {
      Modes.Mode part = parts.get(k);
      double[][] offsets = part.laplace().inward(points);
      for (int s = 0; s < points.length; s++) {
        logs[s][k] =
            top
                + Math.log(part.share())
                - part.logVolume()
                - (degrees + offsets[s].length)
                    / 2.0
                    * Math.log1p(Vectors.dot(offsets[s], offsets[s]) / degrees);
      }
    }
    return logs;
  }
}
