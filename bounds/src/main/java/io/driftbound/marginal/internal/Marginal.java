package io.driftbound.marginal.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.random.internal.Estimate;
import io.driftbound.summaries.internal.Summary;
import io.driftbound.weights.internal.ValueColumn;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The law of one named value as a sample shows it, with that sample's noise. */
public final class Marginal implements MarginalLaw {
  private final Steps steps;
  private final Estimate mean;
  private final double sd;
  private final double noiseArea;

  /**
   * One over the root of the number of independent draws that the distribution function is worth.
   */
  private final double noise;

  /** The largest standard error of the mean of a 1-Lipschitz function, in sds. */
  private final double error;

  private final int degreesOfFreedom;
  private final Source source;
  private final Function<double[], MarginalGap> paired = Memo.of(this::sweep);

  /** Whether the sample is known to have the spread of its law, as a young chain has not. */
  private boolean spreadOut;

  /** What the steps were made from. */
  private sealed interface Source {}

  /** Draws that are kept, with what is needed to weight them for another law. */
  private record Weighting(int[] order, int[] units, double[] weights, WeightedSample sample)
      implements Source {}

  /**
   * Draws that are not.
   *
   * @param blur the mean distance by which a histogram has moved them
   * @param whole whether it has them all
   */
  private record Counted(double blur, boolean whole) implements Source {}

  private Marginal(
      Steps steps,
      Estimate mean,
      double sd,
      double noise,
      double error,
      int degreesOfFreedom,
      Source source) {
    this.steps = steps;
    this.mean = mean;
    this.sd = sd;
    this.noiseArea = steps.noiseArea();
    this.noise = noise;
    this.error = error;
    this.degreesOfFreedom = degreesOfFreedom;
    this.source = source;
  }

  /** The law of independent values. */
  public static Marginal independent(double[] values) {
    return series(values, values.length, values.length, values.length - 1);
  }

  /** The law that some values were resampled from. Their noise is that of their own spread. */
  public static Marginal resampled(double[] values) {
    Marginal law = independent(values);
    law.spreadOut = true;
    return law;
  }

