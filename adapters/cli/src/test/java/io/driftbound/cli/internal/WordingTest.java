package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.Driftbound;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.remedy.internal.Wording;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each front end words the remedies in its own way, and none shows a token. */
class WordingTest {
  private static final String MARK = "[\uFDD0-\uFDEF]";
  private static final String FLAG_OR_COMMAND = "(?<![-\\w])--[a-z]+ |'driftbound ";
  private static final FrontEnd COMMAND = new CommandWording();
  private static final List<FrontEnd> FRONT_ENDS =
      List.of(COMMAND, ClientWording.PYTHON, ClientWording.R);

  @TempDir static Path folder;

  /** Skewed counts, under a title that draws a warning, with a column named like a flag. */
  private static Path counts;

  @BeforeAll
  static void writeData() throws IOException {
    counts =
        Files.writeString(
            folder.resolve("counts.csv"),
            "A title\ny,x,--samples\n0,1,a\n0,2,b\n1,3,a\n0,4,b\n3,5,a\n1,6,b\n0,2,a\n");
  }

  static Stream<Arguments> remedies() {
    return Stream.of(
        Arguments.of(
            Argument.SAMPLES.of(0), "--samples 0", "`samples=0`", "`samples = 0`", "sample size 0"),
        Arguments.of(
            Argument.STEP_SIZE.of(), "--step-size", "`step_size`", "`step_size`", "step size"),
        Arguments.of(
            Argument.EFFECTS.of(),
            "--effects",
            "`effects=True`",
            "`effects = TRUE`",
            "the option for effects"),
        Arguments.of(
            Argument.FAMILY.of("poisson", "negative-binomial"),
            "--family poisson or negative-binomial",
            "`family=\"poisson\"` or `\"negative-binomial\"`",
            "`family = poisson` or `\"negative-binomial\"`",
            "family 'poisson' or 'negative-binomial'"),
        Arguments.of(
            Argument.PRIOR_ON.of("'sd ~ exponential(1)'"),
            "--prior-on 'sd ~ exponential(1)'",
            "`prior_on=\"sd ~ exponential(1)\"`",
            "`prior_on = \"sd ~ exponential(1)\"`",
            "a prior statement 'sd ~ exponential(1)'"),
        Arguments.of(
            Argument.GAUSSIAN_FIT.of("a$1\\.json"),
            "--gaussian-fit a$1\\.json",
            "`approximation=(mean, covariance)`",
            "`approximation = list(mean =, covariance =)`",
            "a Gaussian fit 'a$1\\.json'"),
        Arguments.of(
            Remedy.Action.TAKE_EXACT_DRAWS,
            "--exact-draws FILE writes",
            "`result.draws` gives",
            "`posterior::as_draws_df(result)` gives",
            "a request for exact draws gives"));
  }

  @ParameterizedTest
  @MethodSource("remedies")
  void aRemedyHasWordsInEachFrontEnd(
      Remedy remedy, String command, String python, String r, String plain) {
    assertThat(
            Stream.of(COMMAND, ClientWording.PYTHON, ClientWording.R, Wording.PLAIN)
                .map(wording -> wording.finish("see " + remedy)))
        .containsExactly("see " + command, "see " + python, "see " + r, "see " + plain);
  }

