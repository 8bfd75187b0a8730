package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import io.driftbound.target.internal.Curvature;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The third derivatives of a whitened log-likelihood at the origin, and the rows' reach. */
final class ExpansionPass implements RowPass<RowBlock, ExpansionPass> {
  private static final long serialVersionUID = 1L;

  private final Likelihood likelihood;
  private final boolean withTensor;
  private final CurvaturePass curvature;
  private final double[][] shift;

  /** Slice j holds the entries whose other two indices are at most j. */
  private final Gram[] slices;

  private double greatestReach;

  ExpansionPass(Likelihood likelihood, int dimension, boolean withTensor) {
    this.likelihood = likelihood;
    this.withTensor = withTensor;
    this.curvature = new CurvaturePass(likelihood, new double[dimension]);
    this.shift = new double[1][dimension];
    this.slices = new Gram[withTensor ? dimension : 0];
    Arrays.setAll(slices, j -> new Gram(j + 1));
  }

  @Override
  public ExpansionPass fresh() {
    return new ExpansionPass(likelihood, shift[0].length, withTensor);
  }

  @Override
  public void add(RowBlock block) {
    curvature.add(block);
    double[] reach = block.rowNorms();
    double[] third = new double[block.size()];
    double[] scratch = new double[block.size()];
    for (int i = 0; i < third.length; i++) {
      if (block.weight()[i] > 0) {
        third[i] =
            -block.weight()[i]
                * likelihood.family().weightSlope(block.response()[i], block.offset()[i]);
        scratch[i] = third[i] * reach[i] * reach[i] / 2;
        greatestReach = Math.max(greatestReach, reach[i]);
      }
    }
    likelihood.kernel().addProducts(new double[][] {scratch}, block.columns(), block.size(), shift);
    for (int j = 0; j < slices.length; j++) {
      Vectors.multiplyInto(third, block.columns()[j], scratch);
      slices[j].add(likelihood.kernel(), block.columns(), scratch);
    }
  }

  @Override
  public void merge(ExpansionPass later) {
    curvature.merge(later.curvature);
    Vectors.add(shift, later.shift);
    for (int j = 0; j < slices.length; j++) {
      slices[j].add(1, later.slices[j]);
    }
    greatestReach = Math.max(greatestReach, later.greatestReach);
  }

  Expansion expansion(GaussianPrior prior) {
    int d = shift[0].length;
    Curvature data = curvature.sums();
    Optional<SkewTensor> skew =
        withTensor
            ? Optional.of(
                new SkewTensor(
                    IntStream.range(0, d)
                        .mapToObj(j -> Matrix.of(d, d, (k, l) -> entry(j, k, l)))
                        .toList()))
            : Optional.empty();
    return new Expansion(
        Vectors.plus(data.gradient(), prior.gradient(new double[d])),
        data.precision().plus(prior.precision()),
        shift[0],
        skew,
        greatestReach);
  }

  private double entry(int j, int k, int l) {
    int greatest = Math.max(j, Math.max(k, l));
    int least = Math.min(j, Math.min(k, l));
    return slices[greatest].get(j + k + l - greatest - least, least);
  }
}
