package io.driftbound.draws.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.random.internal.Risk;
import io.driftbound.reference.internal.NormalLaw;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.remedy.internal.Argument;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How far a Gaussian fitted to draws may be from the Gaussian that made them.
 *
 * @param objection why the draws cannot be taken as Gaussian, if they cannot
 */
record GaussianDraws(NormalLaw fit, double effectiveSize, Optional<String> objection) {

  /** A skewness or kurtosis of so many standard errors is no accident. */
  private static final double NOT_NORMAL = 7;

  static GaussianDraws of(
      DrawSeries series, NormalLaw fit, List<double[]> directions, boolean declared, Risk risk) {
    Optional<String> objection = Optional.empty();
    if (!declared) {
      objection =
          Optional.of(
              "draws alone cannot give one. If they come from a Gaussian, as those of a"
                  + " variational or Laplace fit do, say so with "
                  + Argument.GAUSSIAN_DRAWS);
    } else if (directions.stream().anyMatch(direction -> isFarFromNormal(series, fit, direction))) {
      objection =
          Optional.of(
              "it needs Gaussian draws, and these are too skewed or their tails too heavy or"
                  + " light");
    } else if (leastRoot(directions.size(), series.effectiveSize(), risk) <= 0) {
      objection = Optional.of("the draws are too few to fix a Gaussian's covariance");
    }
    return new GaussianDraws(fit, series.effectiveSize(), objection);
  }

  private static boolean isFarFromNormal(DrawSeries series, NormalLaw fit, double[] direction) {
    Spread spread = fit.along(direction);
    double[] scores = series.values(z -> (Vectors.dot(direction, z) - spread.mean()) / spread.sd());
    double skewness = Arrays.stream(scores).map(t -> t * t * t).sum() / scores.length;
    double kurtosis = Arrays.stream(scores).map(t -> t * t * t * t).sum() / scores.length - 3;
    double size = series.effectiveSize();
    return !(Math.abs(skewness) < NOT_NORMAL * Math.sqrt(6 / size)
        && Math.abs(kurtosis) < NOT_NORMAL * Math.sqrt(24 / size));
  }

  /** Under the least singular value of Ŝ^½ (Davidson and Szarek). */
  private static double leastRoot(int dimension, double size, Risk risk) {
    return 1
        - (Math.sqrt(dimension) + Math.sqrt(2 * risk.among(2).surprise())) / Math.sqrt(size - 1);
  }

  /**
   * Where the true law is N(0, I) in k dimensions, the fit is N(μ̂, Ŝ), and n (‖μ̂‖² + ‖Ŝ^½ − I‖²)
   * is nearly χ²(k) + χ²(k(k + 1)/2)/2. Laurent and Massart's inequality bounds that sum, and the
   * true law's greatest sd takes it to this view. The two inequalities share the risk.
   */
  Distances fitError(Matrix axes, Risk risk) {
    if (objection.isPresent()) {
      return Distances.unknown(objection.get());
    }
    int k = axes.rows();
    double surprise = risk.among(2).surprise();
    double entries = k * (k + 1) / 2.0;
    double squares = k + entries / 2 + 2 * Math.sqrt((k + entries / 4) * surprise) + 2 * surprise;
    UpperBound bound =
        UpperBound.assumed(
            fit.greatestSd(axes)
                / leastRoot(k, effectiveSize, risk)
                * Math.sqrt(squares / effectiveSize));
    return Triangle.estimated(bound, bound);
  }

  String note() {
    return objection
        .map(reason -> "There is no joint upper bound: " + reason + ".")
        .orElse(
            "The joint upper bounds assume that the draws come from a Gaussian. They include the"
                + " noise of fitting it, which falls with more draws.");
  }
}
