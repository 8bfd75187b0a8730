package io.driftbound.source.internal;

import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.report.Datum;
import io.driftbound.target.NamedDensity;
import java.util.List;
import java.util.Optional;

/** A Java density that its user declares log-concave, with a point to climb from. */
public record LogConcaveSource(NamedDensity density, double[] start) implements Source {
  private static final String DECLARATION =
      "The bounds assume that the density is log-concave, as declared. Draws near one mode cannot"
          + " see another.";

  @Override
  public Opened open(Pipeline pipeline) {
    return new Opened(
        Posterior.logConcave(density, start, pipeline.algebra()),
        new Subject(Datum.ABSENT, "", Optional.empty(), List.of(DECLARATION), List.of()));
  }
}
