package io.driftbound.standard.draws.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.draws.Bookkeeping;
import io.driftbound.draws.DrawFile;
import io.driftbound.failure.InputException;
import io.driftbound.table.DataSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvDrawReaderTest {
  private static final String SAMPLED =
      """
      # method = sample (Default)
      #     num_warmup = 3
      #     save_warmup = true
      #     thin = 2
      lp__,a,b
      -1,91,0
      -1,92,0
      # Adaptation terminated
      # 0.5, 0.25
      -1,1,0
      -1,2,0
      #  Elapsed Time: 0.01 seconds (Warm-up)
      """;

  private static final String VARIATIONAL =
      """
      # method = variational
      lp__,log_p__,log_g__,a,b
      # Stepsize adaptation complete.
      0,0,0,9,0
      0,-3,-0.5,1,0
      0,-4,-0.2,2,0
      """;

  private static final String FRAME =
      """
      "","a","b",".chain",".iteration",".draw"
      "1",2,0,2,1,2
      "2",1,0,1,1,1
      """;

  @TempDir private Path folder;

  private DrawFile read(byte[] bytes) throws IOException {
    return new CsvDrawReader()
        .read(
            new DataSource(Files.write(folder.resolve("fit.csv"), bytes).toString()),
            names -> names);
  }

  private DrawFile read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private Bookkeeping bookkeeping(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("fit.csv"), text);
    return new CsvDrawReader()
        .readAnnotated(new DataSource(file.toString()), names -> names)
        .bookkeeping();
  }

  @Test
  void keepsTheLogDensitiesOfTheRowsThatAreDraws() throws IOException {
    Bookkeeping said = bookkeeping(VARIATIONAL);
    assertThat(said.posterior().orElseThrow().name()).isEqualTo("log_p__");
    assertThat(said.posterior().orElseThrow().values()).containsExactly(-3, -4);
    assertThat(said.approximation().orElseThrow().values()).containsExactly(-0.5, -0.2);
    assertThat(bookkeeping("lp__,a,.draw\n-2,2,2\n-1,1,1\n").posterior().orElseThrow().values())
        .containsExactly(-1, -2);
    assertThat(bookkeeping("lp__,log_p__,a\n0,nan,2\n0,nan,1\n")).isEqualTo(Bookkeeping.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b;1,2;3,4 | UNSTATED",
        "a,.chain;1,1;3,1 | UNSTATED",
        "a,.chain;1,1;3,2 | CHAINS",
        "a,accept_stat__;1,1;3,1 | CHAINS",
        "lp_approx__,a;1,2;3,4 | RESAMPLING",
        "'# resampled = TRUE;a,.chain;1,1;3,2' | RESAMPLING",
        "'#resampled=0;a,b;1,2;3,4' | CHAINS"
      })
  void tellsHowTheRowsWereMade(String lines, Bookkeeping.Making making) throws IOException {
    assertThat(bookkeeping(lines.replace(';', '\n')).making()).isEqualTo(making);
  }

  static Stream<Arguments> files() {
    String unadapted = SAMPLED.replace("# Adaptation terminated\n", "");
    return Stream.of(
        Arguments.of(SAMPLED, false),
        Arguments.of("\uFEFF" + SAMPLED.replace("\n", "\r\n"), false),
        Arguments.of(unadapted, false),
        Arguments.of(unadapted.replace("= true", "= 1"), false),
        Arguments.of("# warmup=1\n# save_warmup=1\nlp__,a,b\n0,9,0\n0,1,0\n0,2,0\n", false),
        Arguments.of(
            "# warmup=200\n# save_warmup=0\nlp__,a,b\n# Adaptation terminated\n0,1,0\n0,2,0\n",
            false),
        Arguments.of(
            "# num_warmup = 9\n# save_warmup = 1\n# algorithm = fixed_param\na,b\n1,0\n2,0\n",
            false),
        Arguments.of(VARIATIONAL, true),
        Arguments.of(VARIATIONAL.replace("0,0,0,9", "0,,,9"), true),
        Arguments.of(VARIATIONAL.replaceAll("#.*\n", ""), true),
        Arguments.of(VARIATIONAL.replace("0,0,0,9,0\n", ""), true),
        Arguments.of("# algorithm=meanfield\nlp__,a,b\n0,9,0\n0,1,0\n0,2,0\n", true),
        Arguments.of("# method = laplace\nlog_p__,log_q__,a,b\n-1,0,1,0\n-1,0,2,0\n", true),
        Arguments.of(
            "# method = pathfinder\nlp_approx__,lp__,a,b\n-inf, -1, 1, 0\n-1, nan, 2, 0\n", false),
        Arguments.of(FRAME, false),
        Arguments.of("a;b\n1,0;0,0\n2,0;0,0\n", false));
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyKindOfFileGivesItsDrawsAlone(String text, boolean gaussian) throws IOException {
    DrawFile file = read(text);
    assertThat(file.names()).containsExactly("a", "b");
    assertThat(file.draws()).isDeepEqualTo(new double[][] {{1, 0}, {2, 0}});
    assertThat(file.gaussian()).isEqualTo(gaussian);
  }

  @ParameterizedTest
  @CsvSource({
    "chain, draw", "chain__, iter__", "chain, iteration", "walker, step", "Chain, Iteration",
    "CHAIN, ITER", ".chain, .iteration", "chain, lp__", "lp__, step", "lp__, .iteration"
  })
  void putsChainsThatTakeTurnsOneAfterAnother(String chain, String step) throws IOException {
    for (String rows :
        List.of("1,0,1/2,0,4/1,5,2/2,5,5/1,10,3/2,10,6", "1,0,1/1,5,2/1,10,3/2,0,4/2,5,5/2,10,6")) {
      DrawFile file = read(chain + "," + step + ",a\n" + rows.replace('/', '\n'));
      assertThat(file.names()).containsExactly("a");
      assertThat(file.draws()).isDeepEqualTo(new double[][] {{1}, {2}, {3}, {4}, {5}, {6}});
    }
  }

  @Test
  void ordersShuffledRowsOfChainsWithNames() throws IOException {
    assertThat(
            read("Unnamed: 0,chain,draw,a\n7,chain:1,2,2\n3,chain:2,1,3\n5,chain:1,1,1\n").draws())
        .isDeepEqualTo(new double[][] {{1}, {2}, {3}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"step,a/2.5,0/1.5,0", "step,a/2,0/5,0/3,0/5,0", "X,a/1,0/2,0/3,0", "draw/1/2/3"})
  void aParameterMayHaveACountersName(String rows) throws IOException {
    DrawFile file = read(rows.replace('/', '\n'));
    assertThat(file.names()).containsExactly(rows.split("/")[0].split(","));
    assertThat(file.draws()[0][0]).isEqualTo(Double.parseDouble(rows.split("/")[1].split(",")[0]));
  }

  @Test
  void onlyArvizsPosteriorHoldsVariables() throws IOException {
    assertThat(
            read(",chain,draw,\"('posterior', 'a')\",\"('sample_stats',"
                    + " 'lp')\",\"('log_likelihood', 'y[0]', 0)\"\n"
                    + "0,0,0,1.5,2,3\n")
                .names())
        .containsExactly("('posterior', 'a')");
  }

  /** Each line has a model's names, and the variables that hold them, in the same order. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      textBlock =
          """
          (Intercept) & glo & go'k; ('posterior', 'Intercept') & ('posterior', 'g[0]', 'lo') & ('posterior', 'g[1]', "o'k")
          x & glo & glo:hb; x & ('g[0]', np.str_('lo')) & ('g:h[0]', 'lo, b')
          factor(k)2 & factor(k)10; ('posterior', 'C(k)', 2) & ('posterior', 'C(k)', 10)
          (Intercept) & glo & x:glo & glo:z & x:glo:hb; Intercept & g[lo] & x:g[lo] & z:g[lo] & x:g:h[lo, b]
          flagTRUE & I(x^2) & log(z) & poly(x, 2)1 & poly(x, 2)2; flag & I(x ** 2) & np.log(z) & poly(x, 2)[0] & poly(x, 2)[1]
          (Intercept) & gNew York & glo:hb & flagTRUE; Intercept & g[T.New York] & g[T.lo]:h[T.b] & flag[T.True]
          factor(k)2 & relevel(g, "lo")hi & `my var`; C(k)[T.2.0] & C(g, Treatment(reference='lo'))[T.hi] & Q('my var')
          (Intercept) & b_x & b1; Intercept & b_x & b[T.1]
          sigma & sd[g:(Intercept)] & sd[g:x] & b[x g:a]; y_sigma & 1|g_sigma & x|g_sigma & x|g[a]
          (Intercept) & dispersion; Intercept & alpha
          theta[1] & theta[2] & m[1,2]; theta[0] & theta[1] & ('posterior', 'm[0,1]', 1, 2)
          theta[1] & theta[2]; ('theta[0]', 'Choate') & ('theta[1]', 'Exeter')
          theta[0] & theta[1]; ('theta[0]', 1) & ('theta[1]', 2)
          """)
  void matchesPythonsNames(String model, String file) {
    List<String> names = List.of(model.split(" & "));
    List<String> variables = List.of(file.split(" & "));
    List<String> shuffled = new ArrayList<>(variables);
    Collections.reverse(shuffled);
    Map<String, String> found = new CsvDrawReader().match(names, shuffled);
    assertThat(names.stream().map(found::get)).containsExactlyElementsOf(variables);
  }

  @Test
  void otherContrastsAreNotTakenForTreatments() {
    assertThat(
            new CsvDrawReader().match(List.of("glo"), List.of("C(g, Sum)[lo]", "C(g, Sum)[S.lo]")))
        .isEmpty();
  }

  @Test
  void aUserMayNameATupleByItsLabelOrItsPlace() {
    List<String> variables = List.of("('posterior', 'g[0]', 'lo')", "('posterior', 'g[1]', 'mid')");
    for (String name : List.of("g[mid]", "g[1]")) {
      assertThat(new CsvDrawReader().find(name, variables)).contains(variables.get(1));
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("a,b\n1,2\nNA,3\n", "line 3 .*'a' is missing"),
        Arguments.of("a,b\n1,2\n1,inf\n", "line 3 .*'b' is"),
        Arguments.of("a,b\n1,2\na,b\n3,4\n", "(?i)header.*repeat|repeat.*header"),
        Arguments.of("a,.log_weight\n1,0\n2,-1\n", "resample_draws"),
        Arguments.of(SAMPLED.substring(0, SAMPLED.indexOf("# Adapt")), "all warm-up"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .message()
        .containsPattern(message);
  }

  @Test
  void damagedFilesGiveFiniteDrawsOrAClearError() throws IOException {
    Random random = new Random(1);
    List<String> pieces =
        List.of(
            ",",
            "\n",
            "\r",
            "#",
            "\"",
            ";",
            "\t",
            " ",
            "=",
            "1e999",
            "nan",
            "-",
            "\0",
            "é",
            ".chain",
            "a",
            "log_g__",
            "99999999999999999999",
            "# thin = 0\n");
    int read = 0;
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder(List.of(SAMPLED, VARIATIONAL, FRAME).get(trial % 3));
      for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(random.nextInt(8) == 0 ? 60 : 3),
            pieces.get(random.nextInt(pieces.size())));
      }
      try {
        DrawFile file =
            read(
                text.toString()
                    .getBytes(
                        trial % 7 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1));
        assertThat(List.of(file.draws()))
            .isNotEmpty()
            .allMatch(
                draw ->
                    draw.length == file.names().size()
                        && Arrays.stream(draw).allMatch(Double::isFinite));
        read++;
      } catch (InputException e) {
        assertThat(e.getMessage()).contains("fit.csv").doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(Math.min(read, refused)).isGreaterThan(300);
  }
}
