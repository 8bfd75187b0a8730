package io.driftbound.testkit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A model that speaks the binary form and needs only the JDK: N(0, I), cut off where the first
 * coordinate is over 9. Its values are twice its coordinates.
 */
final class BinaryModel {
  /** How the model writes a reply. */
  enum Framing {
    SOUND,
    /** With prints before and after it. */
    CHATTY,
    SHORT,
    SHORT_THEN_PRINTS,
    SHORT_THEN_ENDS,
    LONG,
    /** With an empty line between the count and the doubles. */
    PRINTS_INSIDE,
    MISCOUNTED
  }

  private BinaryModel() {}

  /** The command that starts it. */
  static List<String> command(Framing framing, int dimension) {
    return ServedModel.java(BinaryModel.class, framing.name(), String.valueOf(dimension));
  }

  public static void main(String[] args) throws IOException {
    Framing framing = Framing.valueOf(args[0]);
    int dimension = Integer.parseInt(args[1]);
    for (String request = line(System.in); !request.isEmpty(); request = line(System.in)) {
      if (request.contains("describe")) {
        System.out.printf(
            "{\"binary\":true,\"constrains\":true,\"protocol\":1,\"dimension\":%s,\"names\":%s}%n",
            dimension,
            IntStream.rangeClosed(1, dimension)
                .mapToObj(j -> "\"x[" + j + "]\"")
                .collect(Collectors.joining(",", "[", "]")));
      } else {
        int count = Integer.parseInt(request.replaceAll("\\D", ""));
        byte[] doubles = answer(request.contains("evaluate"), count, dimension);
        System.out.write(framed(framing, count, doubles));
        System.out.flush();
        if (framing == Framing.SHORT_THEN_ENDS) {
          return;
        }
      }
    }
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
      line.append((char) c);
    }
    return line.toString();
  }

  private static byte[] answer(boolean evaluate, int count, int dimension) throws IOException {
    ByteBuffer out =
        ByteBuffer.allocate(Double.BYTES * count * (dimension + (evaluate ? 1 : 0)))
            .order(ByteOrder.LITTLE_ENDIAN);
    double[] x = new double[dimension];
    for (int s = 0; s < count; s++) {
      ByteBuffer.wrap(System.in.readNBytes(Double.BYTES * dimension))
          .order(ByteOrder.LITTLE_ENDIAN)
          .asDoubleBuffer()
          .get(x);
      if (evaluate) {
        out.putDouble(x[0] > 9 ? Double.NaN : Arrays.stream(x).map(v -> -v * v / 2).sum());
      }
      Arrays.stream(x).forEach(v -> out.putDouble(evaluate ? -v : 2 * v));
    }
    return out.array();
  }

  private static byte[] framed(Framing framing, int count, byte[] doubles) {
    String line = "{\"count\": " + (framing == Framing.MISCOUNTED ? count + 1 : count) + "}\n";
    String before =
        switch (framing) {
          case CHATTY -> "{\"count\": -1, \"loss\": 3}\nworking... " + line;
          case PRINTS_INSIDE -> line + "\n";
          default -> line;
        };
    int extra =
        switch (framing) {
          case SHORT, SHORT_THEN_PRINTS, SHORT_THEN_ENDS -> -Double.BYTES;
          case LONG -> Double.BYTES;
          default -> 0;
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(before.getBytes(StandardCharsets.UTF_8));
    out.writeBytes(Arrays.copyOf(doubles, doubles.length + extra));
    if (framing == Framing.CHATTY || framing == Framing.SHORT_THEN_PRINTS) {
      out.writeBytes("finished a batch\n".getBytes(StandardCharsets.UTF_8));
    }
    return out.toByteArray();
  }
}
