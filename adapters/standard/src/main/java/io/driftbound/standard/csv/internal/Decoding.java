package io.driftbound.standard.csv.internal;

import io.driftbound.failure.InputException;
import io.driftbound.table.DataSource;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** From a file's bytes to its text, as UTF-8 or as bytes that are left to {@link Fields#decode}. */
final class Decoding {
  private static final int BUFFER = 1 << 16;
  private static final int LOOK = 256;

  /** Byte-order marks, longer before shorter. */
  private static final List<Map.Entry<String, String>> MARKS =
      List.of(
          Map.entry("efbbbf", "UTF-8"),
          Map.entry("fffe0000", "UTF-32LE"),
          Map.entry("0000feff", "UTF-32BE"),
          Map.entry("fffe", "UTF-16LE"),
          Map.entry("feff", "UTF-16BE"));

  private static final Map<String, String> FOREIGN =
      Map.of(
          "504b0304", "a zip archive or an Excel workbook",
          "d0cf11e0", "an Excel workbook",
          "5041523115", "a Parquet file",
          "fd377a585a", "compressed with xz",
          "425a6839314159", "compressed with bzip2",
          "28b52ffd", "compressed with zstd",
          "580a0000", "an R data file",
          "524458330a", "an R data file");

  private Decoding() {}

  /** The text of a stream, which is left open. */
  static InputStream text(InputStream raw, DataSource source) throws IOException {
    InputStream bytes = new BufferedInputStream(raw, BUFFER);
    byte[] head = head(bytes);
    if (HexFormat.of().formatHex(head).startsWith("1f8b")) {
      bytes = new BufferedInputStream(new GZIPInputStream(new Eager(bytes), BUFFER), BUFFER);
      head = head(bytes);
    }
    String hex = HexFormat.of().formatHex(head);
    for (Map.Entry<String, String> format : FOREIGN.entrySet()) {
      if (hex.startsWith(format.getKey())) {
        throw notText(source, format.getValue());
      }
    }
    Optional<Charset> declared = source.encoding().map(Decoding::charset);
    for (Map.Entry<String, String> mark : MARKS) {
      if (hex.startsWith(mark.getKey())) {
        bytes.skipNBytes(mark.getKey().length() / 2);
        Charset marked = Charset.forName(mark.getValue());
        return marked.equals(StandardCharsets.UTF_8) ? bytes : new Utf8(bytes, marked, source);
      }
    }
    Optional<Charset> charset = declared.isPresent() ? declared : unmarked(head, source);
    return charset.isPresent() ? new Utf8(bytes, charset.get(), source) : bytes;
  }

  private static byte[] head(InputStream bytes) throws IOException {
    bytes.mark(LOOK);
    byte[] head = bytes.readNBytes(LOOK);
    bytes.reset();
    return head;
  }

  /** UTF-16 shows itself by the zeros in every other byte of digits and delimiters. */
  private static Optional<Charset> unmarked(byte[] head, DataSource source) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0) {
      return Optional.empty();
    }
    if (Math.abs(zeros[0] - zeros[1]) < head.length / 5.0) {
      throw notText(source, "binary");
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  private static InputException notText(DataSource source, String kind) {
    return new InputException(
        "Cannot read " + source + ": it is " + kind + ". Save it as CSV, plain or gzipped.");
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding '" + name + "' is unknown. Try UTF-8, UTF-16LE or windows-1252.", e);
    }
  }

  /** Java 17's gzip stream drops later members of a pipe that has no bytes ready when it asks. */
  private static final class Eager extends FilterInputStream {
    Eager(InputStream bytes) {
      super(bytes);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** Another character set, as UTF-8. */
  private static final class Utf8 extends InputStream {
    private final BufferedReader reader;
    private final Charset charset;
    private final DataSource source;
    private final char[] characters = new char[BUFFER + 1];
    private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);

    Utf8(InputStream bytes, Charset charset, DataSource source) {
      this.reader = new BufferedReader(new InputStreamReader(bytes, charset.newDecoder()));
      this.charset = charset;
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      return refill().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return refill().read(into, offset, length);
    }

    private ByteArrayInputStream refill() throws IOException {
      try {
        int count = ready.available() > 0 ? 0 : reader.read(characters, 0, BUFFER);
        if (count > 0) {
          if (Character.isHighSurrogate(characters[count - 1])) {
            count += Math.max(0, reader.read(characters, count, 1));
          }
          ready =
              new ByteArrayInputStream(
                  new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
        }
        return ready;
      } catch (CharacterCodingException e) {
        throw new InputException(
            "Cannot read "
                + source
                + " as "
                + charset
                + ". Give its character set with --encoding.",
            e);
      }
    }
  }
}
