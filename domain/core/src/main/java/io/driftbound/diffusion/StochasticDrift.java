package io.driftbound.diffusion;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.MarkovProcess;
import io.driftbound.random.RandomStream;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * An approximate drift b̃(x, y) that depends on an independent auxiliary diffusion Y.
 *
 * @param drift b̃, given x and then y
 */
public record StochasticDrift(BiFunction<double[], double[], double[]> drift, Diffusion auxiliary) {
  /** The diffusion of (X, Y), in which X has this drift and the original's noise and region. */
  public Diffusion joint(Diffusion original) {
    int d = original.dimension();
    Matrix top = original.noise();
    Matrix bottom = auxiliary.noise();
    int split = top.columns();
    Matrix noise =
        Matrix.of(
            d + bottom.rows(),
            split + bottom.columns(),
            (i, j) -> {
              if ((i < d) != (j < split)) {
                return 0;
              }
              return i < d ? top.get(i, j) : bottom.get(i - d, j - split);
            });
    return new Diffusion(
        z -> joined(drift.apply(head(z, d), tail(z, d)), auxiliary.drift().at(tail(z, d))),
        noise,
        z -> joined(original.region().reflect(head(z, d)), auxiliary.region().reflect(tail(z, d))));
  }

  /** A simulator of the joint diffusion that shows only X. The auxiliary starts at 0. */
  public MarkovProcess<double[]> simulator(Diffusion original, double step) {
    DiffusionSimulator joint = joint(original).simulator(step);
    return new MarkovProcess<>() {
      @Override
      public String method() {
        return joint.method();
      }

      @Override
      public double[] init(double[] position, RandomStream random) {
        return joint.init(joined(position, new double[auxiliary.dimension()]), random);
      }

      @Override
      public double[] advance(double[] state, double duration, RandomStream random) {
        return joint.advance(state, duration, random);
      }

      @Override
      public double[] position(double[] state) {
        return head(state, original.dimension());
      }
    };
  }

  private static double[] head(double[] z, int length) {
    return Arrays.copyOf(z, length);
  }

  private static double[] tail(double[] z, int from) {
    return Arrays.copyOfRange(z, from, z.length);
  }

  private static double[] joined(double[] x, double[] y) {
    return Vectors.of(x.length + y.length, j -> j < x.length ? x[j] : y[j - x.length]);
  }
}
