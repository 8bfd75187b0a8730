package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Stop;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.certify.DensityRequest;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.Matrix;
import io.driftbound.progress.Progress;
import io.driftbound.report.Sink;
import io.driftbound.target.NamedDensity;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Runs that stop at their verdict, at a time limit, or on an interrupt. */
class StoppingTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();
  private static final CertifyOptions POOR =
      CertifyOptions.defaults().withApproximation(Densities.meanField(100));

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private static Certificate certify(NamedDensity density, CertifyOptions options) {
    return DRIFTBOUND.run(DensityRequest.of(density).withOptions(options));
  }

  private static String written(Certificate certificate, String format) throws IOException {
    StringWriter out = new StringWriter();
    DRIFTBOUND.adapter(Sink.class, format).write(certificate.report(), out);
    return out.toString().replaceAll("\\s+", " ");
  }

  /**
   * The certificate of a run whose thread is interrupted at the first report that meets a
   * condition.
   */
  private static Certificate interruptedAt(
      Predicate<String> moment, NamedDensity density, CertifyOptions options) {
    AtomicBoolean done = new AtomicBoolean();
    Progress listener =
        (task, part, total) -> {
          if (moment.test(task + " " + part) && !done.getAndSet(true)) {
            Thread.currentThread().interrupt();
          }
        };
    try (Driftbound driftbound = Driftbound.builder().progress(listener).build()) {
      Certificate found = driftbound.run(DensityRequest.of(density).withOptions(options));
      assertThat(Thread.interrupted()).as("the interrupt is left for the caller").isTrue();
      return found;
    }
  }

  @Test
  void aPoorFitStopsAtItsVerdictWithNoSample() throws IOException {
    Certificate found =
        certify(Densities.levelled(100), POOR.withVerdictOnly(true).withExactDraws(true));
    assertThat(found.stopped()).isEqualTo(Stop.VERDICT);
    assertThat(found.verdict()).isEqualTo(Verdict.EXCEEDS);
    assertThat(found.marginals().worst()).contains("x1");
    assertThat(found.marginals().w1().lower().orElseThrow()).isBetween(0.1, 0.54);
    assertThat(found.marginals().w1().upper().known()).isEmpty();
    assertThat(found.diagnostics()).isEmpty();
    assertThat(found.exactDraws()).isEmpty();
    assertThat(found.warnings()).singleElement().asString().contains("before it had a sample");
    assertThat(found.evaluations()).isLessThan(5000);
    assertThat(written(found, "text"))
        .startsWith("The Gaussian fit has 'x1' off by over")
        .contains("assumed");
    assertThat(written(found, "json")).contains("\"stopped\" : \"verdict\"", "\"sd\" : null");
    assertThat(written(found, "html") + written(found, "csv")).contains("x1").doesNotContain("NaN");
  }

  @Test
  void aGoodFitIsWithinOnlyAfterASampleThatPassed() {
    Certificate found =
        certify(Densities.gammas(2, 2000), CertifyOptions.defaults().withVerdictOnly(true));
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.WITHIN);
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
  }

  @Test
  void aFitThatIsTooWideWaitsForASample() {
    Approximation wide =
        new Approximation.GaussianFit(new double[] {Math.log(50)}, Matrix.diagonal(0.2));
    Certificate found =
        certify(
            Densities.gammas(1, 50),
            CertifyOptions.defaults().withApproximation(wide).withVerdictOnly(true));
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.EXCEEDS);
    assertThat(found.stopped()).isEqualTo(Stop.VERDICT);
    assertThat(found.diagnostics()).isPresent();
  }

  @Test
  void aLimitThatIsNotReachedChangesNothing() {
    Certificate free = certify(Densities.gammas(2, 5), CertifyOptions.defaults());
    Certificate limited =
        certify(
            Densities.gammas(2, 5), CertifyOptions.defaults().withTimeLimit(Duration.ofDays(1)));
    assertThat(limited.stopped()).isEqualTo(Stop.PRECISION);
    assertThat(limited.coefficients()).isEqualTo(free.coefficients());
  }

  @Test
  void aLimitEndsAWaitForAModelThatNeverReplies() throws IOException {
    NamedDensity stuck =
        Densities.of(
            1,
            x -> {
              while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
              }
              throw new IllegalStateException("interrupted");
            });
    Certificate found =
        certify(stuck, CertifyOptions.defaults().withTimeLimit(Duration.ofMillis(300)));
    assertThat(Thread.interrupted()).isFalse();
    assertThat(found.stopped()).isEqualTo(Stop.TIME);
    assertThat(List.of(found.verdict(), found.marginals().verdict()))
        .containsOnly(Verdict.UNDECIDED);
    assertThat(written(found, "text")).contains("may or may not meet", "cut short", "more time");
    assertThat(written(found, "html") + written(found, "csv") + written(found, "json"))
        .doesNotContain("NaN");
  }

  @Test
  void anInterruptKeepsTheVerdictThatTheProgressLineHasShown() {
    Certificate found =
        interruptedAt(
            task -> task.startsWith("So far exceeds: 'x1' is over"), Densities.levelled(100), POOR);
    assertThat(found.stopped()).isEqualTo(Stop.TIME);
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.EXCEEDS);
    assertThat(found.diagnostics()).isEmpty();
  }

  @Test
  void anInterruptKeepsASampleThatHasPassed() {
    Certificate found =
        interruptedAt("Sampling 600"::equals, Densities.gammas(2, 2000), CertifyOptions.defaults());
    assertThat(found.stopped()).isEqualTo(Stop.TIME);
    assertThat(found.diagnostics().orElseThrow().samples()).isEqualTo(600);
    Coefficient.Moments rate = found.coefficients().get(0).exact().orElseThrow();
    assertThat(rate.mean()).isCloseTo(2000, within(4 * rate.meanError()));
  }

  @Test
  void aLimitMustBePositive() {
    assertThatThrownBy(() -> POOR.withTimeLimit(Duration.ZERO))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Time limit");
  }
}
