package io.driftbound.quadrature.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The eight-point Gauss–Legendre rule on [0, 1], and the polynomial through its nodes. */
final class GaussRule {
  static final int ORDER = 8;

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(ORDER, 0, 1);

  static final double[] NODES = Vectors.of(ORDER, RULE::getPoint);
  static final double[] WEIGHTS = Vectors.of(ORDER, RULE::getWeight);

  /** Row i takes the values at the nodes to the polynomial's integral from 0 to node i. */
  static final double[][] PARTIAL_WEIGHTS =
      Arrays.stream(NODES).mapToObj(GaussRule::weightsUpTo).toArray(double[][]::new);

  private GaussRule() {}

  /** The weights that take the values at the nodes to the polynomial's value at a point. */
  static double[] interpolation(double point) {
    double[] weights = new double[ORDER];
    for (int j = 0; j < ORDER; j++) {
      weights[j] = 1;
      for (int k = 0; k < ORDER; k++) {
        weights[j] *= k == j ? 1 : (point - NODES[k]) / (NODES[j] - NODES[k]);
      }
    }
    return weights;
  }

  private static double[] weightsUpTo(double end) {
    double[] weights = new double[ORDER];
    for (int k = 0; k < ORDER; k++) {
      Vectors.addScaled(weights, end * WEIGHTS[k], interpolation(end * NODES[k]));
    }
    return weights;
  }
}
