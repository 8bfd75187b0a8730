package io.driftbound.benchmark.coverage.internal;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How some ends fared.
 *
 * @param ratios each end over its truth, where that is sharp
 */
record Score(int present, int absent, int misses, double[] ratios) {
  static Score of(List<End> ends) {
    int present = (int) ends.stream().filter(end -> end.value().isPresent()).count();
    return new Score(
        present,
        ends.size() - present,
        (int) ends.stream().filter(End::misses).count(),
        ends.stream().flatMapToDouble(End::ratio).toArray());
  }

  /** The median ratio, which is no number if there are none. */
  double median() {
    return StatUtils.percentile(ratios, 50);
  }

  /** The greatest ratio, likewise. */
  double greatest() {
    return StatUtils.max(ratios);
  }
}
