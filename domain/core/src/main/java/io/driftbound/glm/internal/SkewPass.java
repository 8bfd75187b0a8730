package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The tensor T of a whitened log-likelihood's third derivatives at the origin. */
public final class SkewPass implements RowPass<RowBlock, SkewPass> {
  private static final long serialVersionUID = 1L;

  private final Likelihood likelihood;

  /** Slice j holds the entries whose other two indices are at most j. */
  private final Gram[] slices;

  /** A pass that has seen no rows. */
  public SkewPass(Likelihood likelihood, int dimension) {
    this.likelihood = likelihood;
    this.slices = new Gram[dimension];
    Arrays.setAll(slices, j -> new Gram(j + 1));
  }

  @Override
  public SkewPass fresh() {
    return new SkewPass(likelihood, slices.length);
  }

  @Override
  public void add(RowBlock block) {
    double[] third = likelihood.thirdDerivatives(block);
    double[] weights = new double[block.size()];
    double[][] room = Gram.room(block.size());
    for (int j = 0; j < slices.length; j++) {
      Vectors.multiplyInto(third, block.columns()[j], weights);
      slices[j].add(likelihood.kernel(), block.columns(), weights, room);
    }
  }

  @Override
  public void merge(SkewPass later) {
    for (int j = 0; j < slices.length; j++) {
      slices[j].add(1, later.slices[j]);
    }
  }

  /** The whole symmetric tensor. */
  public SkewTensor tensor() {
    int d = slices.length;
    return new SkewTensor(
        IntStream.range(0, d).mapToObj(j -> Matrix.of(d, d, (k, l) -> entry(j, k, l))).toList());
  }

  private double entry(int j, int k, int l) {
    int greatest = Math.max(j, Math.max(k, l));
    int least = Math.min(j, Math.min(k, l));
    return slices[greatest].get(j + k + l - greatest - least, least);
  }
}
