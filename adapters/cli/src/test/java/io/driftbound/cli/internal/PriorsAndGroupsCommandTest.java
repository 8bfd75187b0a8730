package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Priors and group terms, as the command takes and reports them. */
class PriorsAndGroupsCommandTest {
  private static final String TABLE =
      """
      x,g,b,n,z,e,w,one,id,line,apart
      0.5,a,0,0,12.5,1,1,k,1,2,0
      1.5,b,1,3,31,2,2,k,2,4,0
      2,a,0,41,18.25,4,1,k,3,5,0
      3.5,b,0,2,44,1,3,k,4,8,0
      4,a,1,150,-3,8,1,k,5,9,1
      6.5,b,1,7,27.5,2,1,k,6,14,1
      7,a,0,0,60,1,5,k,7,15,1
      9,b,1,19,35,3,1,k,8,19,1
      """;

  @TempDir private Path folder;

  private Invocation run(String command, String formula, String options) throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), TABLE);
    return Invocation.of(
        Stream.concat(
                Stream.of(command, data, "--formula", formula),
                ProgramOptions.words(options).stream())
            .toArray());
  }

  private static List<String> each(Invocation run, String list, String key) {
    return run.json().at(list).findValuesAsText(key);
  }

  /** The laws are those of prior_summary in rstanarm 2.21.3, and of get_prior in brms 2.18.0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          b ~ x + g; logistic; normal(0, 2.5) normal(0, 0.83666) normal(0, 4.67707)
          b ~ x + g; probit; normal(0, 3.98942) normal(0, 1.33512) normal(0, 7.46353)
          n ~ x + offset(log(e)); poisson; normal(0, 2.5) normal(0, 0.83666)
          n ~ x; negative-binomial; normal(0, 2.5) normal(0, 0.83666) exponential(1)
          z ~ x; gaussian; normal(28.1563, 48.4986) normal(0, 16.2307) exponential(0.0515479)
          z ~ 0 + x; gaussian; normal(0, 16.2307) exponential(0.0515479)
          b ~ x; logistic --weights w --prior rstanarm; normal(0, 2.5) normal(0, 0.83666)
          b ~ x; probit --prior brms; student_t(3, 0, 2.5) flat
          n ~ x + offset(log(e)); poisson --prior brms; student_t(3, 0.75617, 2.7) flat
          n ~ x; negative-binomial --prior brms; student_t(3, 1.5, 2.7) flat gamma(0.01, 0.01)
          z ~ x + (1 | e); gaussian --prior brms; student_t(3, 29.2, 19.1) flat student_t(3, 0, 19.1) student_t(3, 0, 19.1) lkj(1)
          """)
  void statesThePriorsOfRstanarmAndBrms(String formula, String family, String laws)
      throws IOException {
    Invocation run =
        run("sample", formula, "--sampler laplace --steps 5 --format json --family " + family);
    assertThat(String.join(" ", each(run, "/model/priors", "law"))).isEqualTo(laws);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (x | g); sd[g:(Intercept)] sd[g:x] cor[g:(Intercept),x]
          (x || g); sd[g:(Intercept)] sd[g:x]
          (0 + x | factor(e)) + (1 | g); sd[factor(e):x] sd[g:(Intercept)]
          (1 | g/b); sd[g:(Intercept)] sd[b:g:(Intercept)]
          (1 | g:b); sd[g:b:(Intercept)]
          (0 + g | e); sd[e:ga] sd[e:gb] cor[e:ga,gb]
          """)
  void namesTheScalesAsLme4Does(String terms, String names) throws IOException {
    Invocation run =
        run(
            "sample",
            "z ~ " + terms,
            "--family gaussian --sampler laplace --steps 5 --format json");
    assertThat(String.join(" ", each(run, "/coefficients", "name")))
        .isEqualTo("(Intercept) sigma " + names);
  }

  /**
   * The exact draws, under another program's names, must show no error; with one sd tripled they
   * must.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          false; b_Intercept shape sd_g__Intercept sd_g__x cor_g__Intercept__x r_g[a,Intercept] r_g[a,x] r_g[b,Intercept] r_g[b,x]
          true; (Intercept) reciprocal_dispersion Sigma[g:(Intercept),(Intercept)] Sigma[g:x,x] Sigma[g:x,(Intercept)] b[(Intercept)_g:a] b[x_g:a] b[(Intercept)_g:b] b[x_g:b]
          """)
  void readsTheDrawsOfRstanarmAndBrms(boolean variances, String names) throws IOException {
    Path draws = folder.resolve("draws.csv");
    String options =
        "--family negative-binomial --effects --prior-on 'sd ~ gamma(8, 30)' --prior-on 'dispersion"
            + " ~ gamma(9, 9)' --samples 1500 --format json ";
    assertThat(run("certify", "n ~ (x | g)", options + "--exact-draws '" + draws + "'").exit())
        .isZero();
    List<String> lines = Files.readAllLines(draws);
    for (double stretch : new double[] {1, 3}) {
      StringBuilder text =
          new StringBuilder('"' + names.replace(" ", "\",\"").replace("_g:", " g:") + "\"\n");
      for (String line : lines.subList(1, lines.size())) {
        double[] v =
            Arrays.stream(line.split(",", -1)).limit(9).mapToDouble(Double::parseDouble).toArray();
        v[3] *= stretch;
        if (variances) {
          v[4] *= v[2] * v[3];
          v[2] *= v[2];
          v[3] *= v[3];
        }
        text.append(
            Arrays.stream(v).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n")));
      }
      Invocation run =
          run(
              "certify",
              "n ~ (x | g)",
              options + "--seed 2 --draws '" + Files.writeString(draws, text) + "'");
      assertThat(each(run, "/coefficients", "name")).hasSize(9);
      assertThat(run.number("/marginals/w1/lower"))
          .isBetween(stretch == 1 ? 0.0 : 3.0, stretch == 1 ? 0.0 : 9.0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          certify; z ~ (1 | one); --family gaussian; only one level
          certify; z ~ (1 | id); --family gaussian; only one row
          certify; line ~ x; --family gaussian; perfect fit
          certify; b ~ (1 | factor(b)); --family gaussian --prior brms; perfect fit
          certify; z ~ x * e + w + g + b; --family gaussian --prior flat; too few rows
          certify; apart ~ x; --prior brms; separated
          certify; z ~ x | g; --family gaussian; brackets of its own
          certify; z ~ (1 | g) + (x | g); --family gaussian; Two terms
          certify; z ~ x; --family gaussian --effects; no group term
          certify; b ~ x; --prior-on 'sigma ~ flat'; only of --family gaussian
          certify; b ~ x; --prior-on 'slope ~ flat'; Did you mean 'slopes'
          certify; b ~ x; --prior-on 'x ~ nromal(0, 1)'; Did you mean 'normal'
          certify; b ~ x; --prior-on 'x ~ normal(0)'; normal(mean, scale)
          certify; b ~ x; --prior-on 'x ~ student_t(0, 0, 1)'; positive
          certify; b ~ x; --prior-on 'x ~ flat' --prior-on 'x ~ flat'; two priors
          certify; n ~ x; --family negative-binomial --prior-on 'dispersion ~ flat'; no posterior
          certify; z ~ (1 | g); --family gaussian --prior flat --prior-on 'sd ~ flat'; do not fix 'sd[g:(Intercept)]'
          certify; z ~ x; --family gaussian --samples 0; unknown sigma
          certify; b ~ (1 | g); --approximation corrected; has group terms
          plan; b ~ x; --tolerance 0.1 --prior-on 'x ~ cauchy(0, 1)'; has the prior cauchy(0, 1)
          sample; b ~ (1 | g); --sampler mala; use --sampler hmc
          """)
  void refusesWithTheCause(String command, String formula, String options, String cause)
      throws IOException {
    Invocation run = run(command, formula, options);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
