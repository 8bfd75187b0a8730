package io.driftbound.standard.csv.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import io.driftbound.failure.InputException;
import io.driftbound.rows.Engine;
import io.driftbound.table.DataSource;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** An open CSV file, gzipped or not, whose header has been read. */
public final class CsvInput implements AutoCloseable {
  private static final int CHUNK_RECORDS = 4 * Engine.BLOCK_ROWS;

  private final DataSource source;
  private final java.nio.channels.FileChannel file;
  private final MessageDigest digest;
  private final ChunkCutter cutter;
  private final List<String> names;
  private final BlockParser parser;

  private CsvInput(DataSource source, Function<List<String>, Set<String>> wanted)
      throws IOException, NoSuchAlgorithmException {
    this.source = source;
    this.file = java.nio.channels.FileChannel.open(Path.of(source.location()));
    this.digest = MessageDigest.getInstance("SHA-256");
    InputStream bytes =
        new BufferedInputStream(
            new DigestInputStream(java.nio.channels.Channels.newInputStream(file), digest));
    bytes.mark(2);
    boolean gzipped = bytes.read() == 0x1f && bytes.read() == 0x8b;
    bytes.reset();
    this.cutter = new ChunkCutter(gzipped ? new GZIPInputStream(bytes, 1 << 16) : bytes);
    Chunk first =
        cutter.next(1).orElseThrow(() -> new InputException(source.location() + " is empty."));
    List<String> header =
        CsvReader.builder()
            .ofSingleCsvRecord(new String(first.bytes(), StandardCharsets.UTF_8))
            .getFields();
    this.names = header.stream().filter(wanted.apply(header)::contains).toList();
    this.parser = new BlockParser(header.stream().mapToInt(names::indexOf).toArray(), names.size());
  }

  /** Opens a file and reads its header, from which the caller picks the columns to keep. */
  public static CsvInput open(DataSource source, Function<List<String>, Set<String>> wanted) {
    try {
      return new CsvInput(source, wanted);
    } catch (IOException e) {
      throw unreadable(source, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private static InputException unreadable(DataSource source, IOException cause) {
    return new InputException(
        "Cannot read "
            + source.location()
            + ": "
            + (cause instanceof NoSuchFileException ? "there is no such file" : cause.getMessage())
            + ".",
        cause);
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
      return cutter.next(CHUNK_RECORDS);
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }

  /** How much of the file has been read. */
  public long bytesRead() {
    try {
      return file.position();
    } catch (IOException e) {
      return 0;
    }
  }

  /** The file's length, or 0 if it is not known. */
  public long size() {
    return new File(source.location()).length();
  }

  /** The hash of the file, once all its chunks have been read. */
  public String sha256() {
    return HexFormat.of().formatHex(digest.digest());
  }

  /** What the user should know about how the file was read. */
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }
}
