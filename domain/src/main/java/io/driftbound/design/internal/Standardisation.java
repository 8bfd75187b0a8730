package io.driftbound.design.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.RowBlock;
import java.util.List;

/**
 * Columns scaled to sd 1, and centred if there is an intercept to absorb that. Fitting on these
 * keeps columns of wildly different sizes, or far from zero, from costing any precision.
 */
record Standardisation(double[] centres, double[] scales, boolean intercept)
    implements BlockMap<RowBlock, RowBlock> {
  private static final double DEFAULT_PRIOR_SD = 2.5;

  static Standardisation of(ScalePass moments, List<String> names, boolean intercept) {
    int first = intercept ? 1 : 0;
    for (int j = first; j < names.size(); j++) {
      if (!(moments.sd(j) > 0)) {
        throw new InputException(
            "Column '" + names.get(j) + "' is constant. Remove it from the formula.");
      }
    }
    return new Standardisation(
        Vectors.of(names.size(), j -> intercept && j > 0 ? moments.mean(j) : 0),
        Vectors.of(names.size(), j -> j < first ? 1 : moments.sd(j)),
        intercept);
  }

  @Override
  public RowBlock apply(RowBlock block) {
    double[][] columns = new double[centres.length][block.size()];
    for (int j = 0; j < columns.length; j++) {
      double[] raw = block.columns()[j];
      for (int i = 0; i < raw.length; i++) {
        columns[j][i] = (raw[i] - centres[j]) / scales[j];
      }
    }
    return block.withPredictors(columns, block.offset());
  }

  /** From the coefficients of the standardised columns to those of the columns as given. */
  AffineMap toOriginal() {
    int d = centres.length;
    return new AffineMap(
        new double[d],
        Matrix.of(d, d, (i, j) -> ((i == j ? 1 : 0) - (i == 0 ? centres[j] : 0)) / scales[j]));
  }

  /** A prior, as it applies to the coefficients of the standardised columns. */
  GaussianPrior express(Prior prior, Family family, ScalePass moments) {
    int d = centres.length;
    if (prior instanceof Prior.Flat) {
      return GaussianPrior.flat(d);
    }
    if (prior instanceof Prior.Normal normal) {
      return GaussianPrior.isotropic(d, normal.sd()).through(toOriginal());
    }
    if (family.response() != Family.Response.CONTINUOUS) {
      return GaussianPrior.isotropic(d, DEFAULT_PRIOR_SD);
    }
    double sd = DEFAULT_PRIOR_SD * moments.sd(d);
    return new GaussianPrior(
        GaussianPrior.isotropic(d, sd).root(),
        Vectors.of(d, j -> intercept && j == 0 ? moments.mean(d) / sd : 0));
  }
}
