package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Weights;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Group slopes on columns far from 0, in balanced layouts with unit errors. */
class FarColumnsTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private Model model(String formula, Family family, CharSequence table) throws IOException {
    return Model.of(Files.writeString(folder.resolve("data.csv"), table).toString(), formula)
        .withFamily(family);
  }

  /** Each group has four rows, at ±1 from the centre of each column. */
  private static String table(double[] centres, double[][] effects) {
    StringBuilder table = new StringBuilder("y,x,z,g\n");
    for (int g = 0; g < effects[0].length; g++) {
      for (int i = 0; i < 4; i++) {
        int x = i % 2 == 0 ? 1 : -1;
        int z = i < 2 ? 1 : -1;
        double y = effects[0][g] + x * effects[1][g] + z * effects[2][g];
        table.append(y + "," + (centres[0] + x) + "," + (centres[1] + z) + "," + g + "\n");
      }
    }
    return table.toString();
  }

  /** Least-squares effects of the centred columns, uncorrelated, with mean 0 and just these sds. */
  private static double[][] effects(int groups, double... sds) {
    double[][] effects = new double[sds.length][];
    Arrays.setAll(
        effects,
        c ->
            Vectors.of(
                groups, g -> sds[c] * Math.sqrt(2) * Math.cos(2 * Math.PI * (c + 1) * g / groups)));
    return effects;
  }

  /**
   * The posterior of the slope's sd s, by sums over the intercept's parts a along the slope and b
   * across it. Where the centre times s is small they are on the scale of the intercept's sd, and
   * otherwise of the centred one's.
   *
   * @param logPrior that of the two sds, beside a uniform correlation
   */
  private static Quadrature logSlopeSd(
      double centre, int groups, double spread, DoubleBinaryOperator logPrior) {
    return Quadrature.of(
        -Math.log(centre) - 6,
        2,
        200,
        t -> {
          double s = Math.exp(t);
          double[] terms = new double[60 * 60];
          for (int i = 0; i < terms.length; i++) {
            double b = Math.exp(-5 + Math.floorDiv(i, 60) / 7.0);
            double u = (i % 60 - 29.5) / 6;
            boolean small = centre * s < 4;
            double width = small ? b : 0.3;
            double along = width * Math.sinh(u) + (small ? centre * s : 0);
            double sd = Math.hypot(along - centre * s, b);
            double first = along * along + b * b + 0.25;
            double second = s * s + 0.25;
            double determinant = first * second - Math.pow(along * s, 2);
            terms[i] =
                logPrior.applyAsDouble(sd, s)
                    + Math.log(s * b * b / (sd * sd) * width * Math.cosh(u))
                    - (groups - 1) / 2.0 * Math.log(determinant)
                    - groups * (4 * second + spread * spread * first) / determinant / 2;
          }
          return Weights.logSum(terms);
        });
  }

  /** The middle case has mass both where the effects cancel and where the slopes are all but 0. */
  @ParameterizedTest
  @CsvSource({"2000, 1.5, 0.99, 1", "2000, 1.16, 0.2, 0.8", "1e8, 2.5, 0.99, 1"})
  void weighsTheModeWhereTheEffectsCancel(double centre, double spread, double least, double most)
      throws IOException {
    Model model =
        model(
                "y ~ x + (x | g)",
                Family.gaussian(1),
                table(new double[] {centre, 0}, effects(24, 2, spread, 0)))
            .withPrior(new Prior.Flat())
            .withPriorOn("sd ~ student_t(3, 0, 2.5)");
    Quadrature exact =
        logSlopeSd(
            centre,
            24,
            spread,
            (sd, s) -> -2 * (Math.log1p(sd * sd / 18.75) + Math.log1p(s * s / 18.75)));

    assertThat(exact.mean(t -> t > -3 ? 1 : 0)).isBetween(least, most + 1e-9);
    exact.assertMoments(DRIFTBOUND.run(CertifyRequest.of(model)), "sd[g:x]", Math::exp);
  }

  @Test
  void findsItUnderTheDefaultPrior() throws IOException {
    Model model =
        model(
                "y ~ x + (x | g)",
                Family.gaussian(1),
                table(new double[] {60, 0}, effects(40, 2, 1.5, 0)))
            .withPrior(new Prior.Flat());
    DoubleBinaryOperator logPrior =
        (sd, s) ->
            Math.log(sd * s / Math.pow(Math.hypot(sd, s), 3)) - Math.hypot(sd, s) / Math.sqrt(2);

    logSlopeSd(60, 40, 1.5, logPrior)
        .assertMoments(DRIFTBOUND.run(CertifyRequest.of(model)), "sd[g:x]", Math::exp);
  }

  /**
   * The data fix each effect far better than the others' spread does, so it is its least-squares
   * one. Under the default prior the two slopes must cancel each other, and here they do.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsTheEffectsOfSeveralFarColumns(boolean byDefault) throws IOException {
    double[] centres = {2000, 500};
    double[][] effects = effects(12, 30, 10, 20);
    if (byDefault) {
      effects[1] =
          Vectors.scaled(1 / centres[0], Vectors.plus(effects[0], -centres[1], effects[2]));
    }
    Model flat =
        model("y ~ x + z + (x + z | g)", Family.gaussian(1), table(centres, effects))
            .withPrior(new Prior.Flat())
            .withEffects(true);
    Certificate found =
        DRIFTBOUND.run(
            CertifyRequest.of(byDefault ? flat : flat.withPriorOn("sd ~ cauchy(0, 20)")));

    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    double[] written = {
      effects[0][0] - centres[0] * effects[1][0] - centres[1] * effects[2][0],
      effects[1][0],
      effects[2][0]
    };
    List<String> columns = List.of("(Intercept)", "x", "z");
    for (int c = 0; c < written.length; c++) {
      Coefficient.Moments effect =
          Quadrature.coefficient(found, "b[" + columns.get(c) + " g:0]").exact().orElseThrow();
      assertThat(effect.mean())
          .isCloseTo(written[c], within(4.5 * effect.meanError() + 0.02 * Math.abs(written[c])));
    }
  }
}
