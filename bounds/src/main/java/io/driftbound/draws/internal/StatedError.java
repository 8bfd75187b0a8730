package io.driftbound.draws.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.certificate.Distances;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The error of draws whose file states their law. Every distance is that law's, with none of the
 * draws' noise, and the report still compares the draws themselves.
 *
 * @param note how the law is known
 */
public record StatedError(ApproximationError law, DrawsError draws, String note)
    implements ApproximationError {
  @Override
  public Distances in(View view) {
    return law.in(view);
  }

  @Override
  public boolean hasImages() {
    return law.hasImages();
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return law.along(direction);
  }

  /** As with any draws, only the values that the file has are judged. */
  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return draws.holds(value) ? law.marginal(value) : Optional.empty();
  }

  @Override
  public OptionalDouble paretoK() {
    return law.paretoK();
  }

  @Override
  public Optional<DrawChecks> drawChecks() {
    return draws.drawChecks();
  }

  @Override
  public List<ErrorSource> sources() {
    return law.sources();
  }

  @Override
  public List<String> notes() {
    return Stream.concat(Stream.of(note), law.notes().stream()).toList();
  }

  @Override
  public List<String> warnings() {
    return law.warnings();
  }
}
