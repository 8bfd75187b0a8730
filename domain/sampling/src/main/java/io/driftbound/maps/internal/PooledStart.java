package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The exact row of a centred normal effect, if one parent h is the log of its prior's scale. Its
 * gradient is then (a·u − px) + exp(ch)(b·u − qx), which is linear in all but c. That is −2 for an
 * sd, −1 for a variance, and 1 for a precision. Descent from elsewhere comes near this fit, but a
 * neck magnifies whatever is left.
 *
 * @param units each input's sd in the model's own coordinates
 */
record PooledStart(
    double[][] inputs,
    double[] units,
    double[] places,
    double[] slopes,
    double[] weights,
    LinearAlgebra algebra) {
  private static final double[] POWERS = {-2, -1, 1};

  /** So many of the first parents are tried as the scale. */
  private static final int SCALES = 3;

  /** The parameters of a gated form for each scale and power that gives two positive precisions. */
  List<double[]> candidates(LocationScale form) {
    List<double[]> found = new ArrayList<>();
    for (int k = 1; k < Math.min(form.rich(), SCALES + 1); k++) {
      for (double power : POWERS) {
        fit(form, k, power * units[k]).ifPresent(found::add);
      }
    }
    return found;
  }

  /** The unknowns are p, q, a and b in turn. */
  private Optional<double[]> fit(LocationScale form, int scale, double rate) {
    int size = form.size();
    int rich = form.rich();
    LeastSquares equations = new LeastSquares(2 + size + rich);
    double[] row = new double[2 + size + rich];
    for (int s = 0; s < places.length; s++) {
      double growth = Math.exp(rate * inputs[s][scale]);
      row[0] = -places[s];
      row[1] = -places[s] * growth;
      System.arraycopy(inputs[s], 0, row, 2, size);
      for (int k = 0; k < rich; k++) {
        row[2 + size + k] = growth * inputs[s][k];
      }
      equations.add(row, -slopes[s], weights[s] / (1 + growth));
    }
    double[] solved = equations.step(new double[row.length], new double[row.length], 0, algebra);
    if (!(solved[0] > 0 && solved[1] > 0)) {
      return Optional.empty();
    }
    double[] theta = new double[form.parameters()];
    for (int k = 0; k < size; k++) {
      theta[LocationScale.MEAN + k] = solved[2 + k] / solved[0];
    }
    for (int k = 0; k < rich; k++) {
      theta[form.block(1) + k] = solved[2 + size + k] / solved[1] - theta[LocationScale.MEAN + k];
    }
    theta[form.scale()] = -Math.log(solved[0]) / 2;
    theta[form.block(0)] = Math.log(solved[1] / solved[0]);
    theta[form.block(0) + scale] = rate;
    return Optional.of(theta);
  }
}
