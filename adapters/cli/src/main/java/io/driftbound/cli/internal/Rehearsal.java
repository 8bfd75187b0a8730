package io.driftbound.cli.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs two regressions and a model in another process, so that the launcher can record the classes
 * that each loads. With no argument, it is that other process.
 */
public final class Rehearsal {
  private static final Pattern POINT = Pattern.compile("\\[([^\\[\\]]+)]");

  private Rehearsal() {}

  /** Takes the path of the election data. */
  public static void main(String[] args) throws IOException {
    if (args.length == 0) {
      serve();
      return;
    }
    String self =
        "\"%s/bin/java\" -cp \"%s\" %s"
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("java.class.path"),
                Rehearsal.class.getName());
    System.exit(
        run("certify", args[0], "--formula", "vote ~ .")
            + run("certify", counts().toString(), "--formula", "y ~ x", "--family", "poisson")
            + run("certify", "--model", self, "--model-timeout", "60", "--format", "json"));
  }

  private static int run(String... arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return Main.run(arguments, nowhere, nowhere);
  }

  /** A table with enough rows for the control variate and the transport bound. */
  private static Path counts() throws IOException {
    Path file = Files.createTempFile("driftbound-", ".csv");
    file.toFile().deleteOnExit();
    return Files.writeString(file, "x,y\n" + "0.5,0\n1.5,3\n2.5,2\n".repeat(4000));
  }

  /** The log of a Gamma(0.5) variable, which is skewed enough to need a refitted proposal. */
  private static void serve() throws IOException {
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String request = requests.readLine(); request != null; request = requests.readLine()) {
      List<Double> points =
          POINT.matcher(request).results().map(point -> Double.valueOf(point.group(1))).toList();
      System.out.printf(
          "{\"protocol\":1,\"dimension\":1,\"names\":[\"rate\"],\"constrains\":true,\"values\":%s,\"log_density\":%s,\"gradient\":%s}%n",
          points.stream().map(x -> List.of(Math.exp(x))).toList(),
          points.stream().map(x -> 0.5 * x - Math.exp(x)).toList(),
          points.stream().map(x -> List.of(0.5 - Math.exp(x))).toList());
    }
  }
}
