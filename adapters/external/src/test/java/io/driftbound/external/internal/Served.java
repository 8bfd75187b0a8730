package io.driftbound.external.internal;

import io.driftbound.program.ModelPrograms;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A small model in a process of its own: N(0, 1), with whichever fault its argument names. */
public final class Served {
  private static final Pattern POINT = Pattern.compile("\\[([^\\[\\]]+)]");

  private Served() {}

  static List<String> command(String... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Served.class.getName()),
            Stream.of(arguments))
        .toList();
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args[0].equals("sleeps")) {
      Thread.sleep(60_000);
    } else if (args[0].equals("owns")) {
      // Plays Driftbound, for a test that stops it.
      new Launcher(1, Map.of())
          .command(command("hangs"), ModelPrograms.Supervision.NONE)
          .evaluate(new double[1][1]);
    }
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String request = requests.readLine(); request != null; request = requests.readLine()) {
      System.out.println(request.contains("describe") ? describe(args) : evaluate(request, args));
    }
    System.err.println("goodbye");
  }

  private static String describe(String[] args) throws IOException {
    if (args[0].equals("hangs")) {
      System.err.println("helper " + new ProcessBuilder(command("sleeps")).start().pid());
    }
    return args[0].equals("describes")
        ? args[1]
        : "{\"protocol\": 1, \"dimension\": 1, \"names\": [\"x\"], \"start\": null}";
  }

  private static String evaluate(String request, String[] args) throws InterruptedException {
    List<Double> points =
        POINT.matcher(request).results().map(point -> Double.valueOf(point.group(1))).toList();
    switch (args[0]) {
      case "replies":
        return args[1];
      case "dies":
        System.err.println("out of cheese");
        System.exit(3);
        break;
      case "hangs":
        Thread.sleep(60_000);
        break;
      case "chats":
        System.out.print("{'loss': 3}\n{\"level\": \"info\"}\n[1, 2]\nworking... ");
        System.err.println("x".repeat(100_000));
        break;
      default:
        break;
    }
    return "{\"log_density\": %s, \"gradient\": %s}\r"
        .formatted(
            points.stream().map(x -> x > 9 ? null : -x * x / 2).toList(),
            points.stream().map(x -> x > 9 ? null : List.of(-x)).toList());
  }
}
