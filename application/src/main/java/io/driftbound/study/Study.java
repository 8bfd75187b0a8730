package io.driftbound.study;

import io.driftbound.certificate.UpperBound;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.random.SampleMean;
import io.driftbound.report.Report;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a study found. Distances are between the two stationary laws of position, and are W1 unless
 * they say otherwise.
 */
public interface Study {
  /** The least of the bounds. */
  UpperBound upper();

  /** Each bound that was tried. */
  List<NamedBound> bounds();

  /** The distance, if quadrature or a closed form gives it. */
  OptionalDouble exact();

  /** W2, if quadrature or a closed form gives it. The bounds are not bounds on this. */
  default OptionalDouble exactW2() {
    return OptionalDouble.empty();
  }

  /** The distance between simulated draws, unless the processes could not be simulated. */
  Optional<SampleMean> simulated();

  /** What the user should know, such as that a declared assumption is false. */
  List<String> warnings();

  /** The findings, for any format. */
  Report report();
}
