package io.driftbound.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher as a script or a scheduler runs it. */
class LauncherIT {
  private static final String BOUND = "driftbound bound concave --k 4 --epsilon 1";

  /**
   * A checkout whose Maven is a script. It prints colour codes as Maven does, and makes the jar a
   * moment before the libraries that the jar needs.
   */
  private static final String CHECKOUT =
      """
      mkdir -p checkout/{tools,adapters/reader/src/main} && cd checkout && cp -r ../home/bin .
      touch -t 200001010000 pom.xml adapters/reader/{pom.xml,src/main}
      cat >tools/mvn <<'END'
      #!/bin/sh
      echo build >>builds
      printf '\\033[0m'
      mkdir -p adapters/cli/target && cp ../home/driftbound.jar adapters/cli/target
      [ -z "$BROKEN" ] || { printf '\\033[31mNo compiler\\n'; exit 1; }
      sleep 1
      cp -r ../home/lib adapters/cli/target
      END
      chmod +x tools/mvn
      PATH=$PWD/tools:$PWD/bin:$PATH
      """;

  @TempDir static Path installed;
  @TempDir Path folder;

  private record Outcome(int exit, String out, String err) {}

  @BeforeAll
  static void unpack() throws IOException, InterruptedException {
    Path archive = Path.of("target", System.getProperty("archive") + ".tar.gz").toAbsolutePath();
    Process tar =
        new ProcessBuilder("tar", "xzf", archive.toString(), "--strip-components=1")
            .directory(installed.toFile())
            .start();
    assertThat(tar.waitFor()).isZero();
  }

  /** The script goes in a file, so that this JVM's own locale cannot change it. */
  private Process start(String script) throws IOException {
    Files.createSymbolicLink(folder.resolve("home"), installed);
    Files.writeString(folder.resolve("script"), "PATH=$PWD/home/bin:$PATH\n" + script);
    ProcessBuilder builder =
        new ProcessBuilder("bash", "script")
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder.start();
  }

