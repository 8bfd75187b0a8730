package io.driftbound.glm.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.target.internal.Curvature;
import java.util.List;
import java.util.Optional;

/**
 * A rough fit of a regression that is not log-concave, which fixes well-scaled coordinates for it.
 * The priors are replaced by wide normal ones, and an unknown scale by a guess.
 *
 * @param chart from z to the coordinates in which the regression was given, where z is N(0, I)
 *     under the fit
 * @param scale the guess at sigma or the dispersion, or 1 if that is known
 * @param squares for an unknown sigma, the log-likelihood at sigma 1 as a quadratic in z
 * @param count the number of rows, with their repeats
 */
public record WorkingFit(AffineMap chart, double scale, Optional<Curvature> squares, double count) {
  private static final int MOST_ROUNDS = 8;

  /** Residuals under this share of the response's size are rounding errors. */
  private static final double ROUNDING = 1e-12;

  /**
   * Fits a regression whose own prior is the wide normal one, or says why it has no posterior.
   *
   * @param spread the response's sd
   * @param size its root mean square
   */
  public static WorkingFit of(
      Glm glm, double spread, double size, List<String> names, LaplaceFit fit) {
    double count = TallyPass.ofRows(glm.rows());
    if (!(glm.family() instanceof UnknownScale family)) {
      return new WorkingFit(fit.laplace(glm, names), 1, Optional.empty(), count);
    }
    if (family.response() != Family.Response.CONTINUOUS) {
      return new WorkingFit(fit.laplace(glm.with(family.at(1)), names), 1, Optional.empty(), count);
    }
    Glm plain = glm.with(family.at(1)).withoutPrior();
    double spare = count - glm.dimension();
    double sigma = spread;
    for (int round = 1; ; round++) {
      AffineMap chart = fit.laplace(glm.with(family.at(sigma)), names);
      Curvature squares = plain.curvature(chart.origin());
      double residual = spare < 1 ? sigma : Math.sqrt(-2 * squares.value() / spare);
      if (!(residual > ROUNDING * size)) {
        throw perfectFit();
      }
      if (Math.abs(Math.log(residual / sigma)) < 0.7 || round == MOST_ROUNDS) {
        double stretch = residual / sigma;
        Matrix axes = chart.axes().times(stretch);
        return new WorkingFit(
            new AffineMap(chart.origin(), axes),
            residual,
            Optional.of(
                new Curvature(
                    squares.value(),
                    axes.transposeTimes(squares.gradient()),
                    axes.transpose().times(squares.precision()).times(axes))),
            count);
      }
      sigma = residual;
    }
  }

  /** The error for a Gaussian model with no residuals. */
  public static InputException perfectFit() {
    return new InputException(
        "The model is a perfect fit: it leaves no residuals, so the likelihood rises without end as"
            + " sigma falls to 0 and there is no posterior. Remove the column or group that"
            + " determines the response, or give "
            + Argument.SIGMA
            + ".");
  }
}
