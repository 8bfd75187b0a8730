package io.driftbound.design.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.Prior;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.RowBlock;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Columns scaled to sd 1, and centred if there is an intercept to absorb that. Fitting on these
 * keeps columns of wildly different sizes, or far from zero, from costing any precision. A column
 * that is already moderate is left as it is, which spares a copy of it.
 *
 * @param kept the columns of the model matrix that get a coefficient
 * @param means the means that the default prior refers to, which are 0 without an intercept
 */
record Standardisation(int[] kept, double[] means, double[] sds, boolean intercept)
    implements BlockMap<Encoder.Encoded, RowBlock> {

  /** Leaves out empty cells of interactions, as rstanarm does, and refuses other constants. */
  static Standardisation of(ScalePass moments, ModelMatrix matrix, boolean intercept, Prior prior) {
    List<String> names = matrix.names();
    int[] kept =
        IntStream.range(0, names.size())
            .filter(
                j ->
                    !(matrix.isCell(j)
                        && moments.column(j).isConstant()
                        && moments.column(j).mean() == 0))
            .toArray();
    if (kept.length == 0) {
      throw constant(names.get(0), "0");
    }
    // With no intercept, the data may bring their own, if the prior needs no sd from it.
    boolean ownIntercept =
        !intercept
            && !(prior instanceof Prior.WeaklyInformative || prior instanceof Prior.Rstanarm);
    double[] means = new double[kept.length];
    double[] sds = Vectors.of(kept.length, j -> 1);
    for (int j = intercept ? 1 : 0; j < kept.length; j++) {
      Moments column = moments.column(kept[j]);
      String name = names.get(kept[j]);
      requireModerate(name, column);
      if (column.isConstant() && !(ownIntercept && column.mean() != 0)) {
        throw constant(name, Words.number(column.mean()));
      }
      means[j] = intercept ? column.mean() : 0;
      sds[j] = column.isConstant() ? Math.abs(column.mean()) : column.sd();
    }
    return new Standardisation(kept, means, sds, intercept);
  }

  private boolean isModerate(int j) {
    return Math.abs(means[j]) <= 3 * sds[j] && sds[j] > 1e-6 && sds[j] < 1e6;
  }

  /** What is taken from a column before it is scaled. */
  double centre(int j) {
    return isModerate(j) ? 0 : means[j];
  }

  /** What a column is divided by. */
  double scale(int j) {
    return isModerate(j) ? 1 : sds[j];
  }

  /** Refuses values whose squares a double cannot hold. */
  static void requireModerate(String name, Moments column) {
    double size = Math.max(Math.abs(column.mean()), column.sd());
    if (!(size < 1e150) || (size > 0 && size < 1e-140)) {
      throw new InputException(
          "The values of '" + name + "' are too large or too small to square. Rescale them.");
    }
  }

  static InputException constant(String name, String value) {
    return new InputException(
        "Column '"
            + name
            + "' is constant: it is "
            + value
            + " in every row used. Remove it from the formula, as with '- "
            + name
            + "'.");
  }

  @Override
  public RowBlock apply(Encoder.Encoded encoded) {
    RowBlock block = encoded.rows();
    double[][] columns = new double[kept.length][];
    for (int j = 0; j < columns.length; j++) {
      double[] raw = block.columns()[kept[j]];
      if (isModerate(j)) {
        columns[j] = raw;
        continue;
      }
      double[] scaled = new double[raw.length];
      double centre = centre(j);
      double scale = scale(j);
      for (int i = 0; i < raw.length; i++) {
        scaled[i] = (raw[i] - centre) / scale;
      }
      columns[j] = scaled;
    }
    return block.withPredictors(columns, block.offset());
  }

  /** From the coefficients of the standardised columns to those of the columns as given. */
  AffineMap toOriginal() {
    int d = kept.length;
    return new AffineMap(
        new double[d],
        Matrix.of(d, d, (i, j) -> ((i == j ? 1 : 0) - (i == 0 ? centre(j) : 0)) / scale(j)));
  }
}
