package io.driftbound.marginal.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Value;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.Optional;

/**
 * A log-concave posterior's marginal from its gradients, for plots. Along a unit vector u of the
 * frame, the marginal's log has the slope −t + E[u·r | u·z = t]. Fitting a cubic to the small
 * second term leaves far less noise than smoothing the draws would.
 *
 * @param ends the upper ends of even cells
 * @param masses the distribution function there
 */
public record ScoreMarginal(double[] ends, double[] masses) implements MarginalLaw {
  private static final int TERMS = 4;
  private static final int CELLS = 600;

  /** How many sds the cells run to on each side. */
  private static final double REACH = 6;

  /** That of a linear value, unless a wall may make a cubic a poor fit. */
  public static Optional<MarginalLaw> of(
      WeightedSample sample, Value.Linear form, LinearAlgebra algebra) {
    if (sample.mayHaveWalls()) {
      return Optional.empty();
    }
    double[] direction = form.direction();
    double[] weights = sample.weights();
    double[] moments = new double[2 * TERMS - 1];
    double[] products = new double[moments.length];
    for (int s = 0; s < weights.length; s++) {
      Draw draw = sample.draws().get(s);
      double t = Vectors.dot(direction, draw.z());
      double error = Vectors.dot(direction, draw.gradient()) + t;
      double term = weights[s];
      for (int k = 0; k < moments.length; k++, term *= t) {
        moments[k] += term;
        products[k] += term * error;
      }
    }
    double width = 2 * REACH * Math.sqrt(moments[2] - moments[1] * moments[1]) / CELLS;
    double[] ends = Vectors.of(CELLS, i -> moments[1] + width * (i + 1 - CELLS / 2.0));
    return algebra
        .whitening(Matrix.of(TERMS, TERMS, (i, j) -> moments[i + j]))
        .map(root -> root.times(root.transposeTimes(Arrays.copyOf(products, TERMS))))
        .map(cubic -> Vectors.of(CELLS, i -> width * (at(cubic, ends[i]) - ends[i])))
        .map(
            rises ->
                new ScoreMarginal(
                    Vectors.of(CELLS, i -> form.origin() + form.scale() * ends[i]), masses(rises)));
  }

  private static double at(double[] cubic, double t) {
    return cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]));
  }

  /** The marginal is log-concave, so a slope that turns back away from the centre is held. */
  private static double[] masses(double[] rises) {
    for (int i = 1; i < CELLS / 2; i++) {
      int right = CELLS / 2 + i;
      int left = CELLS / 2 - 1 - i;
      rises[right] = Math.min(rises[right], rises[right - 1]);
      rises[left] = Math.max(rises[left], rises[left + 1]);
    }
    double[] logs = new double[CELLS];
    for (int i = 1; i < CELLS; i++) {
      logs[i] = logs[i - 1] + rises[i - 1];
    }
    double[] masses = Weights.fromLogs(logs);
    for (int i = 1; i < CELLS; i++) {
      masses[i] += masses[i - 1];
    }
    return masses;
  }

  @Override
  public double quantile(double mass) {
    int found = Arrays.binarySearch(masses, mass);
    int cell = Math.max(1, Math.min(CELLS - 1, found >= 0 ? found : -found - 1));
    double share = (mass - masses[cell - 1]) / (masses[cell] - masses[cell - 1]);
    return ends[cell - 1] + Math.max(0, share) * (ends[cell] - ends[cell - 1]);
  }
}
