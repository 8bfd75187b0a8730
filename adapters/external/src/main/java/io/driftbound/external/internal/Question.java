package io.driftbound.external.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * One request to a model.
 *
 * @param ask what it asks for
 * @param rows the points or values that it asks about
 * @param width how many doubles a binary reply has for each row, or 0 for the JSON form
 */
record Question(String ask, double[][] rows, int width) {
  static final String UNCONSTRAIN = "unconstrain";
  static final Question DESCRIBE = new Question("describe", new double[0][], 0);

  /** An empty pipe takes this many bytes without blocking, on every system. */
  private static final int PIPE = 4096;

  /** The most bytes in a request's own words, and in a number as text. */
  private static final int WORDS = 64;

  private static final int DIGITS = 28;

  /** The most bytes in one write. The JDK copies each, and a pipe takes no more at once. */
  private static final int PIECE = 1 << 16;

  boolean binary() {
    return width > 0;
  }

  /** Whether it can be written to a model that is not yet reading, and still not block. */
  boolean small() {
    return WORDS + numbers() * (binary() ? Double.BYTES : DIGITS) <= PIPE;
  }

  void writeTo(OutputStream out) throws IOException {
    if (binary()) {
      writeBinary(out);
    } else {
      out.write(Json.request(ask, ask.equals(UNCONSTRAIN) ? "values" : "points", rows));
    }
    out.flush();
  }

  private long numbers() {
    return rows.length == 0 ? 0 : (long) rows.length * rows[0].length;
  }

  private void writeBinary(OutputStream out) throws IOException {
    ByteBuffer piece =
        ByteBuffer.allocate((int) Math.min(PIECE, WORDS + numbers() * Double.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    String line = "{\"ask\":\"" + ask + "\",\"count\":" + rows.length + "}\n";
    piece.put(line.getBytes(StandardCharsets.US_ASCII));
    for (double[] row : rows) {
      for (int from = 0; from < row.length; ) {
        if (piece.remaining() < Double.BYTES) {
          out.write(piece.array(), 0, piece.position());
          piece.clear();
        }
        int count = Math.min(row.length - from, piece.remaining() / Double.BYTES);
        piece.asDoubleBuffer().put(row, from, count);
        piece.position(piece.position() + count * Double.BYTES);
        from += count;
      }
    }
    out.write(piece.array(), 0, piece.position());
  }
}
