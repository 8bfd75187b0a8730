package io.driftbound.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged archive and the installed library, as their users meet them. */
class ArchiveIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  @TempDir static Path folder;
  private static Path home;

  private record Outcome(int exit, String out, String err) {}

  @BeforeAll
  static void unpack() throws IOException, InterruptedException {
    Path place = Files.createDirectory(folder.resolve("a folder with spaces"));
    String name = System.getProperty("archive");
    assertThat(
            run(
                    place,
                    "tar",
                    "xzf",
                    Path.of("target", name + ".tar.gz").toAbsolutePath().toString())
                .exit())
        .isZero();
    home = place.resolve(name);
  }

  private static Outcome run(Path directory, String... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(directory.toFile()).redirectOutput(out.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), Files.readString(out), err);
  }

  @Test
  void runsThroughALinkFromAnyFolderWithTheVectorKernelAndNoWarning()
      throws IOException, InterruptedException {
    Path link =
        Files.createSymbolicLink(folder.resolve("driftbound"), home.resolve("bin/driftbound"));
    for (int repeat = 0; repeat < 2; repeat++) {
      Outcome outcome =
          run(
              home.resolve("examples"),
              link.toString(),
              "certify",
              "anes96.csv",
              "--formula",
              "vote ~ .",
              "--check");
      assertThat(outcome.err()).isEmpty();
      assertThat(outcome.out())
          .startsWith("The Laplace approximation is off by over 0.4")
          .contains("kernel=simd");
      assertThat(outcome.exit()).isOne();
    }
  }

  @Test
  void plainJavaFallsBackToTheScalarKernelAndSaysWhy() throws IOException, InterruptedException {
    Outcome outcome =
        run(
            home,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-jar",
            "driftbound.jar",
            "certify",
            "examples/anes96.csv",
            "--formula",
            "vote ~ age");
    assertThat(outcome.out()).contains("kernel=scalar");
    assertThat(outcome.err().lines())
        .singleElement()
        .asString()
        .contains("--add-modules jdk.incubator.vector");
  }

  @Test
  void theCompletionScriptCompletesAnOption() throws IOException, InterruptedException {
    String script =
        "source completion/driftbound.bash; COMP_WORDS=(driftbound certify --formu); COMP_CWORD=2;"
            + " COMP_LINE='driftbound certify --formu'; _complete_driftbound; echo"
            + " \"${COMPREPLY[@]}\"";
    assertThat(run(home, "bash", "-c", script).out()).isEqualToIgnoringWhitespace("--formula");
  }

  @Test
  void theWindowsLauncherHasWindowsLineEnds() {
    assertThat(home.resolve("bin/driftbound.cmd"))
        .content()
        .contains("jdk.incubator.vector")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void theJavaExampleInTheReadmeRuns() throws IOException, InterruptedException {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(ROOT.resolve("README.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    Outcome outcome =
        run(
            home,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            "lib/*",
            source.toString());
    assertThat(outcome.out().lines()).last().asString().startsWith("WITHIN");
    assertThat(outcome.err()).doesNotContain("WARNING", "\tat ");
  }
}
