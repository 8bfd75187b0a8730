package io.driftbound.standard.csv.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.Engine;
import io.driftbound.table.DataSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** An open table of delimited text, gzipped or not, whose header has been read. */
public final class CsvInput implements AutoCloseable {
  private static final int CHUNK_RECORDS = 4 * Engine.BLOCK_ROWS;

  /** The last chunk may hold only part of a footer, so the one before it is held back too. */
  private static final int CHUNKS_HELD = 2;

  private final DataSource source;
  private final Meter meter;
  private final long size;
  private final ChunkCutter cutter;
  private final Header header;
  private final Dialect dialect;
  private final List<String> names;
  private final BlockParser parser;
  private final List<String> warnings;
  private boolean legacy;
  private final Deque<Chunk> ahead = new ArrayDeque<>();
  private boolean ended;

  private CsvInput(
      DataSource source,
      Meter meter,
      long size,
      boolean grid,
      Function<List<String>, Set<String>> wanted)
      throws IOException {
    this.source = source;
    this.meter = meter;
    this.size = size;
    cutter = new ChunkCutter(Decoding.text(meter, source), source.toString());
    int skipped = source.skippedLines().orElse(0);
    cutter.skipLines(skipped);
    byte[] start = cutter.peek();
    Decoding.requireDelimited(start, source);
    Sniffer sniffer = new Sniffer(source, start, cutter.endsWithin(start.length));
    header = sniffer.header();

    cutter.skipLines(header.dataLine() - 1 - skipped);
    List<String> named = header.names().stream().filter(name -> !name.isEmpty()).toList();
    names = named.stream().filter(wanted.apply(named)::contains).toList();
    int[] places = places();
    dialect = sniffer.dialect(places);
    parser =
        new BlockParser(
            source.toString(), dialect, places, grid ? places.length : header.required());
    warnings = sniffer.warnings();
  }

  /**
   * Opens a file or standard input, and reads its header.
   *
   * @param wanted given the names in the header, those of the columns to keep
   */
  public static CsvInput open(DataSource source, Function<List<String>, Set<String>> wanted) {
    if (source.location().equals(DataSource.STANDARD_INPUT)) {
      return open(source, System.in, 0, wanted);
    }
    try {
      Path path = Path.of(source.location());
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      return open(source, Files.newInputStream(path), path.toFile().length(), wanted);
    } catch (IOException | InvalidPathException e) {
      throw unreadable(source, e);
    }
  }

  /**
   * As {@link #open(DataSource, Function)}, on bytes that the caller has opened. This closes them.
   *
   * @param size their number, or 0 if it is not known
   */
  public static CsvInput open(
      DataSource source, InputStream bytes, long size, Function<List<String>, Set<String>> wanted) {

    return open(source, new Meter(bytes, source), size, false, wanted);
  }

  /**
   * Opens a sheet that has been written out in UTF-8, with tabs. All its rows are equally wide, so
   * a cell beside the table is no sign of a ragged row.
   */
  public static CsvInput ofSheet(
      DataSource source, InputStream text, long size, Function<List<String>, Set<String>> wanted) {
    InputStream mark = new ByteArrayInputStream("\ufeff".getBytes(StandardCharsets.UTF_8));
    Meter meter = new Meter(new SequenceInputStream(mark, text), source);
    return open(source.withDelimiter('\t'), meter, size, true, wanted);
  }

  private static CsvInput open(
      DataSource source,
      Meter meter,
      long size,
      boolean grid,
      Function<List<String>, Set<String>> wanted) {
    try {
      return new CsvInput(source, meter, size, grid, wanted);
    } catch (IOException e) {
      meter.close();
      throw unreadable(source, e);
    } catch (RuntimeException e) {
      meter.close();
      throw e;
    }
  }

  private int[] places() {
    Map<String, Integer> places = new HashMap<>();
    for (String name : names) {
      if (places.put(name, places.size()) != null) {
        throw new InputException(
            "The name '%s' is repeated in the header of %s: columns %d and %d have it. Rename one."
                .formatted(
                    name,
                    source,
                    header.names().indexOf(name) + 1,
                    header.names().lastIndexOf(name) + 1));
      }
    }
    return header.names().stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
  }

