package io.driftbound.benchmark.oracle.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** A regression's exact posterior. */
public record PosteriorLaw(Regression regression) implements Law {
  /** A slice whose peak is this far under the mode's holds no mass, and is not integrated. */
  private static final double EMPTY_SLICE = 100;

  @Override
  public Quantiles factor(Axis axis, Resolution resolution) {
    DoubleUnaryOperator logDensity =
        regression
            .factor(axis.direction())
            .logDensityOn(new ArrayRealVector(1, axis.centre()), new ArrayRealVector(1, axis.sd()));
    return Density.logConcave(logDensity, resolution).quantiles();
  }

  /** The marginal of a log-concave law is log-concave, and so is each slice across it. */
  @Override
  public Distribution marginal(Axis axis, Resolution resolution) {
    Laplace fit = Laplace.of(regression);
    RealVector along =
        fit.stepAlong(axis.direction()).mapMultiply(axis.sd() / fit.sd(axis.direction()));
    RealVector across = fit.stepAcross(axis.direction());
    double floor = regression.logDensityOn(fit.mode(), across).applyAsDouble(0) - EMPTY_SLICE;
    DoubleUnaryOperator logMarginal =
        z -> {
          RealVector origin = fit.mode().combine(1, z - axis.place(fit.mode()), along);
          DoubleUnaryOperator slice = regression.logDensityOn(origin, across);
          double top = slice.applyAsDouble(Density.nearPeak(slice));
          return top < floor ? top : Density.logConcave(slice, resolution).logMass();
        };
    return Density.logConcave(logMarginal, resolution).distribution();
  }
}
