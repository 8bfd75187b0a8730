package io.driftbound.glm.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.Arrays;

/**
 * Rewrites rows as functions of z, where x = map(z). The axes are taken in bands, each with only
 * the columns that it uses, which halves the work for a triangular map.
 */
final class Substitution implements BlockMap<RowBlock, RowBlock> {
  private static final long serialVersionUID = 1L;
  private static final int BAND = 8;

  private final RowKernel kernel;
  private final int dimension;
  private final double[][][] bands;
  private final double[][] origin;

  Substitution(RowKernel kernel, AffineMap map) {
    double[][] axes = map.axes().transpose().toArray();
    this.kernel = kernel;
    this.dimension = axes.length;
    this.origin = new double[][] {map.origin()};
    this.bands = new double[(axes.length + BAND - 1) / BAND][][];
    Arrays.setAll(
        bands,
        n -> trimmed(Arrays.copyOfRange(axes, n * BAND, Math.min(axes.length, (n + 1) * BAND))));
  }

  /** The axes without the zeros that all of them end in. */
  private static double[][] trimmed(double[][] band) {
    int used = 1;
    for (double[] axis : band) {
      for (int j = used; j < axis.length; j++) {
        used = axis[j] == 0 ? used : j + 1;
      }
    }
    int length = used;
    return Arrays.stream(band).map(axis -> Arrays.copyOf(axis, length)).toArray(double[][]::new);
  }

  @Override
  public RowBlock apply(RowBlock block) {
    int rows = block.size();
    double[][] images = new double[dimension][rows];
    for (int n = 0; n < bands.length; n++) {
      double[][] band = bands[n];
      kernel.combine(
          Arrays.copyOf(block.columns(), band[0].length),
          band,
          rows,
          Arrays.copyOfRange(images, n * BAND, n * BAND + band.length));
    }
    double[][] offset = new double[1][rows];
    kernel.combine(block.columns(), origin, rows, offset);
    Vectors.add(offset[0], block.offset());
    return block.withPredictors(images, offset[0]);
  }
}
