package io.driftbound.source.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.modes.internal.Exploration;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Streams;
import io.driftbound.report.Datum;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.internal.CheckedDensity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Any density with named values: a user's own in Java, or a model in another program. */
public record DensitySource(NamedDensity density, Optional<double[]> start) implements Source {
  static final String ASSUMPTION =
      "The bounds are assumed, the lower ones as well as the upper: they rest on the posterior"
          + " having no mass that the search for modes and the sampler never saw, such as a far"
          + " mode or a narrow funnel. No sample can rule that out.";
  private static final String HASH = "sha256";

  @Override
  public Opened open(Pipeline pipeline) {
    Posterior posterior =
        new Exploration(
                new CheckedDensity(density),
                start.stream().toList(),
                pipeline.algebra(),
                pipeline.random(Streams.MODES),
                pipeline.progress())
            .unsearched();
    Map<String, String> origin = new TreeMap<>(density.origin());
    Optional<String> sha256 = Optional.ofNullable(origin.remove(HASH));
    int d = posterior.frame().dimension();
    Datum.Fields data = Datum.fields();
    for (Map.Entry<String, String> entry : origin.entrySet()) {
      data = data.with(entry.getKey(), entry.getValue());
    }
    return new Opened(
        posterior,
        new Subject(
            data.with("dimension", d)
                .with("family", Datum.ABSENT)
                .with("rows", Datum.ABSENT)
                .with("rows_dropped", Datum.ABSENT),
            "The model"
                + (origin.isEmpty()
                    ? ""
                    : origin.entrySet().stream()
                        .filter(entry -> !entry.getKey().endsWith(HASH))
                        .map(entry -> entry.getKey() + " '" + entry.getValue() + "'")
                        .collect(Collectors.joining(", ", " (", ")")))
                + " has "
                + Words.count(d)
                + (d == 1 ? " unconstrained coordinate." : " unconstrained coordinates."),
            sha256,
            List.of(),
            List.of(ASSUMPTION)));
  }
}
