package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A bound on a chain's error, split four ways. */
record Sources(double driftBias, double discretisation, double mixing, double noise) {
  static final String DRIFT_BIAS = "drift_bias";

  private static final double NEGLIGIBLE = 1e-12;

  /** The split of an estimated and a proved bound, each in the proportions given for it. */
  static List<ErrorSource> split(Bracket w1, Sources estimated, Sources proved) {
    List<String> names =
        List.of(DRIFT_BIAS, "discretisation", "unfinished_mixing", "gradient_noise");
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new ErrorSource(
                    names.get(i),
                    w1.estimated().times(estimated.share(i)),
                    w1.proved().times(proved.share(i))))
        .toList();
  }

  private double share(int index) {
    double[] parts =
        DoubleStream.of(driftBias, discretisation, mixing, noise)
            .map(part -> Math.max(0, part))
            .toArray();
    double share = parts[index] / Vectors.sum(parts);
    return share > NEGLIGIBLE ? share : 0;
  }

  /** One side's bounds on W1, as a source of error. */
  static ErrorSource of(String name, Distances side) {
    return new ErrorSource(name, side.w1().estimated(), side.w1().proved());
  }
}
