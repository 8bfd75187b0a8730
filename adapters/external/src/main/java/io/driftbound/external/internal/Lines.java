package io.driftbound.external.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Reads a stream's lines on a thread of their own, so that the program that writes them never
 * blocks.
 */
final class Lines {
  /** A longer line is passed on in pieces, so a program that never ends one cannot fill memory. */
  private static final int LONGEST = 1 << 26;

  private Lines() {}

  /** Shows each line to the consumer, and then runs the last action when the stream has ended. */
  static Thread read(InputStream stream, Consumer<byte[]> consumer, Runnable last) {
    Thread thread =
        new Thread(
            () -> {
              try {
                split(stream, consumer);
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

  private static void split(InputStream stream, Consumer<byte[]> consumer) throws IOException {
    byte[] buffer = new byte[1 << 16];
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int size = stream.read(buffer); size >= 0; size = stream.read(buffer)) {
      int from = 0;
      for (int end = newline(buffer, from, size); end < size; end = newline(buffer, from, size)) {
        line.write(buffer, from, end - from);
        consumer.accept(line.toByteArray());
        line.reset();
        from = end + 1;
      }
      line.write(buffer, from, size - from);
      if (line.size() > LONGEST) {
        consumer.accept(line.toByteArray());
        line.reset();
      }
    }
    if (line.size() > 0) {
      consumer.accept(line.toByteArray());
    }
  }

  private static int newline(byte[] buffer, int from, int size) {
    int end = from;
    while (end < size && buffer[end] != '\n') {
      end++;
    }
    return end;
  }
}
