package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.report.Sink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * The public API against that of the release, which is listed in {@code config/released-api.txt}.
 */
class PublicApiTest {
  private static final Set<String> NOW = PublicApi.facts();

  private static List<String> released() throws IOException {
    return Files.readAllLines(Path.of("../../config/released-api.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  private static String owner(String fact) {
    return fact.substring(0, fact.indexOf(" | "));
  }

  @Test
  void everythingReleasedIsStillThere() throws IOException {
    Files.write(Path.of("target/public-api.txt"), NOW);
    assertThat(released()).hasSizeGreaterThan(1000);
    assertThat(
            released().stream()
                .filter(fact -> !fact.contains(PublicApi.MUST_IMPLEMENT) && !NOW.contains(fact)))
        .isEmpty();
  }

  @Test
  void aReleasedPlugInHasNothingNewToImplement() throws IOException {
    Set<String> released = Set.copyOf(released());
    Set<String> types = released.stream().map(PublicApiTest::owner).collect(Collectors.toSet());
    assertThat(
            NOW.stream()
                .filter(
                    fact ->
                        fact.contains(PublicApi.MUST_IMPLEMENT)
                            && types.contains(owner(fact))
                            && !released.contains(fact)))
        .isEmpty();
  }

  @Test
  void theFactsTellSignaturesAndObligations() {
    assertThat(PublicApi.of(Sink.class, "domain"))
        .contains(
            "report.Sink | is in driftbound-domain",
            "report.Sink | can be extended",
            "report.Sink | must implement void write(report.Report, java.io.Writer) throws"
                + " (java.io.IOException)");
  }
}
