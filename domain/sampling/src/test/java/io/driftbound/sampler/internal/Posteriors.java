package io.driftbound.sampler.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.posterior.internal.Yardstick;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.standard.linalg.internal.EjmlAlgebra;
import io.driftbound.standard.random.internal.XoshiroAdapter;
import io.driftbound.target.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Densities whose moments are known, and what a sampler needs to run on them. */
public final class Posteriors {
  public static final LinearAlgebra ALGEBRA = new EjmlAlgebra();

  private Posteriors() {}

  public static RandomStream stream(long seed) {
    return new XoshiroAdapter().create(null).stream(seed, 0);
  }

  public static Target target(
      int dimension, ToDoubleFunction<double[]> logDensity, UnaryOperator<double[]> gradient) {
    return new Target() {
      @Override
      public int dimension() {
        return dimension;
      }

      @Override
      public Evaluation evaluate(double[][] points) {
        return new Evaluation(
            Arrays.stream(points).mapToDouble(logDensity).toArray(),
            Arrays.stream(points).map(gradient).toArray(double[][]::new));
      }
    };
  }

  public static Target normal(double[] mean, Matrix covariance) {
    Matrix precision = Inverse.of(covariance);
    UnaryOperator<double[]> gradient = x -> precision.times(Vectors.minus(mean, x));
    return target(
        mean.length, x -> Vectors.dot(Vectors.minus(x, mean), gradient.apply(x)) / 2, gradient);
  }

  public static Target standard(int dimension) {
    return normal(new double[dimension], Matrix.identity(dimension));
  }

  /** The log of a gamma variable, whose mean is ψ(shape) and whose variance is ψ′(shape). */
  public static Target logGamma(double shape) {
    return target(
        1, x -> shape * x[0] - Math.exp(x[0]), x -> new double[] {shape - Math.exp(x[0])});
  }

  /** A density as its own frame, with its coordinates as its values. */
  public static Posterior of(Target density) {
    AffineMap same = AffineMap.identity(density.dimension());
    List<String> names = IntStream.range(0, density.dimension()).mapToObj(j -> "x" + j).toList();
    return new Posterior(
        new Frame(density, Optional.of(same), () -> 0),
        Value.coordinates(names, same),
        Yardstick.POSTERIOR);
  }

  public static SamplingContext context(Posterior posterior, long seed) {
    return new SamplingContext(
        posterior, OptionalInt.empty(), ALGEBRA, stream(seed), Progress.SILENT);
  }
}
