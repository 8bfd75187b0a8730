package io.driftbound.groups.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.rows.Engine;
import io.driftbound.source.internal.RegressionSource;
import io.driftbound.standard.draws.internal.CsvDrawReader;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.standard.kernel.internal.ScalarKernel;
import io.driftbound.target.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The sparse factorisation and the gradients, against the plain density of crossed and nested
 * terms.
 */
class SparseAlgebraTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private Opened open(String formula, Family family, Prior prior) throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    StringBuilder table = new StringBuilder("y,x,a,b,c\n");
    for (int i = 0; i < 900; i++) {
      table.append(
          "%d,%s,%d,%d,%d%n"
              .formatted(
                  random.nextInt(6),
                  random.nextGaussian(),
                  random.nextInt(110),
                  random.nextInt(100),
                  random.nextInt(4)));
    }
    Model model =
        Model.of(Files.writeString(folder.resolve("data.csv"), table).toString(), formula)
            .withFamily(family)
            .withPrior(prior);
    Engine engine = new LocalEngine(1);
    Backends backends =
        new Backends(
            DRIFTBOUND.adapter(LinearAlgebra.class, "ejml"),
            DRIFTBOUND.adapter(RandomStreams.class, "xoshiro"),
            Progress.SILENT,
            () -> engine,
            ScalarKernel::new,
            new CsvDrawReader(),
            null);
    return backends.pipeline(1).open(new RegressionSource(model));
  }

  /** If the log density falls by |ε|²/2 at the draw for every ε, both the mode and H are right. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x | a) + (1 | b) + (x | c)",
        "(1 | c/b)",
        "(x || a) + (0 + x | c)",
        "(1 | a) + (1 | b)"
      })
  void theConditionalOfAGaussianModelIsExact(String terms) throws IOException {
    try (Opened opened =
        open("y ~ x + " + terms, Family.gaussian(), new Prior.WeaklyInformative())) {
      Nested nested = opened.posterior().capability(Nested.class).orElseThrow();
      RandomStream random = DRIFTBOUND.adapter(RandomStreams.class, "xoshiro").stream(1, 0);
      double[] theta = Vectors.scaled(0.5, random.normals(nested.dimension()));
      ConditionalFit fit = nested.model().given(theta).orElseThrow();
      Layout layout = nested.model().layout();
      for (int trial = 0; trial < 5; trial++) {
        double[] normals = Vectors.scaled(trial, random.normals(layout.size()));
        double[] latent = fit.draw(normals);
        double[] point = Vectors.joined(theta, fit.scales().uncentred(latent, layout));
        double plain =
            new Uncentred(nested).evaluate(new double[][] {point}).logDensities()[0]
                - fit.scales().logVolume(layout);
        assertThat(plain + Vectors.dot(normals, normals) / 2 - fit.conditional().logDeterminant())
            .isCloseTo(fit.logMarginal(), within(1e-7));
        assertThat(
                nested.model().scaleTerms(fit.scales())
                    + nested.model().latentTerms(latent, fit.scales()))
            .isCloseTo(plain, within(1e-7));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theUncentredGradientIsThatOfTheDensity(boolean counts) throws IOException {
    try (Opened opened =
        open(
            "y ~ x + (x | c) + (1 | a)",
            counts ? Family.negativeBinomial() : Family.gaussian(),
            counts ? new Prior.Rstanarm() : new Prior.Brms())) {
      Target density = new Uncentred(opened.posterior().capability(Nested.class).orElseThrow());
      SplittableRandom random = new SplittableRandom(2);
      double[] point = Vectors.of(density.dimension(), j -> 0.3 * random.nextGaussian());
      double[] gradient = density.evaluate(new double[][] {point}).gradients()[0];
      for (int j = 0; j < point.length; j++) {
        double[] axis = Vectors.unit(point.length, j);
        double[] sides =
            density
                .evaluate(
                    new double[][] {
                      Vectors.plus(point, 1e-5, axis), Vectors.plus(point, -1e-5, axis)
                    })
                .logDensities();
        assertThat(gradient[j])
            .isCloseTo((sides[0] - sides[1]) / 2e-5, within(1e-5 * (1 + Math.abs(gradient[j]))));
      }
    }
  }
}
