package io.driftbound.benchmark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A mean-field fit of a large model, at sizes ten times apart: our processor time for each gradient
 * beside the model's own, and our memory. {@code DRIFTBOUND_LARGE_MODEL} may name another command
 * that takes a size, and prints its fit when {@code fit} follows that.
 */
final class LargeBenchmark {
  private static final int[] SIZES = {10_000, 20_000, 100_000};

  private LargeBenchmark() {}

  static void run() {
    String model =
        Objects.requireNonNullElse(
            System.getenv("DRIFTBOUND_LARGE_MODEL"), "python3 benchmarks/peers/large.py");
    for (int size : SIZES) {
      String command = model + " " + size;
      Path fit = Path.of("benchmarks/target/fit-" + size + ".json");
      try {
        Files.writeString(fit, Run.of(List.of((command + " fit").split(" ", 0))).output());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      List<String> certify =
          List.of(
              "bin/driftbound",
              "certify",
              "--model",
              command,
              "--gaussian-fit",
              fit.toString(),
              "--format",
              "json");
      measure(
          size,
          "the verdict only",
          Stream.concat(certify.stream(), Stream.of("--verdict-only")).toList());
      measure(size, "the whole table", certify);
    }
  }

  private static void measure(int size, String what, List<String> command) {
    Run run = Run.quietly(command);
    double gradients = Double.parseDouble(run.field("evaluations"));
    Benchmarks.print(
        "%,d coordinates, %s: %,.0f gradients in %.1f s and %.0f MB; each takes us %.0f"
            + " microseconds and the model %.0f, a ratio of %.1f",
        size,
        what,
        gradients,
        run.seconds(),
        run.peakMegabytes(),
        1e6 * run.ownSeconds() / gradients,
        1e6 * run.modelSeconds() / gradients,
        run.ownSeconds() / run.modelSeconds());
  }
}
