package io.driftbound.reproduce.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.SampleMean;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/** ULA against AGULA at one N, one budget and one measure, over the repeats. */
record Contest(
    int rows, int ulaSteps, SampleMean floor, SampleMean ula, SampleMean agula, Leader leader) {

  /** Which chain is closer to the posterior, by a paired t-test at 5%. */
  enum Leader {
    ULA,
    AGULA,
    NEITHER
  }

  /**
   * Sums up the repeats at one N.
   *
   * @param budget the place of T among the budgets
   */
  static Contest of(
      List<TradeOffExperiment.Result> repeats,
      Sizes sizes,
      int budget,
      ToDoubleFunction<TradeOffExperiment.Gap> measure) {
    double[] floor =
        repeats.stream().map(TradeOffExperiment.Result::floor).mapToDouble(measure).toArray();
    double[] ula = repeats.stream().map(r -> r.ula().get(budget)).mapToDouble(measure).toArray();
    double[] agula =
        repeats.stream().map(r -> r.agula().get(budget)).mapToDouble(measure).toArray();
    return new Contest(
        repeats.get(0).rows(),
        sizes.budgets().get(budget),
        SampleMean.of(floor),
        SampleMean.of(ula),
        SampleMean.of(agula),
        leader(Vectors.minus(ula, agula)));
  }

  /** The leader, given by how much ULA is further off in each repeat. */
  static Leader leader(double[] excess) {
    SampleMean mean = SampleMean.of(excess);
    double quantile = new TDistribution(excess.length - 1).inverseCumulativeProbability(0.975);
    if (Math.abs(mean.value()) <= quantile * mean.standardError()) {
      return Leader.NEITHER;
    }
    return mean.value() > 0 ? Leader.AGULA : Leader.ULA;
  }

  /** The least N from which AGULA leads in all of these contests, which are in order of N. */
  static OptionalInt overtaking(List<Contest> contests) {
    int first = contests.size();
    while (first > 0 && contests.get(first - 1).leader() == Leader.AGULA) {
      first--;
    }
    return first == contests.size()
        ? OptionalInt.empty()
        : OptionalInt.of(contests.get(first).rows());
  }
}
