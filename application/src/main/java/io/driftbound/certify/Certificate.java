package io.driftbound.certify;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.CredibleIntervals;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.Marginals;
import io.driftbound.certificate.Stop;
import io.driftbound.certificate.Verdict;
import io.driftbound.report.Report;
import io.driftbound.sample.Sample;
import io.driftbound.usecase.Provenance;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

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

  /**
   * The Monte Carlo standard error of the exact sd of the coefficient with this name, if it has
   * one.
   */
  default OptionalDouble sdError(String name) {
    return OptionalDouble.empty();
  }

  /** The verdict on the worst single parameter. */
  default Marginals marginals() {
    return new Marginals(
        Verdict.UNDECIDED,
        Optional.empty(),
        Bracket.unknown("the parameters were not judged one by one"));
  }

  /** The central credible intervals of each of the {@link #coefficients}. */
  default List<CredibleIntervals> intervals() {
    return List.of();
  }

  /**
   * The Pareto k of the posterior over the approximation, if that has a density and a sample was
   * drawn.
   */
  default OptionalDouble approximationParetoK() {
    return OptionalDouble.empty();
  }

  /**
   * At how many points the posterior's gradient was taken, apart from a regression's fit and a
   * chain's steps.
   */
  default long evaluations() {
    return 0;
  }

  /** How many of HMC's paths diverged after its warm-up. */
  default int divergences() {
    return 0;
  }

  /**
   * As many draws of the exact posterior as its sample is worth, up to 4,000, if they were asked
   * for and the run reached a sample.
   */
  default Optional<Sample> exactDraws() {
    return Optional.empty();
  }

  /** Why the work stopped. Figures that it did not reach are absent. */
  default Stop stopped() {
    return Stop.PRECISION;
  }

  /** How far the Monte Carlo can be trusted, if any was run. */
  Optional<Diagnostics> diagnostics();

  /** What the user should know before relying on the figures. */
  List<String> warnings();

  /** What is needed to repeat the result. */
  Provenance provenance();

  /** The certificate in a form that every format can write. */
  Report report();
}
