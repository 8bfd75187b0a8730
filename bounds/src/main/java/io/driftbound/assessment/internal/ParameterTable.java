package io.driftbound.assessment.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certificate.Verdict;
import io.driftbound.reference.internal.Reference;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Every reported parameter.
 *
 * @param worst ends for the largest W1 among them, which fail together no more often than the run's
 *     budget allows
 * @param largestInOwnUnits a lower end for the largest W1 in the values' own units, if one was
 *     found
 * @param warnings what could not be judged
 */
public record ParameterTable(
    List<Parameter> parameters,
    Bracket worst,
    OptionalDouble largestInOwnUnits,
    List<String> warnings) {
  /** How many of the worst parameters a report plots. */
  public static final int MOST_PLOTTED = 3;

  /**
   * There is only one more look, and the guess is noisy, so it takes so many times what seems
   * enough.
   */
  private static final double SPARE = 3;

  /** Judges each parameter in the reference's units, with central intervals of this mass. */
  public static ParameterTable of(Reference reference, ApproximationError error, double mass) {
    return ValueTable.of(reference, error, mass);
  }

  /** The parameters, the one with the largest error first. */
  public Stream<Parameter> worstFirst() {
    return parameters.stream().sorted(Comparator.comparingDouble(one -> -one.error()));
  }

  /** A parameter's own upper bound, or the one that holds for them all if that is smaller. */
  public UpperBound atMost(Coefficient coefficient) {
    return coefficient.w1().upper().min(worst.upper());
  }

  /**
   * How many times as many draws should settle the verdict against a tolerance: those that would
   * bring the further end to the side on which the best guess lies. None can without an upper end.
   */
  public double shortfall(double tolerance) {
    double upper = worst.upper().orInfinity();
    double lower = worst.lower().orElse(0);
    if (worst.against(tolerance) != Verdict.UNDECIDED || !Double.isFinite(upper)) {
      return 0;
    }
    double guess =
        Math.max(
            lower, Math.min(upper, worstFirst().findFirst().map(Parameter::error).orElse(upper)));
    return SPARE
        * Math.pow(
            (guess < tolerance ? upper - guess : guess - lower) / Math.abs(tolerance - guess), 2);
  }
}
