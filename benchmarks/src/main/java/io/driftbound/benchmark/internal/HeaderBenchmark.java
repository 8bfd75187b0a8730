package io.driftbound.benchmark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What the precompiled header saves: a Stan program's build in an empty cache, then that of one
 * like it, and then a third with the header withheld. Each time is a run's, less that of the same
 * run once its program is built.
 */
final class HeaderBenchmark {
  private static final Path EXAMPLE = Path.of("examples/models/lifetimes.stan");
  private static final String DATA = "examples/models/lifetimes.json";

  private HeaderBenchmark() {}

  static void run() {
    if (System.getenv("CMDSTAN") == null) {
      System.out.println("header: not run, since CMDSTAN is not set");
      return;
    }
    try {
      Path folder = Files.createTempDirectory("driftbound-header-");
      try {
        measure(folder);
      } finally {
        try (Stream<Path> files = Files.walk(folder)) {
          files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void measure(Path folder) throws IOException {
    double first = buildSeconds(folder, "first");
    double second = buildSeconds(folder, "second");
    long bytes = 0;
    try (Stream<Path> files = Files.list(folder.resolve("driftbound/stan"))) {
      for (Path header : files.filter(file -> file.toString().endsWith(".gch")).toList()) {
        bytes += Files.size(header);
        // A compiler passes over a header that it cannot read, and parses the source.
        Files.write(header, new byte[0]);
      }
    }
    double without = buildSeconds(folder, "third");
    System.out.printf(
        Locale.ROOT,
        "Stan builds, seconds: the first %.1f, a second %.1f, which is %.2f of it; a second with no"
            + " header %.1f; the header takes %.0f MB%n",
        first,
        second,
        second / first,
        without,
        bytes / 1e6);
  }

  /** The file's name is in the C++, so each copy of the example is a new program. */
  private static double buildSeconds(Path folder, String name) throws IOException {
    List<String> command =
        List.of(
            "env",
            "XDG_CACHE_HOME=" + folder,
            "bin/driftbound",
            "certify",
            "--stan",
            Files.copy(EXAMPLE, folder.resolve(name + ".stan")).toString(),
            "--stan-data",
            DATA);
    double building = Run.of(command).seconds();
    return building - Run.of(command).seconds();
  }
}
