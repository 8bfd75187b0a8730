package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.driftbound.line.LawPair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A study's {@code w2.exact}, against closed forms. */
class StudyW2Test {
  @TempDir Path folder;

  /** The result for a text with semicolons for new lines and backticks for quotes. */
  private JsonNode study(String text) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.conf"), text.replace(';', '\n').replace('`', '"'));
    return Invocation.of("study", file, "--steps=0", "--format=json").json();
  }

  static Stream<Arguments> closedForms() {
    return Stream.of(
        Arguments.of("drift=`-x`;approximate-drift=`-x`", 0),
        Arguments.of("drift=`-x`;approximate-drift=`1e-4 - x`", 1e-4),
        Arguments.of("drift=`-x`;approximate-drift=`-4*(x - 1)`", Math.hypot(1, 0.5)),
        Arguments.of("process=hmc;drift=`-x/1e6`;approximate-drift=`-x/4e6`", 1000),
        // A law and its double are as far apart as the root of its second moment.
        Arguments.of("drift=`-1`;approximate-drift=`-0.5`;lower=0", Math.sqrt(2)),
        Arguments.of("drift=`-4*x/(3 + x^2)`;approximate-drift=`-4*x/(12 + x^2)`", Math.sqrt(3)),
        Arguments.of("drift=`0`;approximate-drift=`1/x`;lower=0;upper=1", Math.sqrt(1.0 / 30)),
        Arguments.of("process=zigzag;drift=`x - x^3`;approximate-drift=`x - 2 - (x - 2)^3`", 2),
        Arguments.of(
            "target{type=gaussian,mean=[1,2],covariance=[[2,1],[1,2]]};perturbation{scale=4,shift=[4,0]}",
            Math.sqrt(5 + 4 * 0.25)),
        Arguments.of(
            "target{type=mixture,separation=[0,0,0]};perturbation{scale=4,shift=[0,4,0]}",
            Math.sqrt(1 + 3 * 0.25)),
        Arguments.of("target{type=mixture,separation=[3,0]};perturbation.shift=[0,0.3]", 0.3),
        Arguments.of(
            "target{type=gaussian,covariance=[[1,0],[0,2]]};perturbation.noise{alpha=1,v=3}",
            Math.hypot(Math.sqrt(2.5) - 1, Math.sqrt(6) - Math.sqrt(2))),
        Arguments.of("process=switching;level=2;approximate-rate-on=2", 2 * Math.sqrt(1.0 / 30)),
        Arguments.of("process=switching;level=2;approximate-rate-off=2", 2 * Math.sqrt(1.0 / 30)),
        Arguments.of("process=switching;speed=50;rate-on=0.5;flow-error=5", 0.1),
        Arguments.of("process=switching;rate-on=300;rate-off=900;flow-error=0.1", 0.1),
        // Beta(p, 1) has the quantiles u^(1/p).
        Arguments.of(
            "process=switching;rate-on=0.01;approximate-rate-on=0.02",
            Math.sqrt(1.0 / 201 - 2.0 / 151 + 1.0 / 101)));
  }

  @ParameterizedTest
  @MethodSource("closedForms")
  void isTheClosedForm(String text, double expected) throws IOException {
    JsonNode result = study(text);
    assertThat(result.at("/w2/exact").isNumber()).isTrue();
    assertThat(result.at("/w2/exact").asDouble())
        .isCloseTo(expected, within(1e-9 + 1e-6 * expected))
        .isGreaterThanOrEqualTo(result.at("/w1/exact").asDouble());
  }

  /**
   * A tilt ε moves the mass tanh(εδ/2)/2 between modes δ apart, and the monotone coupling takes it
   * from the inner tail of one to that of the other. So it travels between δ − 12 and δ.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6, 1e-8})
  void findsASliverOfMassThatCrossesAValley(double tilt) throws IOException {
    double w2 =
        study("target{type=mixture,separation=200};perturbation.shift=" + tilt)
            .at("/w2/exact")
            .asDouble();
    assertThat(w2 / Math.sqrt(Math.tanh(100 * tilt) / 2)).isBetween(188.0, 200.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 2.8, 3.1})
  void isAbsentWhereTheTailsAreTooHeavy(double power) {
    LawPair laws = LawPair.of(x -> -x, x -> -power * x / (2 + x * x));
    assertThat(laws.distance()).isPositive();
    assertThat(laws.w2()).isEmpty();
  }

  @Test
  void isNullForAMixtureWithNoise() throws IOException {
    JsonNode result = study("target{type=mixture,separation=1};perturbation.noise{alpha=1,v=1}");
    assertThat(result.at("/w1/upper").asDouble()).isPositive();
    assertThat(result.at("/w2/exact").isNull()).isTrue();
  }
}
