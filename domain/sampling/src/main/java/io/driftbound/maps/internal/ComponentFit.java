package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * Fits one row of a triangular map by least squares in that coordinate's own drift error, with
 * Levenberg and Marquardt's steps. The parameters are drawn towards an affine map by as much as the
 * residual is noisy, and the gated form must earn its further ones.
 *
 * @param inputs for each point, a constant and then the parents
 * @param units each input's sd in the model's own coordinates
 * @param places the coordinate at each point
 * @param slopes its gradient there, with the later coordinates' z held fixed
 * @param weights how far each of those can be trusted, up to 1
 * @param leading whether many rows follow this one, so that it is worth trying every start
 */
record ComponentFit(
    double[][] inputs,
    double[] units,
    double[] places,
    double[] slopes,
    double[] weights,
    boolean leading,
    LinearAlgebra algebra) {
  /** How many of the inputs the nonlinear terms use. */
  private static final int RICH = 6;

  /** Chains' points are taken to be worth one independent point for so many. */
  private static final double DEPENDENCE = 4;

  /** The prior precisions of the linear terms of the mean, and of all the others. */
  private static final double LOOSE = 0.01;

  private static final double FIRM = 2;

  /** A mean square drift error under this is not worth more parameters. */
  private static final double NEGLIGIBLE = 0.01;

  /** A fit that is closing in goes on to this, since a neck magnifies whatever is left. */
  private static final double EXACT = 1e-10;

  /** Past this size, a drift error counts in proportion and not by its square. */
  private static final double OUTLIER = 3;

  /** An earlier fit that cannot be brought under this loss is started afresh. */
  private static final double LOST = 0.5;

  private static final int MOST_STEPS = 25;
  private static final double STEP = 1e-5;

  /** −E log |ξ| for a standard normal ξ. */
  private static final double MEAN_LOG = 0.635;

  /** Parameters with their mean loss. */
  record Fitted(LocationScale form, double[] theta, double loss) {}

  /** The fit, which goes on from an earlier one of the same row if there is one. */
  Fitted fit(Optional<Fitted> earlier) {
    int size = inputs[0].length;
    LocationScale plain = new LocationScale(size, Math.min(RICH, size), false);
    LocationScale gated = new LocationScale(size, plain.rich(), true);
    Optional<Fitted> pooled =
        new PooledStart(inputs, units, places, slopes, weights, algebra)
            .candidates(gated).stream()
                .map(theta -> new Fitted(gated, theta, loss(gated, theta)))
                .min(Comparator.comparingDouble(Fitted::loss));
    if (pooled.filter(found -> found.loss() < EXACT).isPresent()) {
      return pooled.get();
    }
    Optional<Fitted> continued =
        earlier.map(old -> descend(old.form(), old.theta())).filter(found -> found.loss() < LOST);
    Fitted first = continued.orElseGet(() -> descend(plain, start(plain)));
    Fitted best = first;
    if (pooled.filter(found -> found.loss() < 2 * first.loss()).isPresent()) {
      best = better(best, descend(gated, pooled.get().theta()), 0);
    } else if (size > 1 && !first.form().gated() && first.loss() > NEGLIGIBLE) {
      best = better(best, descend(gated, gatedStart(first, gated, -1)), NEGLIGIBLE / 4);
    }
    if (leading && size > 1 && best.loss() > NEGLIGIBLE / 10) {
      Fitted simple = first.form().gated() ? descend(plain, start(plain)) : first;
      best = better(best, descend(gated, gatedStart(simple, gated, 1)), 0);
    }
    return best;
  }

  /** A rival must win by a margin, and by what any further parameters would gain by chance. */
  private Fitted better(Fitted held, Fitted rival, double margin) {
    double chance = DEPENDENCE * (rival.theta().length - held.theta().length) / places.length;
    return rival.loss() < held.loss() * (1 - chance) - margin ? rival : held;
  }

  /**
   * A normal coordinate's gradient has the inverse of its sd, which gives the log sd by regression.
   */
  private double[] start(LocationScale form) {
    double[] theta = new double[form.parameters()];
    double[] logSds =
        Vectors.of(places.length, s -> -Math.log(Math.abs(slopes[s]) + 1e-3) - MEAN_LOG);
    double[] scale = regress(form.rich(), logSds, weights);
    double[] variances =
        Vectors.of(
            places.length, s -> Math.exp(2 * Vectors.dot(scale, 0, inputs[s], 0, scale.length)));
    double[] mean =
        regress(
            form.size(),
            Vectors.of(places.length, s -> places[s] + variances[s] * slopes[s]),
            Vectors.of(places.length, s -> weights[s] / variances[s]));
    System.arraycopy(mean, 0, theta, LocationScale.MEAN, mean.length);
    System.arraycopy(scale, 0, theta, form.scale(), scale.length);
    return theta;
  }

  /**
   * The gate starts half open, and takes over the log sd's slopes.
   *
   * @param sign −1 for precisions that add, and 1 for variances
   */
  private static double[] gatedStart(Fitted plain, LocationScale form, int sign) {
    double[] theta = Arrays.copyOf(plain.theta(), form.parameters());
    for (int k = 1; k < form.rich(); k++) {
      double slope = sign * theta[form.scale() + k];
      // A gate that follows no parent could never learn to.
      double gate = 4 * slope + (k == 1 ? Math.copySign(0.3, slope) : 0);
      theta[form.block(0) + k] = gate;
      theta[form.scale() + k] -= sign * gate / 4;
    }
    theta[form.scale()] -= sign * Math.log(2) / 2;
    theta[form.block(3)] = (1 + sign) / 2.0;
    return theta;
  }

  private double[] regress(int size, double[] responses, double[] weights) {
    LeastSquares equations = new LeastSquares(size);
    for (int s = 0; s < responses.length; s++) {
      equations.add(inputs[s], -responses[s], weights[s]);
    }
    return equations.step(new double[size], new double[size], 1e-6, algebra);
  }

  private Fitted descend(LocationScale form, double[] start) {
    Fitted best = new Fitted(form, start, loss(form, start));
    double damping = 1e-3;
    for (int step = 0; step < MOST_STEPS && Double.isFinite(best.loss()); step++) {
      double noise = DEPENDENCE * (Math.min(1, best.loss()) + EXACT);
      double[] ridge =
          Vectors.of(
              start.length,
              i -> noise * (i >= LocationScale.MEAN && i <= form.scale() ? LOOSE : FIRM));
      LeastSquares equations = linearised(form, best.theta());
      double before = objective(best, ridge);
      Fitted next = best;
      for (int attempt = 0; attempt < 6 && !(objective(next, ridge) < before); attempt++) {
        double[] theta =
            Vectors.plus(best.theta(), equations.step(best.theta(), ridge, damping, algebra));
        next = new Fitted(form, theta, loss(form, theta));
        damping *= objective(next, ridge) < before ? 0.25 : 10;
      }
      double gain = before - objective(next, ridge);
      best = gain > 0 ? next : best;
      if (!(gain > 0.01 * before + Math.min(NEGLIGIBLE / 100, before / 3) + EXACT)) {
        break;
      }
    }
    return best;
  }

  private double objective(Fitted fit, double[] ridge) {
    double[] theta = fit.theta();
    return fit.loss()
        + Vectors.dot(ridge, Vectors.of(theta.length, i -> theta[i] * theta[i])) / places.length;
  }

  private double loss(LocationScale form, double[] theta) {
    SinhArcsinh shape = SinhArcsinh.of(theta, 0);
    double sum = 0;
    for (int s = 0; s < places.length; s++) {
      LocationScale.At at = form.at(theta, inputs[s]);
      double sd = Math.exp(at.logSd());
      double t = (places[s] - at.mean()) / sd;
      double error = driftError(shape.at(t, SinhArcsinh.asinh(t)), slopes[s] * sd) / OUTLIER;
      sum += weights[s] * 2 * OUTLIER * OUTLIER * (Math.sqrt(1 + error * error) - 1);
    }
    return sum / places.length;
  }

  private static double driftError(SinhArcsinh.Local shape, double gradient) {
    return shape.z() + shape.pull(gradient);
  }

  private LeastSquares linearised(LocationScale form, double[] theta) {
    SinhArcsinh shape = SinhArcsinh.of(theta, 0);
    SinhArcsinh[] nudged = new SinhArcsinh[SinhArcsinh.PARAMETERS];
    Arrays.setAll(
        nudged, i -> SinhArcsinh.of(Vectors.plus(theta, STEP, Vectors.unit(theta.length, i)), 0));
    LeastSquares equations = new LeastSquares(theta.length);
    double[] row = new double[theta.length];
    for (int s = 0; s < places.length; s++) {
      LocationScale.At at = form.at(theta, inputs[s]);
      double sd = Math.exp(at.logSd());
      double t = (places[s] - at.mean()) / sd;
      double a = SinhArcsinh.asinh(t);
      double gradient = slopes[s] * sd;
      SinhArcsinh.Local here = shape.at(t, a);
      double error = driftError(here, gradient);
      double move = STEP * Math.sqrt(1 + t * t);
      double byT = (driftError(shape.at(t + move, a + STEP), gradient) - error) / move;
      for (int i = 0; i < nudged.length; i++) {
        row[i] = (driftError(nudged[i].at(t, a), gradient) - error) / STEP;
      }
      form.byParameters(theta, inputs[s], at, -byT / sd, gradient / here.slope() - t * byT, row);
      equations.add(row, error, weights[s] / Math.sqrt(1 + error * error / (OUTLIER * OUTLIER)));
    }
    return equations;
  }
}
