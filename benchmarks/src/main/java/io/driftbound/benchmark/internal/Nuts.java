package io.driftbound.benchmark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** CmdStan's default four chains on a compiled program. */
record Nuts(Path model, String data) {
  private static final int CHAINS = 4;
  private static final Pattern TOTAL = Pattern.compile("(\\S+) seconds \\(Total\\)");

  /**
   * What the chains did between them, with their warm-up.
   *
   * @param seconds the sum of their own clocks, which is the time on one core
   */
  record Work(long gradients, double seconds) {}

  /** The chains are shared among as many processes as there are cores. */
  void sample() {
    IntStream.rangeClosed(1, CHAINS)
        .parallel()
        .forEach(
            chain ->
                Run.quietly(
                    List.of(
                        model.toString(),
                        "sample",
                        "save_warmup=true",
                        "id=" + chain,
                        "data",
                        "file=" + data,
                        "random",
                        "seed=1",
                        "output",
                        "file=" + output(chain))));
  }

  /** That of the last {@link #sample}. */
  Work work() throws IOException {
    long gradients = 0;
    double seconds = 0;
    for (int chain = 1; chain <= CHAINS; chain++) {
      String text = Files.readString(output(chain));
      List<String> rows = text.lines().filter(line -> !line.startsWith("#")).toList();
      int column = List.of(rows.get(0).split(",", -1)).indexOf("n_leapfrog__");
      gradients +=
          rows.stream().skip(1).mapToLong(row -> Long.parseLong(row.split(",", -1)[column])).sum();
      seconds +=
          Double.parseDouble(TOTAL.matcher(text).results().findFirst().orElseThrow().group(1));
    }
    return new Work(gradients, seconds);
  }

  private Path output(int chain) {
    return Path.of(model + "-" + chain + ".csv");
  }
}
