package io.driftbound.standard.files.internal;

import io.driftbound.failure.InputException;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.standard.parquet.internal.ParquetFiles;
import io.driftbound.standard.workbook.internal.Workbook;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads delimited text, a workbook or Parquet in this process, whatever the file is called.
 *
 * @param wanted given the names of the columns, those to keep
 * @param parser parses all the chunks of delimited text, in order
 */
public record TableFile(
    DataSource source,
    Function<List<String>, Set<String>> wanted,
    Function<CsvInput, List<CellBlock>> parser) {
  private static final int HEAD = 5;

  private enum Format {
    TEXT,
    WORKBOOK,
    PARQUET;

    /** A header may start with "PAR1", but no control character follows it there. */
    static Format of(byte[] head) {
      String start = new String(head, StandardCharsets.ISO_8859_1);
      if (start.startsWith("PK\3\4")) {
        return WORKBOOK;
      }
      return start.matches("PAR1[^\\t\\r\\n -~\\x80-\\xff]") ? PARQUET : TEXT;
    }
  }

  /** Reads the file, the folder of Parquet files, or standard input. */
  public Contents read() {
    try {
      if (source.location().equals(DataSource.STANDARD_INPUT)) {
        return read(System.in, Optional.empty());
      }
      Path path = Path.of(source.location());
      if (Files.isDirectory(path)) {
        return parquet(path, parts(path));
      }
      try (InputStream bytes = Files.newInputStream(path)) {
        return read(bytes, Optional.of(path).filter(Files::isRegularFile));
      }
    } catch (IOException | InvalidPathException e) {
      throw CsvInput.unreadable(source, e);
    } catch (UncheckedIOException e) {
      throw CsvInput.unreadable(source, Objects.requireNonNull(e.getCause()));
    }
  }

  /** The binary formats keep their index at the end, so a pipe of one is first saved to a file. */
  private Contents read(InputStream raw, Optional<Path> file) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(raw, HEAD);
    byte[] head = bytes.readNBytes(HEAD);
    bytes.unread(head);
    Format format = Format.of(head);
    if (format == Format.TEXT) {
      return text(bytes, file.isPresent() ? Files.size(file.get()) : 0);
    } else if (file.isPresent()) {
      return binary(format, file.get());
    }
    Path copy = Files.createTempFile("driftbound", null);
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        bytes.transferTo(out);
      }
      return binary(format, copy);
    } finally {
      Files.delete(copy);
    }
  }

  private Contents text(InputStream bytes, long size) {
    requireNoSheet();
    try (CsvInput input = CsvInput.open(source, bytes, size, wanted)) {
      List<CellBlock> blocks = parser.apply(input);
      return new Contents(
          input.names(), blocks, input.sha256(), input.warnings(), input.comments());
    }
  }

  private Contents binary(Format format, Path file) throws IOException {
    return format == Format.WORKBOOK ? workbook(file) : parquet(file, List.of(file));
  }

  private Contents workbook(Path file) throws IOException {
    Workbook workbook = Workbook.read(source, file);
    try (CsvInput input = workbook.open(wanted)) {
      List<CellBlock> blocks = parser.apply(input);
      workbook.requireValues(input.names(), blocks);
      return new Contents(
          input.names(),
          blocks,
          sha256(Files.newInputStream(file)),
          Stream.concat(workbook.warnings().stream(), input.warnings().stream()).toList(),
          List.of());
    }
  }

  /** As on Spark, several files have the hash of their hashes in order. */
  private Contents parquet(Path root, List<Path> files) throws IOException {
    requireNoSheet();
    ParquetFiles table = new ParquetFiles(source, root, files);
    List<String> kept =
        table.names().stream().filter(wanted.apply(table.names())::contains).toList();
    StringBuilder hashes = new StringBuilder();
    for (Path file : files) {
      hashes.append(sha256(Files.newInputStream(file)));
    }
    return new Contents(
        kept,
        table.blocks(kept),
        files.size() == 1
            ? hashes.toString()
            : sha256(
                new ByteArrayInputStream(hashes.toString().getBytes(StandardCharsets.US_ASCII))),
        List.of(),
        List.of());
  }

  /**
   * A folder's files in order of name, less those that Hadoop's tools leave beside their output.
   */
  private static List<Path> parts(Path folder) throws IOException {
    List<Path> parts = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Iterator<Path> paths = all.filter(path -> isPart(folder, path)).iterator();
          paths.hasNext(); ) {
        Path path = paths.next();
        try (InputStream bytes = Files.newInputStream(path)) {
          if (Format.of(bytes.readNBytes(HEAD)) != Format.PARQUET) {
            throw new IOException(
                "it is a folder, and its file " + folder.relativize(path) + " is not Parquet");
          }
        }
        parts.add(path);
      }
    }
    if (parts.isEmpty()) {
      throw new IOException("it is a folder with no Parquet files");
    }
    return parts.stream().sorted(Comparator.comparing(Path::toString)).toList();
  }

  private static boolean isPart(Path folder, Path path) {
    for (Path name : folder.relativize(path)) {
      if (name.toString().matches("[._].*")) {
        return false;
      }
    }
    return Files.isRegularFile(path) && path.toFile().length() > 0;
  }

  private void requireNoSheet() {
    if (source.sheet().isPresent()) {
      throw new InputException("A sheet is named, but " + source + " is no Excel workbook.");
    }
  }

  /** The hash of a stream, which this closes. */
  private static String sha256(InputStream source) throws IOException {
    try (DigestInputStream bytes =
        new DigestInputStream(source, MessageDigest.getInstance("SHA-256"))) {
      bytes.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(bytes.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
