package io.driftbound.testkit;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A model that speaks the protocol and needs only the JDK: N(0, I) in the plane, cut off where the
 * first coordinate is over 9. Its values are named for its second argument and its process's id.
 */
final class ServedModel {
  private static final Pattern POINT = Pattern.compile("\\[([^\\[\\],]+),([^\\[\\],]+)]");
  private static final Pattern VALUES = Pattern.compile("\\[([^\\[\\]]+),[^\\[\\],]+]");

  /** What the model does. */
  enum Conduct {
    WORKS,
    COMPLAINS,
    DIES,
    STALLS
  }

  private ServedModel() {}

  /** The command that starts it. */
  static List<String> command(Conduct conduct, String name) {
    return java(ServedModel.class, conduct.name(), name);
  }

  /** The command that runs one of the testkit's classes. */
  static List<String> java(Class<?> main, String first, String second) {
    try {
      return List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-cp",
          Path.of(ServedModel.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .toString(),
          main.getName(),
          first,
          second);
    } catch (URISyntaxException e) {
      throw new AssertionError("The testkit's own classes are not in a file.", e);
    }
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Conduct conduct = Conduct.valueOf(args[0]);
    if (conduct == Conduct.STALLS) {
      Thread.sleep(30_000);
    }
    System.out.println("warming up");
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String request = requests.readLine(); request != null; request = requests.readLine()) {
      if (request.contains("describe")) {
        System.out.printf(
            "{\"protocol\":1,\"dimension\":2,\"names\":[\"%s\",\"%s\",\"sum\"],\"start\":[0.5,-2],\"constrains\":true,\"unconstrains\":true}%n",
            args[1], ProcessHandle.current().pid());
      } else if (conduct == Conduct.DIES) {
        return;
      } else {
        System.out.println(
            conduct == Conduct.COMPLAINS ? "{\"error\":\"no data\"}" : reply(request));
      }
    }
  }

  private static String reply(String request) {
    if (request.contains("unconstrain")) {
      return "{\"points\":"
          + VALUES
              .matcher(request)
              .results()
              .map(row -> row.group(1).contains("null") ? "null" : "[" + row.group(1) + "]")
              .toList()
          + "}";
    }
    if (request.contains("constrain")) {
      return "{\"values\":" + each(request, x -> List.of(x[0], x[1], x[0] + x[1])) + "}";
    }
    return "{\"log_density\":%s,\"gradient\":%s}"
        .formatted(
            each(request, x -> x[0] > 9 ? "null" : -(x[0] * x[0] + x[1] * x[1]) / 2),
            each(request, x -> x[0] > 9 ? "null" : List.of(-x[0], -x[1])));
  }

  private static List<Object> each(String request, Function<double[], Object> answer) {
    return POINT
        .matcher(request)
        .results()
        .map(
            point ->
                new double[] {
                  Double.parseDouble(point.group(1)), Double.parseDouble(point.group(2))
                })
        .map(answer)
        .toList();
  }
}
