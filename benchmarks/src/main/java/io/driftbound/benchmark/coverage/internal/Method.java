package io.driftbound.benchmark.coverage.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.GaussianLaw;
import io.driftbound.benchmark.oracle.internal.Geometry;
import io.driftbound.benchmark.oracle.internal.Laplace;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.benchmark.oracle.internal.SkewLaw;
import io.driftbound.linalg.Matrix;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The approximations that are judged. */
enum Method {
  LAPLACE,
  CORRECTED,
  SKEW,
  GAUSSIAN_FIT,
  CORESET,
  SUBSAMPLE,
  AGULA,
  ULA,
  SGLD;

  /** Whether the oracle can find this method's law. A minibatch ties a product's axes together. */
  boolean isSolvable(Kind kind, Shape shape) {
    return switch (this) {
      case ULA -> kind.suitsChains() && shape != Shape.COUPLED;
      case SGLD -> kind.suitsChains() && shape == Shape.LINE;
      case SUBSAMPLE -> !kind.hasManyRows();
      default -> true;
    };
  }

  StandIn standIn(Shape.Design design, Dice dice) {
    Regression regression = design.regression();
    Laplace fit = Laplace.of(regression);
    return switch (this) {
      case LAPLACE ->
          new Known(
              regression,
              new Approximation.Laplace(),
              new GaussianLaw(fit.mode(), fit.covariance()));
      case CORRECTED ->
          new Known(
              regression,
              new Approximation.Corrected(),
              new GaussianLaw(fit.correctedMean(), fit.covariance()));
      case SKEW -> new Known(regression, new Approximation.Skew(), new SkewLaw(fit));
      case GAUSSIAN_FIT -> gaussianFit(fit, design.geometry(), dice);
      case CORESET -> Coreset.of(regression, dice);
      case SUBSAMPLE -> Subsample.of(regression, dice);
      case AGULA -> Chains.agula(fit, dice);
      case ULA -> Chains.ula(fit, dice);
      case SGLD -> Chains.sgld(fit, dice);
    };
  }

  /**
   * A fit that is moved and stretched along the problem's axes. On coupled ones it is mean-field.
   */
  private static StandIn gaussianFit(Laplace fit, Geometry geometry, Dice dice) {
    int d = fit.regression().dimension();
    List<RealVector> directions =
        geometry instanceof Geometry.Product product
            ? product.directions()
            : IntStream.range(0, d)
                .mapToObj(MatrixUtils.createRealIdentityMatrix(d)::getRowVector)
                .toList();
    RealVector mean = dice.chance(0.5) ? fit.mode() : fit.correctedMean();
    RealMatrix covariance = MatrixUtils.createRealMatrix(d, d);
    for (RealVector direction : directions) {
      double sd = fit.sd(direction) * Math.exp(dice.sign() * dice.logUniform(0.001, 0.7));
      mean = mean.combine(1, dice.sign() * dice.logUniform(0.001, 1) * sd, direction);
      covariance = covariance.add(direction.outerProduct(direction).scalarMultiply(sd * sd));
    }
    return new Known(
        fit.regression(),
        new Approximation.GaussianFit(mean.toArray(), Matrix.copyOf(covariance.getData())),
        new GaussianLaw(mean, covariance));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
