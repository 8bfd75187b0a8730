package io.driftbound.certify;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.Verdict;
import io.driftbound.report.Report;
import io.driftbound.usecase.Provenance;
import java.util.List;
import java.util.Optional;

/** What is known about the distance between an approximation and the exact posterior. */
public interface Certificate {

  /** How whitened W1 compares with the tolerance. */
  Verdict verdict();

  /** The distances in posterior sds, which do not depend on the columns' units. */
  Distances whitened();

  /** The distances in the coefficients' own units. */
  Distances original();

  /** The upper bounds on whitened W1, split by what causes them. */
  List<ErrorSource> sources();

  /**
   * Each coefficient under the approximation and under the exact posterior. There are none if only
   * Monte Carlo could describe the approximation, and none was run.
   */
  List<Coefficient> coefficients();

  /** How far the Monte Carlo can be trusted, if any was run. */
  Optional<Diagnostics> diagnostics();

  /** What the user should know before relying on the figures. */
  List<String> warnings();

  /** What is needed to repeat the result. */
  Provenance provenance();

  /** The certificate in a form that every format can write. */
  Report report();
}
