package io.driftbound.external.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.failure.InputException;
import io.driftbound.program.ModelProgram;
import io.driftbound.program.ModelPrograms;
import io.driftbound.progress.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stan programs, built by the real CmdStan. */
@Tag("programs")
class StanTest {
  private static final String PROGRAM =
      """
      functions {
      #include my parts/shift.stan
      }
      data { real centre; }
      parameters { matrix[1, 2] m; real<lower=0> s; }
      transformed parameters { real twice = 2 * s; }
      model {
        if (m[1, 1] > 50) reject("too far");
        if (m[1, 1] < -50) print("far left");
        if (m[1, 2] > 50) fatal_error("out of cheese");
        to_vector(m) ~ normal(shifted(centre), 1);
        s ~ exponential(1);
      }
      generated quantities { real noise = normal_rng(0, 1); }
      """
          .replace("my parts/shift.stan", "\"my parts/shift.stan\"");

  @TempDir private static Path root;
  private static Path folder;
  private static final List<String> CHATTER = Collections.synchronizedList(new ArrayList<>());

  @BeforeAll
  static void write() throws IOException {
    folder = root.resolve("a folder, with spaces");
    Files.createDirectories(folder.resolve("my parts"));
    Files.writeString(folder.resolve("my model.stan"), PROGRAM);
    Files.writeString(folder.resolve("data.json"), "\uFEFF{\"centre\": 2}");
    Files.writeString(folder.resolve("data.R"), "centre <- 2\n");
    Files.writeString(folder.resolve("wrong.json"), "{\"center\": 2}");
  }

  private static void shiftBy(int amount) throws IOException {
    Files.writeString(
        folder.resolve("my parts/shift.stan"),
        "real shifted(real x) { return x + " + amount + "; }\n");
  }

  private static ModelProgram start(String program, String data, int processes) {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("XDG_CACHE_HOME", root.resolve("a cache").toString());
    return new Launcher(processes, environment)
        .stan(
            folder.resolve(program).toString(),
            Optional.ofNullable(data).map(name -> folder.resolve(name).toString()),
            new ModelPrograms.Supervision(Optional.empty(), Progress.SILENT, CHATTER::add));
  }

  private static double[] gradient(String data, int processes) {
    try (ModelProgram model = start("my model.stan", data, processes)) {
      return model.evaluate(new double[][] {{1, 1, 1}, {0.5, 0, Math.log(3)}}).gradients()[1];
    }
  }

  private static long builds() {
    return CHATTER.stream().filter(line -> line.startsWith("Compiling")).count();
  }

  @Test
  void buildsOnceForTwoFirstRunsAndAgainWhenAnIncludeChanges() throws IOException {
    FileTime began = FileTime.from(Instant.now());
    shiftBy(1);
    CompletableFuture<double[]> other = CompletableFuture.supplyAsync(() -> gradient("data.R", 2));
    // The last entry has the Jacobian: 1 − s.
    assertThat(gradient("data.json", 1))
        .containsExactly(new double[] {2.5, 3, -2}, within(1e-12))
        .containsExactly(other.join());
    assertThat(builds()).isEqualTo(1);

    try (ModelProgram model = start("my model.stan", "data.json", 2)) {
      assertThat(model.names()).containsExactly("m[1,1]", "m[1,2]", "s", "twice");
      assertThat(model.constrain(new double[][] {{1, 2, 0}})[0]).containsExactly(1, 2, 1, 2);
      double[] logs = model.evaluate(new double[][] {{-60, 0, 0}, {60, 0, 0}}).logDensities();
      assertThat(logs[0]).isFinite();
      assertThat(logs[1]).isNaN();
      double none = Double.NaN;
      double[][] points =
          model.unconstrain(new double[][] {{1, -2e-30, 1, none}, {1, none, 1, 2}, {1, 2, -1, -2}});
      assertThat(points[0]).containsExactly(1, -2e-30, 0);
      assertThat(points[1]).containsExactly(none, none, none);
      assertThat(points[2]).containsExactly(none, none, none);
      assertThatThrownBy(() -> model.evaluate(new double[][] {{0, 60, 0}}))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("out of cheese");
    }
    assertThat(CHATTER).contains("far left");
    assertThatThrownBy(() -> start("my model.stan", "wrong.json", 2))
        .hasMessageContainingAll("data do not fit", "centre");
    assertThatThrownBy(() -> start("my model.stan", null, 2))
        .hasMessageContainingAll("needs Stan data", "centre");
    assertThat(builds()).isEqualTo(1);

    shiftBy(2);
    assertThat(gradient("data.json", 1)[1]).isEqualTo(4);
    Path cmdStan = CmdStan.find(System.getenv()).home();
    try (Stream<Path> written =
        Files.find(cmdStan, 99, (file, about) -> about.lastModifiedTime().compareTo(began) > 0)) {
      assertThat(written).as("what was written into CmdStan").isEmpty();
    }
    if (!Files.exists(cmdStan.resolve("stan/src/stan/model/model_header.hpp.gch"))) {
      assertThat(root.resolve("a cache/driftbound/stan"))
          .as("the header, which a compiler that refused it would have had removed")
          .isDirectoryContaining("glob:**.gch");
    }
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files)
          .as("nothing is written beside the program")
          .allMatch(file -> file.toString().matches(".*(\\.stan|\\.json|\\.R|my parts)"));
    }
  }

  @Test
  void aSyntaxErrorNamesItsFileAndLine() throws IOException {
    Files.writeString(
        folder.resolve("broken.stan"),
        "parameters {\n  real mu;\n}\nmodel {\n  mu ~ nomral(0, 1);\n}\n");
    assertThatThrownBy(() -> start("broken.stan", null, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("broken.stan", "line 5", "nomral");
  }
}
