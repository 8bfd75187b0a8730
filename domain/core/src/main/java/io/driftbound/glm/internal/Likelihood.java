package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.io.Serializable;

/** A family with the kernel that evaluates it: all that a pass needs beside the rows. */
public record Likelihood(Family family, RowKernel kernel) implements Serializable {

  /** The family's log-likelihood on one block. */
  public Family.BlockLikelihood on(RowBlock block) {
    return family.likelihood(block, kernel);
  }

  /** Each row's weighted φ‴ at its offset. */
  public double[] thirdDerivatives(RowBlock block) {
    double[] third = new double[block.size()];
    for (int i = 0; i < third.length; i++) {
      third[i] = -block.weight()[i] * family.weightSlope(block.response()[i], block.offset()[i]);
    }
    return third;
  }

  /** Each row's Σⱼ columns[j] · x[j], without its offset. */
  public double[] predict(RowBlock block, double[] x) {
    double[][] t = new double[1][block.size()];
    kernel.combine(block.columns(), new double[][] {x}, block.size(), t);
    return t[0];
  }
}
