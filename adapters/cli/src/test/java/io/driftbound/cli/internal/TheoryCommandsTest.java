package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code bound} and {@code study}, as a user runs them. */
class TheoryCommandsTest {
  private static final Path EXAMPLES = Path.of("../../examples/studies");

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... args) {
    return Main.run(args, new PrintWriter(out), new PrintWriter(err));
  }

  private JsonNode json(String... args) throws IOException {
    assertThat(
            run(Stream.concat(Stream.of(args), Stream.of("--format=json")).toArray(String[]::new)))
        .as(err::toString)
        .isZero();
    return new ObjectMapper().readTree(out.toString());
  }

  /** A study file, from text with semicolons for new lines and backticks for quotes. */
  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.conf"), text.replace(';', '\n').replace('`', '"'))
        .toString();
  }

  @ParameterizedTest
  @CsvSource({
    "geometric --C 2 --rho 0.5 --epsilon 0.1, 0.288539008",
    "concave --k 4 --epsilon 0.1, 0.025",
    "polynomial --C 16 --alpha 3 --beta 2 --epsilon 0.5, 1",
    "tails --ell 1 --K 2 --R 2 --epsilon 1, 1.473081906",
    "zigzag --C 3 --alpha 3 --beta 2 --epsilon 0.1, 0.0375",
    "hmc --C 0.5 --rho 0.5 --epsilon 0.4, 0.288539008",
    "pdmp --CF 4 --CA 2 --epsilon-F 0.05 --epsilon-A 0.3 --alpha 2 --beta 2, 0.4"
  })
  void evaluatesATheorem(String arguments, double expected) throws IOException {
    JsonNode result = json(("bound " + arguments).split(" "));
    assertThat(result.at("/w1/upper").asDouble()).isCloseTo(expected, within(1e-9));
    assertThat(result.at("/basis").asText()).isEqualTo("assumed");
    assertThat(result.at("/w1/exact").isNull()).isTrue();
  }

  @Test
  void givesAReasonInPlaceOfAnOverflow() throws IOException {
    JsonNode result = json("bound tails --ell 100 --K 1 --R 100 --epsilon 1".split(" "));
    assertThat(result.at("/w1/upper").isNull()).isTrue();
    assertThat(result.at("/reason").asText()).contains("too large");
  }

  @ParameterizedTest
  @CsvSource({
    "geometric --C 1 --rho 1 --epsilon 1, --rho must",
    "geometric --C 0.9 --rho 0.5 --epsilon 1, --C must",
    "geometric --C 1 --rho 0.5 --epsilon NaN, --epsilon must",
    "geometric --C 1 --epsilon 1, needs --rho",
    "geometric --C 1 --rho 0.5 --epsilon 1 --beta 2, no use for --beta",
    "polynomial --C 7 --alpha 3 --beta 2 --epsilon 1, --C must be at least beta^alpha = 8",
    "polynomial --C 7 --alpha 1 --beta 2 --epsilon 1, --alpha must",
    "tails --ell -1 --K 1 --R 1 --epsilon 1, --ell must",
    "tails --ell 1 --K 0 --R 1 --epsilon 1, --K must",
    "zigzag --C 1 --alpha 2 --beta 0 --epsilon 1, --beta must",
    "hmc --C 0 --rho 0.5 --epsilon 1, --C must",
    "pdmp --CF 4 --CA 0 --epsilon-F 0 --epsilon-A 1 --alpha 2 --beta 2, --CA must",
    "pdmp --CF 4 --CA 1 --epsilon-F -1 --epsilon-A 1 --alpha 2 --beta 2, --epsilon-F must",
    "geometrc, Did you mean"
  })
  void refusesImpossibleConstants(String arguments, String message) {
    assertThat(run(("bound " + arguments).split(" "))).isEqualTo(2);
    assertThat(err.toString()).contains(message);
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void keepsEveryExampleUnderItsBounds(Path example) throws IOException {
    JsonNode result = json("study", example.toString(), "--steps=400000");
    double exact = result.at("/w1/exact").asDouble();
    double noise = 5 * result.at("/simulation/standard_error").asDouble();
    assertThat(result.at("/w1/upper").asDouble()).isGreaterThanOrEqualTo(exact).isPositive();
    assertThat(result.at("/w1/simulated").asDouble())
        .isCloseTo(exact, within(noise + 0.02 * exact));
    assertThat(result.at("/warnings")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "drift=`-x^2*sign(x)`;approximate-drift=`-abs(x)*x`|0|estimated",
        "drift=`5e4 - x`;approximate-drift=`5e4 + 0.5 - x`;noise=3|0.5|estimated",
        "drift=`-x + 60*tanh(60*x)`;approximate-drift=`-x`|59.2021154392|estimated",
        "process=hmc;drift=`-x`;approximate-drift=`0.1 - x`;mass=4;refresh=0.3|0.1|estimated",
        "target{type=gaussian,mean=[1,2],sd=3};perturbation.shift=[0.3,0.4]|4.5|proved",
        "process=zigzag;target{type=gaussian,mean=[0,0]};perturbation.scale=4|0.6266570687|proved",
        "process=switching;level=2;approximate-rate-on=3|0.5|proved"
      })
  void findsTheExactDistance(String study, double exact, String basis) throws IOException {
    JsonNode result = json("study", file(study), "--steps=0");
    assertThat(result.at("/w1/exact").asDouble()).isCloseTo(exact, within(1e-8));
    assertThat(result.at("/w1/upper").asDouble()).isBetween(exact, 4 * exact + 1e-12);
    assertThat(result.at("/basis").asText()).isEqualTo(basis);
    assertThat(result.at("/warnings")).isEmpty();
  }

  @Test
  void staysAboveASimulationWhereNothingIsExact() throws IOException {
    String study =
        "process=zigzag;target{type=mixture,separation=[1,1]};perturbation{shift=[0.5,0],scale=1.2}";
    JsonNode result = json("study", file(study), "--steps=200000");
    assertThat(result.at("/w1/exact").isNull()).isTrue();
    assertThat(result.at("/w1/simulated").asDouble())
        .isBetween(0.4, result.at("/w1/upper").asDouble());
  }

  @Test
  void doesNotPretendToSimulateAcrossADeepValley() throws IOException {
    JsonNode result =
        json("study", file("target{type=mixture,separation=30};perturbation.shift=0.01"));
    assertThat(result.at("/w1/simulated").isNull()).isTrue();
    assertThat(result.at("/simulation/note").asText()).contains("mixes too slowly");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "assumption{type=concave,k=2}|Stein factor",
        "assumption{type=geometric,C=10,rho=0.001}|coupled copies",
        "assumption{type=tails,ell=5,K=1.5,R=1}|curvature",
        "process=hmc;assumption{C=0.1,rho=0.5}|under the exact distance",
        "process=zigzag;assumption{C=0.1,alpha=2,beta=1}|under the exact distance"
      })
  void dropsAFalseAssumption(String declaration, String evidence) throws IOException {
    JsonNode result =
        json("study", file("drift=`-x`;approximate-drift=`1 - x`;" + declaration), "--steps=0");
    assertThat(result.at("/w1/upper").asDouble()).isBetween(1.0, 1.000001);
    assertThat(err.toString()).contains("Warning", "refuted", evidence);
  }

  @Test
  void takesTheProcessFromTheConfiguration() throws IOException {
    assertThat(
            json("study", file("flow-error=1"), "--set=process=switching", "--steps=0")
                .at("/process")
                .asText())
        .isEqualTo("switching");
  }

  @Test
  void plotsTheDensitiesAndTheError() {
    assertThat(
            run(
                "study",
                EXAMPLES.resolve("double-well.conf").toString(),
                "--steps=0",
                "--format=html"))
        .isZero();
    assertThat(out.toString()).contains("<svg", "Stationary densities", "Drift error");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "drift=`-x`;approximate-drift=`-x^2`|has no stationary law",
        "drift=`-x`|needs 'approximate-drift'",
        "drift=`-y`;approximate-drift=`-x`|drift: The expression",
        "drfit=`-x`|The known keys are approximate-drift",
        "process=leapfrog|The known ones are",
        "drift=`-x`;approximate-drift=`-x`;lower=1;upper=0|lower must be less than upper",
        "drift=`-x`;target.type=gaussian|cannot be used",
        "target.type=gaussian|needs a perturbation",
        "target.type=cauchy;perturbation.scale=2|one of 'gaussian', 'mixture'",
        "target.type=gaussian;perturbation.shift=[1,2]|dimension, 1",
        "target{type=gaussian,covariance=[[1,2],[2,1]]};perturbation.scale=2|target.covariance"
            + " must",
        "process=switching;assumption.CF=4|takes exactly",
        "process=switching;rate-error=1|rate-error must",
        "process=hmc;drift=`-x`;approximate-drift=`-x`;refresh=tuned|built-in target",
        "process=zigzag;drift=`-x`;approximate-rate{plus=x,minus=`0`}|negative rate"
      })
  void refusesABadStudy(String study, String message) throws IOException {
    assertThat(run("study", file(study))).isEqualTo(2);
    assertThat(err.toString()).contains("a.conf", message);
    assertThat(out.toString()).isEmpty();
  }
}
