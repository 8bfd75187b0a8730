package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.certificate.Coefficient;
import io.driftbound.certify.Certificate;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;

/** A density on the line, tabulated on a fine grid, as the exact answer for a test. */
record Quadrature(double[] points, double[] weights) {
  static Quadrature of(double from, double to, int count, DoubleUnaryOperator logDensity) {
    double[] points = Vectors.of(count, i -> from + (to - from) * (i + 0.5) / count);
    return new Quadrature(
        points, Weights.fromLogs(Arrays.stream(points).map(logDensity).toArray()));
  }

  double mean(DoubleUnaryOperator function) {
    return Vectors.dot(weights, Arrays.stream(points).map(function).toArray());
  }

  double sd(DoubleUnaryOperator function) {
    double mean = mean(function);
    return Math.sqrt(mean(x -> Math.pow(function.applyAsDouble(x) - mean, 2)));
  }

  /**
   * W1 between the images under a rising function of this law and of a normal one, in this one's
   * sds.
   */
  double distance(DoubleUnaryOperator function, double mean, double sd) {
    NormalDistribution normal = new NormalDistribution(null, mean, sd);
    double step = points[1] - points[0];
    double mass = 0;
    double area = 0;
    for (int i = 0; i < points.length; i++) {
      mass += weights[i];
      area +=
          Math.abs(mass - normal.cumulativeProbability(points[i] + step / 2))
              * (function.applyAsDouble(points[i] + step) - function.applyAsDouble(points[i]));
    }
    return area / sd(function);
  }

  /** Checks a reported value's mean within 4.5 standard errors, and its sd within 8%. */
  static void assertMoments(Certificate found, String name, double mean, double sd) {
    Coefficient.Moments moments = coefficient(found, name).exact().orElseThrow();
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(moments.mean())
        .as(name)
        .isCloseTo(mean, within(4.5 * moments.meanError() + 1e-4 * sd));
    assertThat(moments.meanError()).as(name).isLessThan(0.02 * moments.sd());
    assertThat(moments.sd()).as(name).isCloseTo(sd, within(0.08 * sd));
  }

  void assertMoments(Certificate found, String name, DoubleUnaryOperator function) {
    assertMoments(found, name, mean(function), sd(function));
  }

  static Coefficient coefficient(Certificate found, String name) {
    return found.coefficients().stream()
        .filter(one -> one.name().equals(name))
        .findAny()
        .orElseThrow();
  }
}
