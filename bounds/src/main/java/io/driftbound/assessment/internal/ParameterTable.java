package io.driftbound.assessment.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.UpperBound;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every reported parameter.
 *
 * @param worst ends for the largest W1 among them, which fail together at most once in 100 runs
 */
public record ParameterTable(List<Parameter> parameters, Bracket worst) {
  /** The parameters, the one with the largest error first. */
  public Stream<Parameter> worstFirst() {
    return parameters.stream().sorted(Comparator.comparingDouble(one -> -one.error()));
  }

  /** A parameter's own upper bound, or the one that holds for them all if that is smaller. */
  public UpperBound atMost(Coefficient coefficient) {
    return coefficient.w1().upper().min(worst.upper());
  }
}
