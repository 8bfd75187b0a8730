package io.driftbound.posterior.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The proof as a user meets it. */
class ProvedCertificateTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();
  private static final Model VOTES = Model.of("../examples/anes96.csv", "vote ~ .");

  /** A user's family: Poisson's likelihood, with no envelopes. */
  private record Unproved() implements Family {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public Response response() {
      return Response.COUNT;
    }

    @Override
    public double logLikelihood(double y, double eta) {
      return y * eta - Math.exp(eta);
    }

    @Override
    public double slope(double y, double eta) {
      return y - Math.exp(eta);
    }

    @Override
    public double weight(double y, double eta) {
      return Math.exp(eta);
    }

    @Override
    public double weightSlope(double y, double eta) {
      return Math.exp(eta);
    }
  }

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private static String words(Certificate certificate) {
    return certificate.report().blocks().toString();
  }

  @Test
  void theProofIsTheSameUnderEverySeed() {
    CertifyRequest request = CertifyRequest.of(VOTES).withSamples(0);
    Certificate first = DRIFTBOUND.run(request.withSeed(1));
    assertThat(DRIFTBOUND.run(request.withSeed(2)).whitened()).isEqualTo(first.whitened());
    assertThat(first.whitened().w1().proved().known().orElseThrow().value()).isBetween(0.434, 2.0);
    assertThat(first.whitened().w1().lower()).isEmpty();
  }

  @Test
  void aGoodApproximationIsProvedNearlyAsTightlyAsItIsEstimated() {
    Bracket w1 =
        DRIFTBOUND
            .run(
                CertifyRequest.of(
                    Model.of("../examples/randhie.csv", "mdvis ~ .").withFamily(Family.poisson())))
            .whitened()
            .w1();
    assertThat(w1.proved().known().orElseThrow().value())
        .isBetween(
            w1.estimated().known().orElseThrow().value(),
            1.4 * w1.estimated().known().orElseThrow().value());
  }

  @Test
  void aFamilyWithNoEnvelopesStillGetsTheEstimatedBracket() {
    Model model = Model.of("../examples/anes96.csv", "TVnews ~ age");
    Certificate mine = DRIFTBOUND.run(CertifyRequest.of(model.withFamily(new Unproved())));
    Certificate builtIn = DRIFTBOUND.run(CertifyRequest.of(model.withFamily(Family.poisson())));
    assertThat(mine.whitened().w1().estimated().known().orElseThrow().value())
        .isCloseTo(builtIn.whitened().w1().estimated().known().orElseThrow().value(), within(1e-8));
    assertThat(mine.whitened().w1().proved()).isInstanceOf(UpperBound.Absent.class);
    assertThat(words(mine)).contains("supplies no envelopes");
  }

  @Test
  void aWeakProofNamesTheRareLevelAndItsRows(@TempDir Path folder) throws IOException {
    String rows =
        IntStream.range(0, 400)
            .mapToObj(i -> (i < 3 ? 1 : i % 2) + "," + i % 7 + "," + (i < 3 ? "rare" : "common"))
            .collect(Collectors.joining("\n"));
    Path data = Files.writeString(folder.resolve("data.csv"), "y,x,kind\n" + rows);
    assertThat(
            words(
                DRIFTBOUND.run(
                    CertifyRequest.of(Model.of(data.toString(), "y ~ .")).withSamples(0))))
        .contains("The proof says little", "'kindrare', which rests on a rare level: 3 of 400 rows")
        .containsPattern("lines [234], [234], [234],");
  }
}
