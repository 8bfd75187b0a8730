package io.driftbound.chain.internal;

import io.driftbound.chain.Drift;
import io.driftbound.failure.internal.Require;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.GradientPass;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RandomRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An unbiased estimate of a regression's gradient from a few rows, which makes a Langevin chain
 * SGLD. Each copy draws its own rows, with replacement, so the copies stay independent.
 */
public final class MinibatchDrift implements Drift {
  private final Glm glm;
  private final RandomRows rows;
  private final int batch;
  private final @Nullable Anchor anchor;

  /** A point, with the whole log-likelihood's gradient there. */
  private record Anchor(double[] point, double[] gradient) {}

  private MinibatchDrift(Glm glm, int batch, @Nullable Anchor anchor) {
    Require.positive(Argument.BATCH, batch);
    this.glm = glm;
    this.rows = RandomRows.of(glm.rows(), "SGLD");
    this.batch = batch;
    this.anchor = anchor;
  }

  /** The prior's gradient plus N/batch times that of the rows drawn. */
  public static MinibatchDrift plain(Glm glm, int batch) {
    return new MinibatchDrift(glm, batch, null);
  }

  /**
   * With control variates: the rows drawn estimate only the change in the gradient since the
   * anchor, so the noise vanishes there. The anchor is best put at the mode.
   */
  public static MinibatchDrift controlled(Glm glm, int batch, double[] anchor) {
    double[] point = anchor.clone();
    double[] whole = glm.evaluate(new double[][] {point}).gradients()[0];
    return new MinibatchDrift(
        glm, batch, new Anchor(point, Vectors.minus(whole, glm.prior().gradient(point))));
  }

  @Override
  public double[][] at(double[][] positions, RandomStream random) {
    double[][] drifts = new double[positions.length][];
    Arrays.setAll(drifts, c -> at(positions[c], random));
    return drifts;
  }

  private double[] at(double[] x, RandomStream random) {
    GradientPass pass =
        new GradientPass(
            glm.likelihood(),
            anchor == null ? new double[][] {x} : new double[][] {x, anchor.point()});
    for (int left = batch; left > 0; left -= Engine.BLOCK_ROWS) {
      pass.add(rows.draw(Math.min(left, Engine.BLOCK_ROWS), random));
    }
    double[][] sums = pass.sums().gradients();
    double share = (double) rows.count() / batch;
    double[] drift = Vectors.plus(glm.prior().gradient(x), share, sums[0]);
    if (anchor != null) {
      Vectors.addScaled(drift, -share, sums[1]);
      Vectors.add(drift, anchor.gradient());
    }
    return drift;
  }
}