  /**
   * The law of values that may be autocorrelated.
   *
   * @param effectiveSize the independent draws that their distribution function is worth
   * @param lipschitzSize as many as would make a mean as noisy as that of their worst 1-Lipschitz
   *     function
   */
  public static Marginal series(
      double[] values, double effectiveSize, double lipschitzSize, int degreesOfFreedom) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    Estimate mean = Estimate.of(values, lipschitzSize);
    double root = Math.sqrt(lipschitzSize);
    return new Marginal(
        new Steps(sorted, Vectors.of(sorted.length, i -> (i + 1.0) / sorted.length)),
        mean,
        mean.error() * root,
        1 / Math.sqrt(effectiveSize),
        1 / root,
        degreesOfFreedom,
        new Counted(0, true));
  }

  /** The law of a value whose draws were summarised. */
  public static Marginal of(Summary summary) {
    double noise = 1 / Math.sqrt(summary.effectiveSize());
    double worst = Math.max(summary.mean().error(), summary.deviationError());
    return new Marginal(
        Steps.of(
            summary.places(),
            IntStream.range(0, summary.places().length).toArray(),
            summary.weights()),
        summary.mean(),
        summary.sd(),
        noise,
        summary.sd() > 0 ? Math.max(noise, worst / summary.sd()) : 0,
        summary.mean().degreesOfFreedom(),
        new Counted(summary.blur(), summary.whole()));
  }

  private Optional<Weighting> weighting() {
    return source instanceof Weighting own ? Optional.of(own) : Optional.empty();
  }

  private double blur() {
    return source instanceof Counted counted ? counted.blur() : 0;
  }

  /** Whether its draws can be weighted for another law. */
  public boolean isWeighted() {
    return weighting().isPresent();
  }

  /** The law of a quantity with one finite value for each of a sample's draws. */
  public static Marginal weighted(WeightedSample sample, double[] values) {
    double[] weights = sample.weights();
    Estimate mean = sample.mean(values);
    double[] deviations = new double[values.length];
    double variance = 0;
    for (int s = 0; s < values.length; s++) {
      deviations[s] = Math.abs(values[s] - mean.value());
      variance += weights[s] * deviations[s] * deviations[s];
    }
    int[] order = Steps.order(values, mean.value());
    double[] sorted = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      sorted[i] = values[order[i]];
    }
    Steps steps = Steps.of(sorted, order, weights);
    int[] units = sample.units();
    double area = Sweep.of(sorted, order, units, weights, new double[order.length]).noise();
    double noise = area > 0 ? area / Math.max(area, steps.noiseArea()) : 0;
    double sd = Math.sqrt(Math.max(0, variance));
    return new Marginal(
        steps,
        mean,
        sd,
        noise,
        sd > 0 ? Math.max(noise, Math.max(mean.error(), sample.mean(deviations).error()) / sd) : 0,
        sample.degreesOfFreedom(),
        new Weighting(order, units, weights, sample));
  }

  @Override
  public Optional<Spread> spread() {
    return Optional.of(new Spread(mean.value(), sd));
  }

  @Override
  public boolean hasHeavyTail() {
    if (source instanceof Counted counted && !counted.whole()) {
      return true;
    }
    Optional<Weighting> controlled = weighting().filter(own -> !own.sample().isPlain());
    if (controlled.isPresent()) {
      // A control variate's corrections have large weights, which cancel.
      double[] plain = controlled.get().sample().plainWeights();
      return ValueColumn.haveHeavyTail(
          steps.values(), Vectors.of(plain.length, i -> plain[controlled.get().order()[i]]));
    }
    double[] cumulative = steps.cumulative();
    return ValueColumn.haveHeavyTail(
        steps.values(),
        Vectors.of(cumulative.length, i -> cumulative[i] - (i == 0 ? 0 : cumulative[i - 1])));
  }

  @Override
  public double quantile(double mass) {
    return steps.quantile(mass);
  }

  /**
   * From two independent samples. Draws that have not yet spread out understate their noise, so it
   * is taken to be at least a perfect sample's.
   */
  @Override
  public Optional<MarginalGap> gapFrom(Marginal exact) {
    double own = Math.max(sd, spreadOut ? 0 : exact.sd) * error;
    double both = Math.hypot(own, exact.error());
    double skewness =
        both > 0
            ? Math.abs(mean.skewness()) * Math.pow(own / both, 3)
                + Math.abs(exact.mean.skewness()) * Math.pow(exact.error() / both, 3)
            : 0;
    return Optional.of(
        new MarginalGap(
                steps.areaTo(exact.steps),
                mean.value() - exact.mean.value(),
                both,
                MarginalGap.MEAN_ABSOLUTE
                    * Math.hypot(
                        Math.max(noiseArea, spreadOut ? 0 : exact.noiseArea) * noise,
                        exact.noiseArea * exact.noise),
                skewness,
                Math.min(degreesOfFreedom, exact.degreesOfFreedom))
            .missing(blur() + exact.blur()));
  }

  /**
   * This weighted sample's quantiles, with less noise, given other weights that make its draws a
   * sample of a known law. A quantile's rank under those weights is looked up in that law, unless
   * it lies much further out in its tail.
   */
  public MarginalLaw steadiedBy(double[] weights, MarginalLaw known) {
    Steps control = Steps.of(steps.values(), weighting().orElseThrow().order(), weights);
    MarginalLaw shifted = steadied(control, known);
    return mass -> {
      double rank = steps.heightOf(control, mass);
      return Math.min(rank, 1 - rank) > Math.min(mass, 1 - mass) / 2
          ? known.quantile(rank)
          : shifted.quantile(mass);
    };
  }

  /**
   * The gap to the law that other weights make of these draws. Its noise shrinks with the gap,
   * since the two share their draws.
   */
  public MarginalGap gapTo(double[] weights) {
    return paired.apply(weights);
  }

  private MarginalGap sweep(double[] weights) {
    Weighting own = weighting().orElseThrow();
    Sweep sweep = Sweep.of(steps.values(), own.order(), own.units(), own.weights(), weights);
    return new MarginalGap(
        sweep.area(),
        sweep.shift(),
        sweep.noise(),
        MarginalGap.MEAN_ABSOLUTE * sweep.noise(),
        own.sample().leastSkewness(),
        degreesOfFreedom);
  }

  /**
   * The mean W1 between this law and a perfect sample of it, times the root of the sample's size.
   */
  public double typicalNoise() {
    return MarginalGap.MEAN_ABSOLUTE * noiseArea;
  }

  /** The share of the variance that lies in the given mass furthest from the mean. */
  public double varianceShareOf(double mass) {
    double[] values = steps.values();
    double[] cumulative = steps.cumulative();
    double left = mass;
    double sum = 0;
    int low = 0;
    int high = values.length - 1;
    while (left > 0 && low <= high) {
      int i = mean.value() - values[low] > values[high] - mean.value() ? low++ : high--;
      double weight = Math.min(left, cumulative[i] - (i == 0 ? 0 : cumulative[i - 1]));
      sum += weight * (values[i] - mean.value()) * (values[i] - mean.value());
      left -= weight;
    }
    return sd > 0 ? sum / (sd * sd) : 0;
  }

  /** The least error that a comparison with an independent sample could have. */
  public double error() {
    return sd * error;
  }
}