  /** The error for a source that could not be opened or read, with the cause in plain words. */
  public static InputException unreadable(DataSource source, Exception cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (cause instanceof EOFException || cause instanceof ZipException) {
      reason = "its gzip data are cut short or damaged";
    }
    return new InputException("Cannot read " + source + ": " + reason + ".", cause);
  }

  /** The columns kept, in the order of the file. */
  public List<String> names() {
    return names;
  }

  /** The parser for this file's chunks, which any thread may use. */
  public BlockParser parser() {
    return parser;
  }

  /** The records after the header, read as the stream is consumed. */
  public Stream<Chunk> chunks() {
    return Stream.generate(this::next).takeWhile(Optional::isPresent).map(Optional::orElseThrow);
  }

  private Optional<Chunk> next() {
    try {
      while (!ended && ahead.size() <= CHUNKS_HELD) {
        cutter
            .next(CHUNK_RECORDS, dialect.delimiter(), this::fitsHeader)
            .ifPresentOrElse(this::hold, this::removeFooter);
      }
      return Optional.ofNullable(ahead.poll());
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }

  private void hold(Chunk chunk) {
    ahead.add(chunk);
    if (cutter.passedBeyondAscii() && !legacy) {
      legacy = !Fields.isUtf8(chunk.bytes(), 0, chunk.bytes().length);
    }
  }

  private void removeFooter() {
    ended = true;
    List<Chunk> last = List.copyOf(ahead);
    if (last.isEmpty()) {
      return;
    }
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    last.forEach(chunk -> joined.writeBytes(chunk.bytes()));
    Footer footer =
        Footer.of(
            new Chunk(joined.toByteArray(), last.get(0).firstLine()), dialect, header.required());
    warnings.addAll(footer.warnings());
    ahead.clear();
    int left = footer.start();
    for (Chunk chunk : last) {
      int kept = Math.min(left, chunk.bytes().length);
      if (kept > 0) {
        ahead.add(new Chunk(Arrays.copyOf(chunk.bytes(), kept), chunk.firstLine()));
      }
      left -= kept;
    }
  }

  private boolean fitsHeader(int fields) {
    return dialect.delimiter() != ' '
        && fields > 1
        && fields >= header.required()
        && fields <= header.names().size();
  }

  /** The file's comments, up to the first ten thousand, once all its chunks have been read. */
  public List<Comment> comments() {
    return cutter.comments();
  }

  /** How much of the file has been read. */
  public long bytesRead() {
    return meter.count;
  }

  /** The file's length, or 0 if it is not known. */
  public long size() {
    return size;
  }

  /** The hash of the file, once all its chunks have been read. */
  public String sha256() {
    try {
      return meter.finish();
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }

  /** What the user should know about how the file was read, once all its chunks have been. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (legacy) {
      all.add(
          "text that is not UTF-8 was read as Windows-1252. If that is wrong, set "
              + Argument.ENCODING
              + ".");
    }
    return all.stream().map(warning -> "In " + source + ", " + warning).toList();
  }

  @Override
  public void close() {
    meter.close();
  }

  /** Counts and hashes the bytes that pass. It never asks a pipe how many it has ready. */
  private static final class Meter extends InputStream {
    private final InputStream bytes;
    private final DataSource source;
    private final MessageDigest digest;
    private long count;
    private @Nullable String hash;

    Meter(InputStream bytes, DataSource source) {
      this.bytes = bytes;
      this.source = source;
      try {
        this.digest = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("every JDK has SHA-256", e);
      }
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      // Small reads stay in cache, and reach the JIT's SHA instructions sooner.
      int read = bytes.read(into, offset, Math.min(length, 1 << 16));
      if (read > 0) {
        digest.update(into, offset, read);
        count += read;
      }
      return read;
    }

    String finish() throws IOException {
      if (hash == null) {
        transferTo(OutputStream.nullOutputStream());
        hash = HexFormat.of().formatHex(digest.digest());
      }
      return hash;
    }

    @Override
    public void close() {
      try {
        if (!source.location().equals(DataSource.STANDARD_INPUT)) {
          bytes.close();
        }
      } catch (IOException e) {
        throw unreadable(source, e);
      }
    }
  }
}
