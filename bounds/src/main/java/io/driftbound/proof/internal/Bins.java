package io.driftbound.proof.internal;

import io.driftbound.glm.internal.Expansion;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** All of a whitened regression's rows, in bins. */
record Bins(List<Bin> all, int dimension) {

  /** Σ factor · m a aᵀ over all rows, with one factor for each bin. */
  Matrix gram(double[] factors) {
    double[] triangle = new double[dimension * (dimension + 1) / 2];
    for (int c = 0; c < factors.length; c++) {
      if (factors[c] != 0) {
        all.get(c).addGramTo(triangle, factors[c]);
      }
    }
    return Matrix.of(
        dimension,
        dimension,
        (j, k) -> triangle[j < k ? k * (k + 1) / 2 + j : j * (j + 1) / 2 + k]);
  }

  /**
   * At least the norm g of the gradient at the origin: what was measured, and what rounding each η
   * could hide. Errors δᵢ in the η move the gradient by at most (Σ wᵢδᵢ²)^½.
   */
  double gradientAtMode(Expansion expansion) {
    double hidden =
        Vectors.sum(
            each(
                bin ->
                    bin.moment(0)
                        * bin.shape().peak(bin.from(), bin.to())
                        * Math.pow(Math.ulp(Math.max(-bin.from(), bin.to())), 2)));
    return Vectors.norm(expansion.gradient()) + (dimension + 2) * Math.sqrt(hidden);
  }

  /** At least each row's τ = L‖a‖. */
  double greatestTau() {
    return Math.max(0, Vectors.max(each(bin -> bin.logSlope() * bin.reach())));
  }

  /** One value for each bin. */
  double[] each(ToDoubleFunction<Bin> value) {
    return Vectors.of(all.size(), c -> value.applyAsDouble(all.get(c)));
  }
}
