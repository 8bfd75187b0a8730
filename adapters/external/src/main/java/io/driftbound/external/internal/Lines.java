package io.driftbound.external.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Reads a stream's lines on a thread of their own, so that the program that writes them never
 * blocks.
 */
final class Lines {
  /** A longer line is passed on in pieces, so a program that never ends one cannot fill memory. */
  private static final int LONGEST = 1 << 26;

  private final InputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private int from;
  private int to;

  /** What is done with each line. */
  interface Reader {
    /** Takes a line without its end, and may take bytes from what comes after it. */
    void accept(byte[] line, Lines rest) throws IOException;
  }

  private Lines(InputStream stream) {
    this.stream = stream;
  }

  /** Shows each line to the reader, and then runs the last action when the stream has ended. */
  static Thread read(InputStream stream, Reader reader, Runnable last) {
    Thread thread =
        new Thread(
            () -> {
              try {
                new Lines(stream).split(reader);
              } catch (IOException closed) {
                // A stream that breaks has ended, and what follows from that is the same.
              } finally {
                last.run();
              }
            },
            "driftbound-model-reader");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  static String text(byte[] line) {
    return new String(line, StandardCharsets.UTF_8).stripTrailing();
  }

  /** Waits for some bytes, and says how many it took: none only at the end of the stream. */
  int take(byte[] into, int start, int most) throws IOException {
    if (from == to && most > buffer.length) {
      // A read that stops short of the last byte hides nothing from peek, and can skip the buffer.
      return Math.max(0, stream.read(into, start, buffer.length));
    }
    int count = fill() ? Math.min(most, to - from) : 0;
    System.arraycopy(buffer, from, into, start, count);
    from += count;
    return count;
  }

  /** The bytes that came with those last taken. They are still to be read. */
  byte[] peek() {
    return Arrays.copyOfRange(buffer, from, to);
  }

  /** Adds what has arrived since to what can be peeked at, without waiting. */
  void gather() throws IOException {
    System.arraycopy(buffer, from, buffer, 0, to - from);
    to -= from;
    from = 0;
    if (stream.available() > 0) {
      to += Math.max(0, stream.read(buffer, to, buffer.length - to));
    }
  }

  private boolean fill() throws IOException {
    if (from == to) {
      from = 0;
      to = Math.max(0, stream.read(buffer));
    }
    return from < to;
  }

  private void split(Reader reader) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (fill()) {
      int end = from;
      while (end < to && buffer[end] != '\n') {
        end++;
      }
      line.write(buffer, from, end - from);
      boolean ended = end < to;
      from = ended ? end + 1 : end;
      if (ended || line.size() > LONGEST) {
        reader.accept(line.toByteArray(), this);
        line.reset();
      }
    }
    if (line.size() > 0) {
      reader.accept(line.toByteArray(), this);
    }
  }
}
