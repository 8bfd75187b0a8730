package io.driftbound.standard.csv.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

  private static final String UNPACKED =
      "Only the local engine reads it, and only if it is not gzipped. For Spark, save it as CSV or"
          + " Parquet.";
  private static final String AS_CSV = "Save it as CSV, plain or gzipped.";

  /** What a file is and what to do about it, by its first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("504b0304", "a zip archive or an Excel workbook. " + UNPACKED),
          Map.entry(
              "d0cf11e0",
              "an Excel workbook in the old .xls format, or with a password. Save it as .xlsx with"
                  + " none, or as CSV."),
          Map.entry(
              "5041523115",
              "a Parquet file, gzipped or among other files. Give it alone, unpacked."),
          Map.entry("5041524515", "an encrypted Parquet file. Save it without encryption."),
          Map.entry("fd377a585a", "compressed with xz. " + AS_CSV),
          Map.entry("425a6839314159", "compressed with bzip2. " + AS_CSV),
          Map.entry("28b52ffd", "compressed with zstd. " + AS_CSV),
          Map.entry("580a0000", "an R data file. " + AS_CSV),
          Map.entry("524458330a", "an R data file. " + AS_CSV),
          Map.entry("89484446", "an HDF5 or NetCDF file. " + AS_CSV),
          Map.entry("934e554d5059", "a NumPy array. " + AS_CSV),
          Map.entry("4152524f573100", "an Arrow or Feather file. Save it as Parquet or CSV."),
          Map.entry("24464c32", "an SPSS file. " + AS_CSV),
          Map.entry("3c73746174615f6474613e", "a Stata file. " + AS_CSV));

  private static final Pattern JSON =
      Pattern.compile(
          "\\s*+(?:\\[?\\s*+\\{\\s*+\"[^\"\\n]*+\"\\s*+:|\\[\\s*+\\[\\s*+[-\"\\d]|\\[\\s*\\n)");
  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html|table)\\b");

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
      long controls =
          IntStream.range(0, head.length).filter(i -> head[i] > 0 && head[i] < '\t').count();
      if (controls > 1 || 2 * (zeros[0] + zeros[1]) > head.length) {
        throw notText(source, "binary. " + AS_CSV);
      }
      return Optional.empty(); // It is text with a stray NUL, whose line the cutter will give.
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  /** Refuses text that starts as JSON, XML or HTML does. */
  static void requireDelimited(byte[] text, DataSource source) {
    String start = new String(text, 0, Math.min(text.length, LOOK), StandardCharsets.ISO_8859_1);
    if (JSON.matcher(start).lookingAt()) {
      throw notText(source, "a JSON file. " + AS_CSV);
    } else if (MARKUP.matcher(start).lookingAt()) {
      throw notText(source, "an HTML or XML file. " + AS_CSV);
    }
  }

  private static InputException notText(DataSource source, String kindAndCure) {
    return new InputException("Cannot read " + source + ": it is " + kindAndCure);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Argument.ENCODING + " '" + name + "' is unknown. Try UTF-8, UTF-16LE or windows-1252.",
          e);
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
                + ". Give its character set with "
                + Argument.ENCODING
                + ".",
            e);
      }
    }
  }
}
