package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Skewness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * An approximation about the mode, as the sample that is at hand shows it.
 *
 * @param name that of its {@link io.driftbound.approximation.Approximation}
 * @param w1 an upper bound on its whitened W1
 */
public record Alternative(String name, UpperBound.Known w1) {
  /**
   * The cheapest that is within a tolerance, or else the nearest. There is none unless the frame is
   * at a mode whose expansion is known, and the sampler passed its checks.
   */
  public static Optional<Alternative> best(Reference reference, double tolerance) {
    Posterior posterior = reference.posterior();
    if (!reference.exact().isReliable()) {
      return Optional.empty();
    }
    Optional<double[]> shift = Skewness.shiftOf(posterior);
    if (shift.isEmpty()) {
      return Optional.empty();
    }
    GaussianPartner corrected = GaussianPartner.shifted(shift.get());
    List<Supplier<Optional<Alternative>>> cheapestFirst =
        List.of(
            () -> of("laplace", reference.laplace(reference.whitened())),
            () -> glance("corrected", reference, theorem -> theorem.about(corrected)),
            () ->
                Skewness.mapOf(posterior)
                    .filter(
                        map ->
                            reference
                                .theorems()
                                .find(TransportStep.class)
                                .filter(step -> !step.isExpensive())
                                .isPresent())
                    .map(SkewLaw::of)
                    .flatMap(skew -> glance("skew", reference, theorem -> theorem.about(skew))));
    List<Alternative> tried = new ArrayList<>();
    for (Supplier<Optional<Alternative>> next : cheapestFirst) {
      next.get().ifPresent(tried::add);
      if (tried.stream().anyMatch(one -> one.isWithin(tolerance))) {
        break;
      }
    }
    return tried.stream().min(Comparator.comparingDouble(one -> one.w1.value()));
  }

  /** Whether its verdict would be within. */
  public boolean isWithin(double tolerance) {
    return w1.value() < tolerance;
  }

  private static Optional<Alternative> glance(
      String name, Reference reference, Function<Theorem, Theorem.Claim> claim) {
    return of(name, reference.theorems().glance(claim).in(reference.whitened()));
  }

  private static Optional<Alternative> of(String name, Distances whitened) {
    return whitened.w1().upper().known().map(bound -> new Alternative(name, bound));
  }
}
