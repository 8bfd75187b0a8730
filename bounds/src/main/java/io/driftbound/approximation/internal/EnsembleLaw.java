package io.driftbound.approximation.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.random.internal.Estimate;
import io.driftbound.reference.internal.Law;
import io.driftbound.reference.internal.NoisyMean;
import io.driftbound.reference.internal.NormalLaw;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A chain's law, from its copies, with their Gaussian partners as control variates.
 *
 * @param partners the partners' law, whose mean is 0
 */
record EnsembleLaw(Ensemble ensemble, NormalLaw partners) implements Law {
  @Override
  public NoisyMean mean(Matrix axes) {
    return NoisyMean.of(
        Arrays.stream(axes.toArray()).map(axis -> excess(z -> Vectors.dot(axis, z))).toList());
  }

  @Override
  public Estimate meanNorm(Matrix axes) {
    return excess(z -> Vectors.norm(axes.times(z))).plus(partners.meanNorm(axes).value());
  }

  Spread along(double[] direction) {
    double mean = excess(z -> Vectors.dot(direction, z)).value();
    ToDoubleFunction<double[]> square = z -> Math.pow(Vectors.dot(direction, z) - mean, 2);
    Estimate direct =
        Estimate.of(Arrays.stream(ensemble.positions()).mapToDouble(square).toArray());
    Estimate excess = excess(square);
    double controlled = Math.pow(partners.along(direction).sd(), 2) + mean * mean + excess.value();
    return new Spread(
        mean,
        Math.sqrt(controlled > 0 && excess.error() < direct.error() ? controlled : direct.value()));
  }

  /** The mean of a function over the copies, less its mean over their partners. */
  private Estimate excess(ToDoubleFunction<double[]> function) {
    return Estimate.of(
        Vectors.of(
            ensemble.size(),
            c ->
                function.applyAsDouble(ensemble.positions()[c])
                    - function.applyAsDouble(ensemble.taylor()[c])));
  }
}
