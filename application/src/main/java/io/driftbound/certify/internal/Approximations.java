package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.report.Datum;
import java.util.Locale;

/** Approximations as reports describe them. */
public final class Approximations {
  private Approximations() {}

  /** The subject of a sentence. */
  public static String phrase(Approximation approximation) {
    if (approximation instanceof Approximation.Langevin run) {
      return run.name().toUpperCase(Locale.ROOT)
          + " after "
          + Words.count(run.steps())
          + (run.steps() == 1 ? " step" : " steps");
    } else if (approximation instanceof Approximation.Subsample subsample) {
      return "The posterior of a subsample of "
          + Words.count(subsample.size())
          + (subsample.size() == 1 ? " row" : " rows");
    } else if (approximation instanceof Approximation.Coreset) {
      return "The coreset's posterior";
    } else if (approximation instanceof Approximation.Draws) {
      return "The distribution behind the draws";
    }
    return approximation instanceof Approximation.Corrected
        ? "The corrected Laplace approximation"
        : "The Laplace approximation";
  }

  /** Its options, for programs. */
  public static Datum.Fields options(Approximation approximation) {
    Datum.Fields fields = Datum.fields();
    if (approximation instanceof Approximation.Langevin run) {
      LangevinScheme scheme = run.scheme();
      fields =
          fields
              .with("steps", run.steps())
              .with("step_size", scheme.sizes().first())
              .with("decay", scheme.sizes().decay())
              .with("preconditioned", new Datum.Flag(scheme.preconditioned()));
      return scheme.gradient() instanceof LangevinScheme.Minibatch batch
          ? fields
              .with("batch", batch.size())
              .with("control_variates", new Datum.Flag(batch.controlVariates()))
          : fields;
    } else if (approximation instanceof Approximation.Subsample subsample) {
      return fields.with("size", subsample.size());
    } else if (approximation instanceof Approximation.Coreset coreset) {
      return fields.with("coreset_weights", coreset.weightColumn());
    } else if (approximation instanceof Approximation.Draws draws) {
      return fields
          .with("draws", Datum.each(draws.files(), file -> Datum.of(file.location())))
          .with("draw_columns", Datum.each(draws.columns(), Datum::of))
          .with("gaussian_draws", new Datum.Flag(draws.gaussian()));
    }
    return fields;
  }

  /** A bracket, for programs. */
  public static Datum bracket(Bracket bracket) {
    return Datum.fields()
        .with("lower", Datum.of(bracket.lower()))
        .with("estimated", Datum.of(bracket.estimated()))
        .with("proved", Datum.of(bracket.proved()))
        .with(
            "basis",
            CertificateData.part(
                bracket.upper().known(), known -> Datum.of(known.basis().label())));
  }

  /** A lower bound for a table, rounded down. */
  public static Datum lower(Bracket bracket) {
    return bracket.lower().isPresent()
        ? Datum.of(Words.roundedDown(bracket.lower().getAsDouble(), 3))
        : Datum.ABSENT;
  }

  /** An upper bound for a table, rounded up. */
  public static Datum upper(UpperBound bound) {
    return CertificateData.part(
        bound.known(), known -> Datum.of(Words.roundedUp(known.value(), 3)));
  }
}
