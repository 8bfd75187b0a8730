package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the example plug-in as the separate project that it is, and runs it in the launcher. */
class ExamplePluginIT {
  private static final Path ROOT = Path.of(System.getProperty("driftbound.root")).normalize();
  private static final String EXAMPLE = "examples/underdamped";

  /**
   * A reactor of the example and of copies of our modules, which hold their compiled classes and no
   * sources. It resolves them without installing anything.
   */
  private static final String REACTOR =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>test</groupId>
        <artifactId>reactor</artifactId>
        <version>1</version>
        <packaging>pom</packaging>
        <modules>
          <module>copy</module>
          <module>copy/examples/underdamped</module>
        </modules>
      </project>
      """;

  @TempDir Path folder;

  @Test
  void addsAProcessTypeAndAFormatToStudy() throws IOException, InterruptedException {
    Path example = buildExample();
    ProcessBuilder study =
        new ProcessBuilder(
            ROOT.resolve("bin/driftbound").toString(),
            "study",
            example.resolve("shift.conf").toString(),
            "--steps=400000",
            "--format=markdown");
    study
        .environment()
        .put("DRIFTBOUND_PLUGINS", example.resolve("target/underdamped.jar").toString());
    assertThat(output(study))
        .contains("# A study of the underdamped process")
        .contains("The exact distance is 0.312177.", "Simulation gives 0.31", "BAOAB")
        .contains("| the weighted error | 0.312177 | estimated |");
  }

  @Test
  void documentsOnlyCodeThatIsInTheExample() throws IOException {
    StringBuilder sources = new StringBuilder();
    for (Path file : files(ROOT.resolve(EXAMPLE + "/src"))) {
      sources.append(Files.readString(file));
    }
    List<String> snippets =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(ROOT.resolve("docs/extending.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(snippets)
        .isNotEmpty()
        .allSatisfy(code -> assertThat(sources).containsIgnoringWhitespaces(code));
  }

  private Path buildExample() throws IOException, InterruptedException {
    Path copy = folder.resolve("copy");
    for (Path file : files(ROOT)) {
      String name = ROOT.relativize(file).toString();
      boolean built = name.contains("target/");
      boolean wanted =
          name.startsWith(EXAMPLE)
              ? !built
              : name.contains("/target/classes/") || (name.endsWith("pom.xml") && !built);
      if (wanted) {
        Files.createDirectories(copy.resolve(name).getParent());
        Files.copy(file, copy.resolve(name));
      }
    }
    Files.writeString(folder.resolve("pom.xml"), REACTOR);
    List<String> command =
        new ArrayList<>(List.of(System.getProperty("outer.maven"), "-B", "-Dquick"));
    command.add("-Dmaven.repo.local=" + System.getProperty("outer.repository"));
    if ("offline=true".equals(System.getProperty("outer.mode"))) {
      command.add("--offline");
    }
    command.addAll(List.of("--projects", ":underdamped", "--also-make", "package"));
    assertThat(output(new ProcessBuilder(command).directory(folder.toFile())))
        .contains("in org.example.underdamped.UnderdampedTypeTest")
        .contains("in org.example.underdamped.MarkdownSinkTest");
    return copy.resolve(EXAMPLE);
  }

  /** Every file in a folder, but for those in hidden ones. */
  private static List<Path> files(Path top) throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> children = Files.list(top)) {
      for (Path child : children.toList()) {
        if (!Files.isDirectory(child)) {
          found.add(child);
        } else if (!child.getFileName().toString().startsWith(".")) {
          found.addAll(files(child));
        }
      }
    }
    return found;
  }

  private String output(ProcessBuilder command) throws IOException, InterruptedException {
    Path log = folder.resolve("output.log");
    int code = command.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    String output = Files.readString(log);
    assertThat(code).as(output).isZero();
    return output;
  }
}