  @Test
  void everyFlagThatAMessageCanNameIsOneOfTheCommands() {
    Set<String> flags =
        Main.commandLine(COMMAND).getSubcommands().values().stream()
            .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
            .collect(Collectors.toSet());
    assertThat(
            Stream.of(Argument.values())
                .filter(one -> !Set.of(Argument.CONSTANT, Argument.DATA).contains(one))
                .map(one -> COMMAND.words(one.of())))
        .isSubsetOf(flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --family=poisson --tolerance=0.001          | What to try
          --family=poisson --samples=0                | What to try
          --family=poisson --approximation=ula --steps=2 --samples=200 | What to try
          --family=poisson --approximation=ula --step-size=50 | would be stable
          --family=logistic                           | for counts
          --family=poisson --effects                  | has no group term
          --family=poisson --prior-on=z~flat          | names 'z'
          --family=poisson --sigma=1                  | goes with
          --family=poisson --batch=3                  | goes with
          --family=poisson --tolerance=-1             | must be a positive number
          --family=poisson --tolerance=wide           | is not a double
          --family=poisson --set=threads=many         | threads
          --family=poisson --gaussian-fit=absent.json | does not exist
          --family=poisson --stan=absent.stan         | gives the whole model
          """)
  void noFormatShowsATokenAndNoClientAFlag(String options, String expected) throws IOException {
    for (FrontEnd frontEnd : FRONT_ENDS) {
      Path out = Files.createTempDirectory(folder, "out");
      List<String> arguments = new ArrayList<>(List.of(options.split(" ")));
      arguments.add("--verbose");
      Stream.of("json", "csv", "html")
          .forEach(ending -> arguments.add("--also=" + out.resolve("report." + ending)));
      Invocation run = certify(frontEnd, "y ~ x", arguments.toArray(String[]::new));
      StringBuilder all = new StringBuilder(run.out() + run.err());
      try (Stream<Path> files = Files.list(out)) {
        for (Path file : files.toList()) {
          all.append(Files.readString(file));
        }
      }
      assertThat(all).containsIgnoringWhitespaces(expected).doesNotContainPattern(MARK);
      if (!frontEnd.equals(COMMAND)) {
        assertThat(run.out() + run.err()).doesNotContainPattern(FLAG_OR_COMMAND);
      }
    }
  }

  @Test
  void onlyTheCommandSpeaksOfPlan() {
    String[] chain = {"--family=poisson", "--approximation=ula", "--steps=2", "--samples=200"};
    assertThat(certify(COMMAND, "y ~ x", chain).out())
        .containsIgnoringWhitespaces(". 'driftbound plan' tunes these for a budget.");
    assertThat(certify(ClientWording.R, "y ~ x", chain).out())
        .containsIgnoringWhitespaces("or `approximation = \"skew\"`. No")
        .doesNotContain("plan", "budget");
  }

  @Test
  void aUsersTextThatLooksLikeAFlagIsLeftAlone() {
    assertThat(certify(ClientWording.PYTHON, "y ~ `--samples`", "--family=poisson").out())
        .contains("--samples");
    assertThat(certify(ClientWording.PYTHON, "y ~ x", "--prior=--samples 0").err())
        .startsWith("Error: `prior` must be")
        .contains("but is '--samples 0'");
  }

  @Test
  void theParsersRefusalsAreInAClientsWords() {
    assertThat(certify(ClientWording.PYTHON, "y ~ x", "--step-sise=1").err())
        .isEqualToIgnoringNewLines(
            "Error: There is no option `step_sise`. Did you mean 'step_size'?");
    assertThat(certify(ClientWording.R, "y ~ x", "--outt=1").err()).doesNotContain("'out'");
    assertThat(certify(ClientWording.R, "y ~ x", "--prior-sd=wide").err())
        .contains("option `prior_sd`: 'wide'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "html"})
  void aJavaCallerGetsPlainWords(String format) throws IOException {
    Model model = Model.of(counts.toString(), "y ~ x").withFamily(Family.poisson());
    try (Driftbound driftbound = Driftbound.builder().set("format", format).build()) {
      Certificate certificate = driftbound.run(CertifyRequest.of(model).withSamples(0));
      StringWriter written = new StringWriter();
      driftbound.write(certificate.report(), written);
      assertThat(written.toString()).isNotEmpty().doesNotContainPattern(MARK + "|--s");
      assertThat(certificate.warnings()).anyMatch(one -> one.endsWith("set the lines to skip."));
      assertThatThrownBy(() -> driftbound.run(CertifyRequest.of(model.withEffects(true))))
          .hasMessageStartingWith("The option for effects reports");
    }
  }

  private static Invocation certify(FrontEnd frontEnd, String formula, String... options) {
    return Invocation.through(
        frontEnd,
        Stream.concat(Stream.of("certify", counts, "--formula=" + formula), Stream.of(options))
            .toArray());
  }
}
