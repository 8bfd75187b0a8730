package io.driftbound.wiring.internal;

import com.google.inject.Provider;
import io.driftbound.plugin.Settings;
import io.driftbound.rows.RowKernel;
import io.driftbound.usecase.Provenance;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Records the platform on which a result was made. */
public final class Provenances {
  private final Map<String, String> backends = new LinkedHashMap<>();

  private final Provider<RowKernel> kernel;

  @Inject
  Provenances(Settings settings, Provider<RowKernel> kernel) {
    List.of("rng", "linalg", "kernel", "engine")
        .forEach(key -> backends.put(key, settings.text(key)));
    this.kernel = kernel;
  }

  /** Driftbound's version. */
  public static String version() {
    try (InputStream file =
        Objects.requireNonNull(Provenances.class.getResourceAsStream("version.txt"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The provenance of a run with this seed, on data with this hash. */
  public Provenance of(long seed, Optional<String> sha256) {
    Map<String, String> used = new LinkedHashMap<>(backends);
    used.put("kernel", Wiring.unwrapping(kernel::get).name());
    return new Provenance(version(), seed, Collections.unmodifiableMap(used), sha256);
  }

  /** The same for a run that had no rows, and so never chose a kernel. */
  public Provenance withoutRows(long seed, Optional<String> sha256) {
    return new Provenance(version(), seed, Collections.unmodifiableMap(backends), sha256);
  }
}
