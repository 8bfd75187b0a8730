package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Gaussian with independent coordinates that locally maximises the evidence lower bound. It
 * starts narrow at an exact draw, so like any variational fit it tends to stay in one mode.
 */
public final class MeanField {
  private static final int STEPS = 2000;
  private static final double FIRST_RATE = 0.1;

  private MeanField() {}

  /**
   * Each coordinate's law, by stochastic natural gradients from opposite draws. Steps are clipped,
   * and shrink to nothing.
   */
  public static List<NormalLaw> fit(Smooth posterior, Dice dice) {
    int d = posterior.dimension();
    double[] means = posterior.draw(dice);
    double[] other = posterior.draw(dice);
    double[] sds = new double[d];
    Arrays.setAll(sds, j -> Math.abs(other[j] - means[j]) / 100);
    for (int step = 0; step < STEPS; step++) {
      double rate = FIRST_RATE * Math.pow(1 - (double) step / STEPS, 2);
      double[] scores = DoubleStream.generate(dice::normal).limit(d).toArray();
      double[] ahead = gradient(posterior, j -> means[j] + sds[j] * scores[j]);
      double[] behind = gradient(posterior, j -> means[j] - sds[j] * scores[j]);
      for (int j = 0; j < d; j++) {
        double pull = sds[j] * (ahead[j] + behind[j]) / 2;
        double stretch = scores[j] * (scores[j] + sds[j] * (ahead[j] - behind[j]) / 2);
        means[j] += sds[j] * clipped(rate * pull);
        sds[j] *= Math.exp(clipped(rate * stretch / 2));
      }
    }
    return IntStream.range(0, d).mapToObj(j -> new NormalLaw(means[j], sds[j])).toList();
  }

  private static double[] gradient(Smooth posterior, IntToDoubleFunction coordinates) {
    double[] gradient = new double[posterior.dimension()];
    posterior.logDensity(
        IntStream.range(0, gradient.length).mapToDouble(coordinates).toArray(), gradient);
    return gradient;
  }

  private static double clipped(double step) {
    return Math.max(-0.5, Math.min(0.5, step));
  }
}
