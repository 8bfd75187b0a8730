package io.driftbound.standard.csv.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;

/** Cuts a stream of CSV between records, without parsing their fields. */
final class ChunkCutter {
  private final InputStream input;
  private byte[] buffer = new byte[1 << 20];
  private int start;
  private int end;
  private long line = 1;

  ChunkCutter(InputStream input) {
    this.input = input;
  }

  /** The next records, as many as asked for unless the input ends first. */
  Optional<Chunk> next(int records) throws IOException {
    long firstLine = line;
    int length = 0;
    int found = 0;
    boolean quoted = false;
    while (found < records && (start + length < end || fill())) {
      byte[] bytes = buffer;
      int i = start + length;
      for (; i < end && found < records; i++) {
        byte next = bytes[i];
        if (next == '"') {
          quoted = !quoted;
        } else if (next == '\n') {
          line++;
          found += quoted ? 0 : 1;
        }
      }
      length = i - start;
    }
    start += length;
    return length == 0
        ? Optional.empty()
        : Optional.of(new Chunk(Arrays.copyOfRange(buffer, start - length, start), firstLine));
  }

  private boolean fill() throws IOException {
    byte[] room = end - start > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
    System.arraycopy(buffer, start, room, 0, end - start);
    buffer = room;
    end -= start;
    start = 0;
    int read = input.read(buffer, end, buffer.length - end);
    end += Math.max(0, read);
    return read > 0;
  }
}
