package io.driftbound.assessment.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.Marginals;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certificate.Verdict;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How far an approximation is from the posterior, ready to be reported.
 *
 * @param reliable whether every sampler behind the estimated figures passed its checks
 * @param approximationParetoK that of the posterior over the approximation, if that has a density
 */
public record Assessment(
    Distances whitened,
    Distances original,
    List<ErrorSource> sources,
    ParameterTable table,
    boolean reliable,
    OptionalDouble approximationParetoK,
    List<String> notes) {
  /** Why a figure is absent from a run that stopped early. */
  public static final String UNREACHED = "the run stopped before it was reached";

  /** Works out the joint figures, to go with each parameter's. */
  public static Assessment of(Reference reference, ApproximationError error, ParameterTable table) {
    boolean joint = reference.posterior().frame().joint().isPresent();
    return new Assessment(
        joint ? error.in(reference.whitened()) : atLeast(table.worst().lower(), error),
        joint ? error.in(reference.original()) : atLeast(table.largestInOwnUnits(), error),
        error.sources(),
        table,
        error.reliable()
            && reference.draws().map(draws -> draws.diagnostics().reliable()).orElse(true),
        error.paretoK(),
        Stream.concat(
                error.notes().stream(),
                units(reference, joint).filter(note -> error.absence().isEmpty()).stream())
            .toList());
  }

  /**
   * What is known with no sample of the posterior, which is nothing, or one value's lower end.
   *
   * @param joint whether that bounds the joint distance too
   */
  public static Assessment unsampled(Optional<Coefficient> witness, boolean joint) {
    Bracket worst = witness.map(Coefficient::w1).orElse(Bracket.unknown(UNREACHED));
    Bracket whole = joint ? worst : Bracket.unknown(UNREACHED);
    return new Assessment(
        new Distances(whole, whole),
        Distances.unknown(UNREACHED),
        List.of(),
        new ParameterTable(
            witness.map(one -> Parameter.of(one, Optional.empty(), Optional.empty(), 0, 0)).stream()
                .toList(),
            worst,
            OptionalDouble.empty(),
            List.of()),
        true,
        OptionalDouble.empty(),
        List.of());
  }

  /**
   * One value is a 1-Lipschitz function of them all, and in its sds it is one of the whitened ones.
   */
  private static Distances atLeast(OptionalDouble worstValue, ApproximationError error) {
    if (error.absence().isPresent()) {
      return Distances.unknown(error.absence().get().reason());
    }
    return Triangle.withLower(
        Distances.unknown(
            "it is not measured with group terms, or in many hundreds of coordinates"),
        worstValue.orElse(0));
  }

  private static Optional<String> units(Reference reference, boolean joint) {
    if (!joint) {
      return Optional.of(
          "The joint distance is between the laws of the reported values. It is at least the worst"
              + " one's, and has no upper bound.");
    }
    return reference.units().gaussian().isPresent()
        ? Optional.empty()
        : Optional.of(
            "The draws are too few to fix the covariance of so many coordinates. So the joint"
                + " distance is whitened by the curvature at the mode, if there is one, and then"
                + " scaled by the exact sds.");
  }

  /** The verdict on the joint distance. */
  public Verdict verdict(double tolerance) {
    return verdict(whitened.w1(), tolerance);
  }

  /** The verdict on the worst single parameter. */
  public Marginals marginals(double tolerance) {
    return new Marginals(
        verdict(table.worst(), tolerance),
        table
            .worstFirst()
            .findFirst()
            .filter(one -> one.coefficient().w1().lower().isPresent())
            .map(one -> one.coefficient().name()),
        table.worst());
  }

  /** The upper bound that a verdict may rest on: after a failed sampler, only a proof. */
  public UpperBound trusted(Bracket bracket) {
    return reliable ? bracket.upper() : bracket.proved();
  }

  private Verdict verdict(Bracket bracket, double tolerance) {
    Verdict verdict = bracket.against(tolerance);
    return verdict == Verdict.WITHIN && !(trusted(bracket).orInfinity() < tolerance)
        ? Verdict.UNDECIDED
        : verdict;
  }
}
