package io.driftbound.spark.internal;

import io.driftbound.standard.csv.internal.BlockParser;
import io.driftbound.standard.csv.internal.Chunk;
import io.driftbound.standard.csv.internal.CsvInput;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;

/**
 * What the reading that hashes a CSV file finds on its way. Whether a line break ends a record
 * depends on every quote before it, so this is where the file's chunks are marked.
 *
 * @param start the offset of the first chunk if the chunks are the file's own bytes, or else −1
 * @param lastLine the last line on which a record may start
 */
record CsvSurvey(
    List<String> names,
    BlockParser parser,
    List<Mark> marks,
    long start,
    long lastLine,
    String sha256,
    List<String> warnings)
    implements Serializable {
  /** The most bytes above the first record that are searched for it. */
  private static final int LONGEST_HEAD = 2 << 20;

  /**
   * One chunk.
   *
   * @param offset its distance from the first, in bytes
   */
  record Mark(long offset, int length, long firstLine, int checksum) implements Serializable {
    static Mark of(long offset, Chunk chunk) {
      return new Mark(offset, chunk.bytes().length, chunk.firstLine(), checksumOf(chunk.bytes()));
    }

    boolean matches(byte[] bytes) {
      return bytes.length == length && checksumOf(bytes) == checksum;
    }

    private static int checksumOf(byte[] bytes) {
      CRC32C sum = new CRC32C();
      sum.update(bytes);
      return (int) sum.getValue();
    }
  }

  static CsvSurvey of(DataFiles files, String path, Set<String> kept) {
    try (CsvInput input = CsvInput.open(files.source(), files.open(path), 0, header -> kept)) {
      List<Mark> marks = new ArrayList<>();
      Chunk last = new Chunk(new byte[0], 1);
      long offset = 0;
      for (Iterator<Chunk> chunks = input.chunks().iterator(); chunks.hasNext(); ) {
        last = chunks.next();
        marks.add(Mark.of(offset, last));
        offset += last.bytes().length;
      }
      long lines = new String(last.bytes(), StandardCharsets.ISO_8859_1).lines().count();
      return new CsvSurvey(
          input.names(),
          input.parser(),
          marks,
          marks.isEmpty() ? 0 : start(files, path, input, marks.get(0)),
          last.firstLine() + lines - 1,
          input.sha256(),
          input.warnings());
    }
  }

  /** Whether any chunk can be read by itself. */
  boolean isSeekable() {
    return start >= 0;
  }

  /** The reader unpacks gzip, converts character sets, and blanks comments among the records. */
  private static long start(DataFiles files, String path, CsvInput input, Mark first) {
    if (files.source().encoding().filter(name -> !name.matches("(?i)utf-?8")).isPresent()
        || input.comments().stream().anyMatch(comment -> comment.line() >= first.firstLine())) {
      return -1;
    }
    try (StoredBytes bytes = files.open(path)) {
      byte[] head = bytes.at(0, LONGEST_HEAD);
      int offset = 0;
      for (long line = 1; line < first.firstLine() && offset < head.length; offset++) {
        boolean pair = head[offset] == '\r' && offset + 1 < head.length && head[offset + 1] == '\n';
        line += !pair && (head[offset] == '\r' || head[offset] == '\n') ? 1 : 0;
      }
      return first.matches(bytes.at(offset, first.length())) ? offset : -1;
    }
  }
}
