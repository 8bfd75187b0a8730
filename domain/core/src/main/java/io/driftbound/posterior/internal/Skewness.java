package io.driftbound.posterior.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.SkewMap;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The capability of a posterior whose frame is at a mode, and whose third derivatives T there are
 * affordable. They are found when first asked for. Every bound that uses T holds for any symmetric
 * tensor, so an inexact one costs only tightness.
 */
public final class Skewness implements Capability {
  /** The most coordinates for which T is taken from differences of the gradient. */
  private static final int MOST_COORDINATES = 50;

  /** In sds: wide enough for a second difference to rise above the noise of an ODE solver. */
  private static final double SPACING = 0.03;

  private static final int BATCH = 256;

  private final Supplier<Optional<SkewMap>> map;

  private Skewness(Supplier<Optional<SkewTensor>> tensor) {
    this.map = Lazy.of(() -> tensor.get().map(SkewMap::new));
  }

  /** That of a tensor that is known. */
  public static Skewness of(SkewTensor tensor) {
    return new Skewness(() -> Optional.of(tensor));
  }

  /** That of a whitened density with its mode at 0, at 1 + d(d + 3)/2 gradients. */
  public static Optional<Skewness> byDifferences(Target whitened) {
    return whitened.dimension() <= MOST_COORDINATES
        ? Optional.of(new Skewness(() -> differences(whitened)))
        : Optional.empty();
  }

  /** A posterior's map, if it has the capability and is smooth enough about its mode. */
  public static Optional<SkewMap> mapOf(Posterior posterior) {
    return posterior.capability(Skewness.class).flatMap(Skewness::map);
  }

  /** The map, for a method that cannot do without it. */
  public static SkewMap mapFor(String method, Posterior posterior) {
    Modes.requireOne(posterior);
    Skewness skewness =
        posterior
            .capability(Skewness.class)
            .orElseThrow(
                () ->
                    refusal(
                        method,
                        "They are found for up to 100 coefficients of a regression with a known"
                            + " scale (while N d^3 is under 4e11), for up to "
                            + MOST_COORDINATES
                            + " coordinates of another model, and not for one that has group"
                            + " terms."));
    return skewness
        .map()
        .orElseThrow(() -> refusal(method, "This density has none: it ends just beside its mode."));
  }

  private static InputException refusal(String method, String why) {
    return new InputException("'" + method + "' needs the third derivatives at the mode. " + why);
  }

  /** The map that they give, unless the density is not smooth about its mode. */
  public Optional<SkewMap> map() {
    return map.get();
  }

  /** The posterior's mean to first order, which a regression's rows give without T. */
  public static Optional<double[]> shiftOf(Posterior posterior) {
    return posterior
        .rows()
        .map(model -> model.expansion().shift())
        .or(() -> mapOf(posterior).map(SkewMap::mean));
  }

  /** That mean, for a method that cannot do without it. */
  public static double[] shiftFor(String method, Posterior posterior) {
    return shiftOf(posterior).orElseGet(() -> mapFor(method, posterior).mean());
  }

  private static Optional<SkewTensor> differences(Target target) {
    int d = target.dimension();
    List<double[]> points = new ArrayList<>();
    points.add(new double[d]);
    for (int k = 0; k < d; k++) {
      points.add(Vectors.scaled(SPACING, Vectors.unit(d, k)));
    }
    for (int k = 0; k < d; k++) {
      for (int l = 0; l < k; l++) {
        points.add(Vectors.plus(points.get(1 + k), points.get(1 + l)));
      }
      points.add(Vectors.scaled(-1, points.get(1 + k)));
    }
    List<double[]> slopes = new ArrayList<>();
    for (int from = 0; from < points.size(); from += BATCH) {
      Target.Evaluation found =
          target.evaluate(
              points.subList(from, Math.min(points.size(), from + BATCH)).toArray(double[][]::new));
      if (!Double.isFinite(Vectors.sum(found.logDensities()))) {
        return Optional.empty();
      }
      slopes.addAll(List.of(found.gradients()));
    }
    SkewTensor tensor =
        new SkewTensor(
            IntStream.range(0, d)
                .mapToObj(j -> Matrix.of(d, d, (k, l) -> entry(slopes, j, k, l)))
                .toList());
    return Optional.of(tensor)
        .filter(
            found -> found.slices().stream().allMatch(one -> Double.isFinite(one.frobeniusNorm())));
  }

  /**
   * An entry with a repeated index has a central difference. Any other has three one-sided ones.
   */
  private static double entry(List<double[]> slopes, int j, int k, int l) {
    int high = Math.max(j, Math.max(k, l));
    int low = Math.min(j, Math.min(k, l));
    int middle = j + k + l - high - low;
    if (middle == high || middle == low) {
      return second(slopes, middle, middle, high + low - middle);
    }
    return (second(slopes, high, middle, low)
            + second(slopes, high, low, middle)
            + second(slopes, middle, low, high))
        / 3;
  }

  /** The second difference of the gradient's entry j along the axes k ≥ l. */
  private static double second(List<double[]> slopes, int k, int l, int j) {
    double centre = slopes.get(0)[j];
    double along = slopes.get(1 + k)[j];
    double both = slopes.get(1 + slopes.get(0).length + k * (k + 1) / 2 + l)[j];
    return (k == l ? both + along - 2 * centre : both - along - slopes.get(1 + l)[j] + centre)
        / (SPACING * SPACING);
  }
}
