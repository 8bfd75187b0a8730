package io.driftbound.groups.internal;

import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.rows.RowBlock;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A draw of the latent vector in which the largest factor is integrated out, level by level.
 *
 * <p>One Gaussian draw of all its effects would have a weight whose log has a variance in
 * proportion to the number of levels. But given the rest the levels are independent, so each one's
 * integral is estimated without bias on a {@link Lattice}, and its effects are drawn from that
 * rule's points. The product of the estimates weights the draw properly.
 *
 * @param logDensity the log posterior of θ and the rest, with log det L taken off, so that it is a
 *     density of the normal numbers that gave the rest
 * @param levels the log of each level's estimate
 */
public record Integrated(double[] latent, double logDensity, double[] levels) {
  private static final int[] SIZES = {5, 7, 11, 17, 31, 61};

  /** The variance that a lattice may add to a draw's log weight, and that it must stay under. */
  private static final double WANTED = 0.1;

  private static final double WORST = 1.5;

  /** The smallest lattice that is precise enough at this fit, unless none is of any use. */
  public static Optional<Lattice> latticeFor(ConditionalFit fit, RandomStream random) {
    double[] centre = new double[fit.model().layout().restSize()];
    for (int size : SIZES) {
      Lattice lattice = Lattice.of(size, fit.model().layout().largest().width());
      double variance = 0;
      for (int pair = 0; pair < 3; pair++) {
        double[] gaps =
            Vectors.minus(
                at(fit, centre, lattice, random).levels(),
                at(fit, centre, lattice, random).levels());
        variance += Vectors.dot(gaps, gaps) / 6;
      }
      // A larger lattice must pay for its cost.
      if (variance < Math.min(WORST, WANTED * Math.pow(size / 7.0, 1.3))) {
        return Optional.of(lattice);
      }
    }
    return Optional.empty();
  }

  /** How many normal numbers give the rest. */
  public static int restSize(GroupModel model) {
    return model.layout().restSize();
  }

  /** The draw whose rest these normal numbers give. */
  public static Integrated at(
      ConditionalFit fit, double[] normals, Lattice lattice, RandomStream random) {
    GroupModel model = fit.model();
    Layout layout = model.layout();
    double[] rest = fit.conditional().draw(normals);
    double[] latent = Vectors.joined(new double[layout.restStart()], rest);
    double[] standard = Arrays.copyOf(fit.scales().uncentred(latent, layout), layout.fixedStart());
    Rule rule = new Rule(fit, lattice, layout.predict(latent));
    double[] levels = new double[layout.largest().levels()];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = rule.integrate(level, rest, latent, random);
    }
    return new Integrated(
        latent,
        model.scaleTerms(fit.scales())
            + model.priors().logDensity(layout.fixed(latent))
            - Vectors.dot(standard, standard) / 2
            + Vectors.sum(levels)
            - fit.conditional().logDeterminant(),
        levels);
  }

  /** An unbiased estimate of the gradient of that log density in those normal numbers. */
  public double[] restGradient(ConditionalFit fit) {
    Layout layout = fit.model().layout();
    double[] slopes = layout.predict(latent);
    fit.model().familyAt(fit.scales()).likelihood(layout.rows(), layout.kernel()).evaluate(slopes);
    double[] gradient = layout.sums(slopes);
    double[] pulls = Scales.mapped(latent, layout, fit.scales()::precision);
    double[] priorSlopes = fit.model().priors().gradient(layout.fixed(latent));
    int effects = layout.fixedStart();
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] += j < effects ? -pulls[j] : priorSlopes[j - effects];
    }
    return Arrays.copyOfRange(
        fit.conditional().whiten(gradient), layout.restStart(), gradient.length);
  }

  /** The lattice at one fit and one value of the rest, with room to work in. */
  private static final class Rule {
    private static final int FEWEST_FOR_KERNEL = 8;

    private final Layout layout;
    private final Conditional conditional;
    private final Family family;
    private final Lattice lattice;
    private final double[][] inverseRoot;
    private final double[] predictors;
    private final double[][] columns;
    private final double[][] points;
    private final double[] logs;
    private final double[] centre;
    private final double[] shift;

    Rule(ConditionalFit fit, Lattice lattice, double[] predictors) {
      this.layout = fit.model().layout();
      this.conditional = fit.conditional();
      this.family = fit.model().familyAt(fit.scales());
      this.lattice = lattice;
      this.inverseRoot = fit.scales().inverseRoot(0).toArray();
      this.predictors = predictors;
      this.columns = layout.largest().columns();
      this.points = new double[lattice.size()][inverseRoot.length];
      this.logs = new double[lattice.size()];
      this.centre = new double[inverseRoot.length];
      this.shift = new double[inverseRoot.length];
    }

    /** Writes a draw of one level's effects, and returns the log of its integral times det G. */
    double integrate(int level, double[] rest, double[] latent, RandomStream random) {
      conditional.centreOf(level, rest, centre);
      for (int c = 0; c < shift.length; c++) {
        shift[c] = random.uniform();
      }
      ToDoubleFunction<double[]> likelihood = likelihood(level);
      for (int k = 0; k < points.length; k++) {
        System.arraycopy(centre, 0, points[k], 0, centre.length);
        logs[k] = lattice.addPoint(k, shift, points[k]);
        conditional.colour(level, points[k]);
        double logDensity = likelihood.applyAsDouble(points[k]) + logPrior(points[k]);
        logs[k] += Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
      }
      double top = Vectors.max(logs);
      double total = 0;
      for (int k = 0; k < logs.length; k++) {
        total += Math.exp(logs[k] - top);
        logs[k] = total;
      }
      double place = total * random.uniform();
      int chosen = 0;
      while (chosen < logs.length - 1 && logs[chosen] < place) {
        chosen++;
      }
      System.arraycopy(points[chosen], 0, latent, level * centre.length, centre.length);
      return top + Math.log(total);
    }

    private double logPrior(double[] effects) {
      double sum = 0;
      for (double[] row : inverseRoot) {
        double standard = Vectors.dot(row, effects);
        sum -= standard * standard / 2;
      }
      return sum;
    }

    /**
     * One level's log-likelihood as a function of its effects, by the kernel if it has rows enough.
     */
    private ToDoubleFunction<double[]> likelihood(int level) {
      int from = layout.rowStart(level);
      int to = layout.rowStart(level + 1);
      if (to - from < FEWEST_FOR_KERNEL) {
        return effects -> rowByRow(effects, from, to);
      }
      RowBlock rows = layout.rows();
      Family.BlockLikelihood terms =
          family.likelihood(
              new RowBlock(
                  new double[0][],
                  Arrays.copyOfRange(rows.response(), from, to),
                  Arrays.copyOfRange(rows.weight(), from, to),
                  Arrays.copyOfRange(rows.offset(), from, to),
                  new double[0][],
                  new long[to - from]),
              layout.kernel());
      double[] t = new double[to - from];
      return effects -> {
        for (int i = from; i < to; i++) {
          t[i - from] = predictor(i, effects);
        }
        return terms.evaluate(t);
      };
    }

    private double rowByRow(double[] effects, int from, int to) {
      RowBlock rows = layout.rows();
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum +=
            rows.weight()[i]
                * family.logLikelihood(
                    rows.response()[i], rows.offset()[i] + predictor(i, effects));
      }
      return sum;
    }

    private double predictor(int row, double[] effects) {
      double sum = predictors[row];
      for (int c = 0; c < effects.length; c++) {
        sum += columns[c][row] * effects[c];
      }
      return sum;
    }
  }
}
