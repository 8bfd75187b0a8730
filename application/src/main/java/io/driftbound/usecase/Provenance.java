package io.driftbound.usecase;

import io.driftbound.report.Datum;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What is needed to repeat a result.
 *
 * @param version Driftbound's version
 * @param backends the adapter used for each port, by configuration key
 * @param sha256 the hash of the data, if there was any
 */
public record Provenance(
    String version, long seed, Map<String, String> backends, Optional<String> sha256) {

  /** The provenance as a report gives it to programs. */
  public Datum data() {
    Datum.Fields chosen = Datum.fields();
    for (Map.Entry<String, String> backend : backends.entrySet()) {
      chosen = chosen.with(backend.getKey(), backend.getValue());
    }
    return Datum.fields()
        .with("version", version)
        .with("seed", seed)
        .with("backends", chosen)
        .with("sha256", sha256.map(Datum::of).orElse(Datum.ABSENT))
        .with("java", Runtime.version().toString());
  }

  /** The provenance as a report gives it to people. */
  public String sentence() {
    String chosen =
        backends.entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
    return "Driftbound "
        + version
        + ", seed "
        + seed
        + ", "
        + chosen
        + sha256.map(hash -> ", data SHA-256 " + hash.substring(0, 12)).orElse("")
        + ".";
  }
}