  private Outcome run(String script) throws IOException, InterruptedException {
    Process process = start(script);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), Files.readString(folder.resolve("out")), err);
  }

  private Outcome succeed(String script) throws IOException, InterruptedException {
    Outcome outcome = run(script);
    assertThat(outcome.exit()).as(outcome.err()).isZero();
    return outcome;
  }

  @ParameterizedTest
  @CsvSource({
    "DRIFTBOUND_OPTS, -Xmx256m, -XX:MaxHeapSize=268435456",
    "DRIFTBOUND_OPTS, -Xmx256m, -XX:+UseSerialGC",
    "DRIFTBOUND_OPTS, -XX:MaxRAM=400m, -XX:MaxHeapSize=314572800",
    "DRIFTBOUND_OPTS, -XX:+UseG1GC, -XX:+UseG1GC",
    "DRIFTBOUND_OPTS, -XX:MaxHeapFreeRatio=10 -XX:MinHeapFreeRatio=5, -XX:MaxHeapFreeRatio=10",
    "DRIFTBOUND_OPTS, @options, -XX:+UseG1GC",
    "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC -Xms64m -Xmx128m, -XX:InitialHeapSize=67108864",
    "JDK_JAVA_OPTIONS, -XX:MaxRAMPercentage=10, -XX:MaxRAMPercentage=10"
  })
  void theUsersOptionsWin(String variable, String options, String flag)
      throws IOException, InterruptedException {
    Outcome outcome =
        succeed(
            "echo -XX:+UseG1GC >options; %s='%s -XX:+PrintCommandLineFlags' %s"
                .formatted(variable, options, BOUND));
    assertThat(outcome.out()).contains("0.25");
    assertThat(outcome.err()).contains(flag);
  }

  @Test
  void theIncubatorWarningIsDroppedAfterTheJvmsOwnNote() throws IOException, InterruptedException {
    assertThat(succeed("JAVA_TOOL_OPTIONS=-Xmx256m " + BOUND).err().lines())
        .containsExactly("Picked up JAVA_TOOL_OPTIONS: -Xmx256m");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+NoSuchOption", "-Xms2g -Xmx1g"})
  void aJvmThatCannotStartIsNoFailedCheck(String options) throws IOException, InterruptedException {
    Outcome outcome = run("DRIFTBOUND_OPTS='" + options + "' " + BOUND);
    assertThat(outcome.exit()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("DRIFTBOUND_OPTS").containsPattern("NoSuchOption|heap size");
  }

  @Test
  void aBrokenPlugInIsNoFailedCheck() throws IOException, InterruptedException {
    Outcome outcome =
        run(
            """
            mkdir -p META-INF/services && echo Absent >META-INF/services/io.driftbound.plugin.Adapter
            "$JAVA_HOME/bin/jar" cf broken.jar META-INF
            DRIFTBOUND_PLUGINS=broken.jar \
            """
                + BOUND);
    assertThat(outcome.exit()).isIn(2, 70);
    assertThat(outcome.err()).contains("Absent");
  }

  @Test
  void runsThroughALinkToItsFolderAndWithNoInput() throws IOException, InterruptedException {
    assertThat(succeed("mkdir a; ln -s ../home/bin a/tools; a/tools/" + BOUND + " <&-").out())
        .contains("0.25");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LC_ALL=C", "env -u LC_ALL -u LC_CTYPE LANG=xx_XX.UTF-8"})
  void namesNeedNotBeAsciiInAnyLocale(String locale) throws IOException, InterruptedException {
    Outcome outcome =
        succeed(
            """
            sed '1s/age/âge/' home/examples/anes96.csv >données.csv
            %s driftbound certify données.csv --formula 'vote ~ âge' --out résultat.txt
            cat résultat.txt && rm données.csv résultat.txt
            """
                .formatted(locale));
    assertThat(outcome.out()).contains("âge");
  }

  @Test
  void dataAndConfigurationComeThroughPipes() throws IOException, InterruptedException {
    Outcome outcome =
        succeed(
            "cat home/examples/anes96.csv | driftbound certify - --formula 'vote ~ age'"
                + " --config <(echo rng = jdk) --config=<(echo kernel = scalar)");
    assertThat(outcome.out()).contains("rng=jdk", "kernel=scalar");
  }

  @Test
  void aPipeCanAskForSpark() throws IOException, InterruptedException {
    assertThat(run("echo 'engine = spark' | " + BOUND + " --config /dev/stdin").err())
        .contains("This package has no Spark");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theJvmEndsWithTheLauncher(boolean forcibly)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    Process launcher =
        start(
            "mkfifo data; echo 'include \"absent\"' >c.conf\n"
                + "exec driftbound certify data --formula 'y ~ x' --config c.conf");
    assertThat(launcher.errorReader().readLine()).as("a sign of life").contains("absent");
    ProcessHandle jvm =
        launcher
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .findAny()
            .orElseThrow();
    try {
      assertThat(forcibly ? launcher.toHandle().destroyForcibly() : launcher.toHandle().destroy())
          .isTrue();
      assertThat(launcher.waitFor()).isEqualTo(forcibly ? 137 : 143);
      assertThat(jvm.onExit().get(1, TimeUnit.MINUTES).isAlive()).isFalse();
    } finally {
      jvm.destroyForcibly();
    }
  }

  @Test
  void firstRunsShareOneQuietBuildAndAChangedModuleMakesAnother()
      throws IOException, InterruptedException {
    Outcome outcome =
        succeed(
            CHECKOUT
                + """
                set -e
                driftbound --version & first=$!
                driftbound --version
                wait $first
                echo changed >>builds
                touch -t 209001010000 adapters/reader/src/main/Reader.java
                driftbound --version
                """);
    assertThat(Files.readAllLines(folder.resolve("checkout/builds")))
        .containsExactly("build", "changed", "build");
    assertThat(outcome.err().lines()).containsOnly("Building Driftbound (adapters/cli)...");
  }

  @Test
  void aFailedBuildIsNoFailedCheckAndIsTriedAgain() throws IOException, InterruptedException {
    Outcome outcome = succeed(CHECKOUT + "BROKEN=1 driftbound --version; echo $?; " + BOUND);
    assertThat(outcome.out()).startsWith("2\n").contains("0.25");
    assertThat(outcome.err()).contains("No compiler").doesNotContain("\033");
  }
}
