package io.driftbound.chain;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adaptive Metropolis–Hastings: a Gaussian random walk shaped by the covariance of the copy's own
 * past, and scaled to accept about a quarter of its proposals. The adaptation dies away, and no
 * copy learns from another. A point whose log density is −∞ is never accepted, which is how a
 * target is kept to a set.
 *
 * @param scale a guess at the target's sd along each coordinate
 */
public record AdaptiveMetropolis(Target target, double scale)
    implements Chain<AdaptiveMetropolis.Walkers> {
  private static final double ACCEPTANCE = 0.234;

  /** The draws that the guess is worth, for each coordinate. */
  private static final int GUESS_WEIGHT = 20;

  /**
   * What one copy has learnt.
   *
   * @param root the lower triangular square root of the covariance of its past
   * @param stretch the factor by which proposals are wider than that
   */
  public record Proposal(double[] mean, double[][] root, double stretch) {}

  /** Positions with the target's log density there and each copy's proposal. */
  public record Walkers(
      double[][] positions, double[] logDensities, List<Proposal> proposals, long steps)
      implements Chain.State {}

  /** Refuses a scale that is not positive. */
  public AdaptiveMetropolis {
    Require.positive("The proposal's scale", scale);
  }

  @Override
  public Walkers init(double[][] positions) {
    int d = target.dimension();
    double[][] root = Matrix.identity(d).times(scale).toArray();
    double[][] start = Matrix.copyOf(positions).toArray();
    return new Walkers(
        start,
        target.evaluate(start).logDensities(),
        Arrays.stream(start).map(x -> new Proposal(x, root, 2.38 / Math.sqrt(d))).toList(),
        0);
  }

  @Override
  public Walkers step(Walkers state, RandomStream random) {
    double[][] to = new double[state.positions().length][];
    Arrays.setAll(to, c -> propose(state.positions()[c], state.proposals().get(c), random));
    double[] logDensities = target.evaluate(to).logDensities();
    List<Proposal> proposals = new ArrayList<>();
    for (int c = 0; c < to.length; c++) {
      double gain = logDensities[c] - state.logDensities()[c];
      double probability = Double.isNaN(gain) ? 0 : Math.exp(Math.min(0, gain));
      if (random.uniform() >= probability) {
        to[c] = state.positions()[c];
        logDensities[c] = state.logDensities()[c];
      }
      proposals.add(learn(state.proposals().get(c), to[c], probability, state.steps() + 1));
    }
    return new Walkers(to, logDensities, proposals, state.steps() + 1);
  }

  private static double[] propose(double[] x, Proposal proposal, RandomStream random) {
    double[] noise = random.normals(x.length);
    return Vectors.of(
        x.length, j -> x[j] + proposal.stretch() * Vectors.dot(proposal.root()[j], noise));
  }

  private static Proposal learn(Proposal old, double[] x, double acceptance, long step) {
    double share = 1.0 / (step + (long) GUESS_WEIGHT * x.length);
    double[] departure = Vectors.minus(x, old.mean());
    return new Proposal(
        Vectors.plus(old.mean(), share, departure),
        updated(old.root(), Vectors.scaled(Math.sqrt(share), departure), Math.sqrt(1 - share)),
        old.stretch() * Math.exp((acceptance - ACCEPTANCE) * Math.pow((double) step, -0.6)));
  }

  /** The lower triangular root of factor² (L Lᵀ + v vᵀ), by Givens rotations that use up v. */
  private static double[][] updated(double[][] lower, double[] v, double factor) {
    double[][] root = new double[v.length][v.length];
    for (int k = 0; k < v.length; k++) {
      double length = Math.sqrt(lower[k][k] * lower[k][k] + v[k] * v[k]);
      double cosine = lower[k][k] / length;
      double sine = v[k] / length;
      for (int i = k; i < v.length; i++) {
        root[i][k] = factor * (cosine * lower[i][k] + sine * v[i]);
        v[i] = cosine * v[i] - sine * lower[i][k];
      }
    }
    return root;
  }
}
