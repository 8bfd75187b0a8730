package io.driftbound.standard.csv.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Cuts a stream of CSV between records, without parsing their fields. It must agree with {@link
 * Fields} on what a quote opens. It sets comments aside, and leaves blank lines in their place.
 */
final class ChunkCutter {
  /** The most bytes in a record. */
  static final int LONGEST_RECORD = 1 << 20;

  private static final int LARGEST_CHUNK = 16 << 20;
  private static final int MOST_COMMENTS = 10_000;

  /** Times a byte, this repeats it through a word. */
  static final long EACH_BYTE = 0x0101010101010101L;

  /** Reads eight bytes as one word, with the first lowest. */
  static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final InputStream input;
  private final String source;
  private final List<Comment> comments = new ArrayList<>();
  private byte[] buffer = new byte[4 * LONGEST_RECORD];
  private int start;
  private int cursor;
  private int end;
  private boolean exhausted;
  private long line = 1;
  private boolean beyondAscii;

  ChunkCutter(InputStream input, String source) {
    this.input = input;
    this.source = source;
  }

  /** The bytes to come, which hold two records of any length unless the input is shorter. */
  byte[] peek() throws IOException {
    fill(2 * LONGEST_RECORD + 4);
    return Arrays.copyOfRange(buffer, cursor, Math.min(end, cursor + 2 * LONGEST_RECORD + 4));
  }

  /** Whether the input ends within so many bytes. */
  boolean endsWithin(int bytes) {
    return exhausted && end - cursor <= bytes;
  }

  /** Passes over lines, whatever quotes they hold. */
  void skipLines(long count) throws IOException {
    for (long skipped = 0; skipped < count && fill(LONGEST_RECORD + 2); skipped++) {
      int stop = lineEnd();
      if (buffer[cursor] == '#') {
        setAside(stop);
      }
      for (int i = cursor; i < stop; i++) {
        note(buffer[i]);
      }
      endRecord(stop, line);
      start = cursor;
    }
  }

  /**
   * The next records, as many as asked for unless they are very long or the input ends first.
   *
   * @param isRow which lines that start with {@code #} are rows, by their number of fields
   */
  Optional<Chunk> next(int records, byte delimiter, IntPredicate isRow) throws IOException {
    long firstLine = line;
    int found = 0;
    while (found < records && cursor - start < LARGEST_CHUNK && fill(LONGEST_RECORD + 2)) {
      if (buffer[cursor] == '#'
          && !isRow.test(Fields.split(buffer, cursor, lineEnd(), delimiter).size())) {
        int stop = lineEnd();
        setAside(stop);
        endRecord(stop, line);
      } else {
        long recordLine = line;
        int stop = recordEnd(delimiter);
        found += stop > cursor ? 1 : 0;
        endRecord(stop, recordLine);
      }
    }
    byte[] bytes = Arrays.copyOfRange(buffer, start, cursor);
    start = cursor;
    return bytes.length == 0 ? Optional.empty() : Optional.of(new Chunk(bytes, firstLine));
  }

  /** The first comments that have been passed. */
  List<Comment> comments() {
    return List.copyOf(comments);
  }

  /** Whether a record has held anything but ASCII since this was last asked. */
  boolean passedBeyondAscii() {
    boolean passed = beyondAscii;
    beyondAscii = false;
    return passed;
  }

  private void setAside(int stop) {
    if (comments.size() < MOST_COMMENTS) {
      comments.add(new Comment(line, Fields.decode(buffer, cursor, Math.min(stop, cursor + 1000))));
    }
    Arrays.fill(buffer, cursor, stop, (byte) ' ');
  }

  private int lineEnd() {
    int i = cursor;
    while (i < end && !Fields.isLineEnd(buffer[i])) {
      i++;
    }
    return i;
  }

  private int recordEnd(byte delimiter) {
    for (int i = nextOfNote(cursor); i < end; i = nextOfNote(i)) {
      byte next = buffer[i];
      if (Fields.isLineEnd(next)) {
        return i;
      }
      note(next);
      i = next == '"' && opensField(i, delimiter) ? pastQuotes(i) : i + 1;
    }
    return end;
  }

  /**
   * The next place that may matter: a control character, a space, a quote or a byte beyond ASCII.
   * Numbers have none, and are passed eight bytes at a time.
   */
  private int nextOfNote(int from) {
    byte[] bytes = buffer;
    int i = from;
    for (int last = end - Long.BYTES; i <= last; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i);
      long marks = ((word - EACH_BYTE * ('"' + 1)) | word) & (EACH_BYTE << 7);
      if (marks != 0) {
        return i + (Long.numberOfTrailingZeros(marks) >>> 3);
      }
    }
    return i;
  }

  private void note(byte passed) {
    beyondAscii |= passed < 0;
    if (passed == 0) {
      throw new InputException(
          ("In %s, line %d has a NUL character, so the file is damaged or is not plain text. Remove"
                  + " it or, if the file is UTF-16, give "
                  + Argument.ENCODING.of("UTF-16LE")
                  + ".")
              .formatted(source, line));
    }
  }

  private boolean opensField(int quote, byte delimiter) {
    int i = quote;
    boolean spaced = false;
    while (i > cursor && Fields.isBlank(buffer[i - 1], delimiter)) {
      i--;
      spaced |= buffer[i] == ' ' || buffer[i] == '\t';
    }
    return i == cursor || (delimiter == ' ' ? spaced : buffer[i - 1] == delimiter);
  }

  private int pastQuotes(int quote) {
    long opened = line;
    int limit = Math.min(end, cursor + LONGEST_RECORD + 1);
    for (int i = quote + 1; i < limit; i++) {
      byte next = buffer[i];
      if (next == '"' && (++i == end || buffer[i] != '"')) {
        return i;
      }
      note(next);
      if (next == '\r' || (next == '\n' && buffer[i - 1] != '\r')) {
        line++;
      }
    }
    throw new InputException(
        "In %s, line %d opens a quote that is not closed%s. Close it, or remove it."
            .formatted(source, opened, limit < end ? " within the limit of 1 MiB a line" : ""));
  }

  private void endRecord(int stop, long recordLine) {
    if (stop - cursor > LONGEST_RECORD) {
      throw tooLong(source, recordLine);
    }
    boolean pair = stop + 1 < end && buffer[stop] == '\r' && buffer[stop + 1] == '\n';
    cursor = Math.min(end, stop + (pair ? 2 : 1));
    line++;
  }

  static InputException tooLong(String source, long line) {
    return new InputException(
        "In %s, line %d is longer than the limit of 1 MiB. Check that the file has a line for each row."
            .formatted(source, line));
  }

  /** Reads until so many bytes lie ahead or the input ends, and says whether any do. */
  private boolean fill(int ahead) throws IOException {
    if (end - cursor < ahead && !exhausted) {
      int kept = end - start;
      byte[] room = kept + ahead > buffer.length ? new byte[2 * (kept + ahead)] : buffer;
      System.arraycopy(buffer, start, room, 0, kept);
      buffer = room;
      cursor -= start;
      start = 0;
      end = kept + input.readNBytes(buffer, kept, buffer.length - kept);
      exhausted = end < buffer.length;
    }
    return cursor < end;
  }
}
