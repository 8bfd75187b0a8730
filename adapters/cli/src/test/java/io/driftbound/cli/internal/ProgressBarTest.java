package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final StringWriter terminal = new StringWriter();
  private final AtomicLong nanos = new AtomicLong();
  private final ProgressBar bar = new ProgressBar(new PrintWriter(terminal), nanos::get);

  @Test
  void quickWorkShowsNothing() {
    nanos.set(1_900_000_000L);
    bar.report("Reading", 1, 2);
    bar.close();
    assertThat(terminal.toString()).isEmpty();
  }

  @Test
  void slowWorkShowsABarThatIsThenWiped() {
    nanos.set(2_100_000_000L);
    bar.report("Reading", 1, 2);
    String line = "Reading [" + "#".repeat(15) + " ".repeat(15) + "] 50%";
    bar.close();
    assertThat(terminal).hasToString("\r" + line + "\r\r" + " ".repeat(line.length()) + "\r");
  }

  @Test
  void theTimeLeftFollowsThePaceSoFar() {
    bar.report("Sampling", 10, 100);
    nanos.set(3_000_000_000L);
    bar.report("Sampling", 40, 100);
    assertThat(terminal.toString()).endsWith("40%, about 6 s left\r");
  }
}
