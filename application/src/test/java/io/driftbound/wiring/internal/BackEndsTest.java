package io.driftbound.wiring.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Swapping a back end changes a certificate by no more than its stated tolerance. */
class BackEndsTest {
  private static final Model LOGISTIC = Model.of("../examples/anes96.csv", "vote ~ .");
  private static final Model POISSON =
      Model.of("../examples/randhie.csv", "mdvis ~ .").withFamily(Family.poisson());

  private static Certificate certify(Model model, String key, String value) {
    try (Driftbound driftbound = Driftbound.builder().set(key, value).build()) {
      return driftbound.run(CertifyRequest.of(model).withSamples(1000));
    }
  }

  /** Every whitened bound, and every mean and sd in units of its sd. */
  private static double[] figures(Certificate certificate) {
    DoubleStream bounds =
        Stream.of(certificate.whitened().w1(), certificate.whitened().w2())
            .flatMapToDouble(
                one ->
                    DoubleStream.of(
                        one.lower().orElseThrow(),
                        one.estimated().known().orElseThrow().value(),
                        one.proved().known().orElseThrow().value()));
    return DoubleStream.concat(
            bounds,
            certificate.coefficients().stream()
                .flatMapToDouble(
                    one ->
                        DoubleStream.of(
                                one.approximateMean(),
                                one.exact().orElseThrow().mean(),
                                one.exact().orElseThrow().sd())
                            .map(value -> value / one.approximateSd())))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"kernel, simd, scalar", "linalg, ejml, commons-math"})
  void arithmeticBackEndsAgreeToRounding(String key, String first, String second) {
    for (Model model : List.of(LOGISTIC, POISSON)) {
      assertThat(figures(certify(model, key, first)))
          .containsExactly(figures(certify(model, key, second)), within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"xoshiro, jdk", "xoshiro, mersenne", "jdk, mersenne"})
  void generatorsAgreeToMonteCarloError(String first, String second) {
    Certificate one = certify(LOGISTIC, "rng", first);
    Certificate other = certify(LOGISTIC, "rng", second);
    assertThat(one.whitened().w1().proved()).isEqualTo(other.whitened().w1().proved());
    assertThat(one.coefficients())
        .zipSatisfy(
            other.coefficients(),
            (a, b) -> {
              Coefficient.Moments left = a.exact().orElseThrow();
              Coefficient.Moments right = b.exact().orElseThrow();
              assertThat(left.mean())
                  .isNotEqualTo(right.mean())
                  .isCloseTo(
                      right.mean(), within(4 * Math.hypot(left.meanError(), right.meanError())));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "7"})
  void theThreadCountChangesNoBit(String threads) {
    assertThat(certify(POISSON, "threads", threads).report().data())
        .isEqualTo(certify(POISSON, "threads", "1").report().data());
  }

  @Test
  void theVectorKernelIsTheOneThatRuns() {
    assertThat(certify(LOGISTIC, "kernel", "auto").provenance().backends())
        .containsEntry("kernel", "simd");
  }
}
