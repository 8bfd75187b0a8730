package io.driftbound.glm.internal;

import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;

/**
 * Tests whether a Newton step points along a ray on which the likelihood never falls: some rows'
 * linear predictors move, and none moves against its own slope.
 */
final class SeparationPass implements RowPass<RowBlock, SeparationPass> {
  private static final long serialVersionUID = 1L;

  /** On such a ray Newton's method moves the nearest rows by about 1, or 1/η for probit. */
  private static final double REAL_MOVE = 0.02;

  private final Likelihood likelihood;
  private final double[] point;
  private final double[] step;
  private double largestMove;
  private double largestContraryMove;

  SeparationPass(Likelihood likelihood, double[] point, double[] step) {
    this.likelihood = likelihood;
    this.point = point;
    this.step = step;
  }

  @Override
  public SeparationPass fresh() {
    return new SeparationPass(likelihood, point, step);
  }

  @Override
  public void add(RowBlock block) {
    double[] t = likelihood.predict(block, point);
    double[] moves = likelihood.predict(block, step);
    for (int i = 0; i < t.length; i++) {
      if (block.weight()[i] > 0) {
        largestMove = Math.max(largestMove, Math.abs(moves[i]));
        if (likelihood.family().slope(block.response()[i], block.offset()[i] + t[i]) * moves[i]
            < 0) {
          largestContraryMove = Math.max(largestContraryMove, Math.abs(moves[i]));
        }
      }
    }
  }

  @Override
  public void merge(SeparationPass later) {
    largestMove = Math.max(largestMove, later.largestMove);
    largestContraryMove = Math.max(largestContraryMove, later.largestContraryMove);
  }

  boolean stillMoving() {
    return largestMove > REAL_MOVE;
  }

  boolean separates() {
    return stillMoving() && largestContraryMove < 1e-9 * largestMove;
  }
}
