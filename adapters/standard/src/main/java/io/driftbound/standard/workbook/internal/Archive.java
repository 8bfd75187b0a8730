package io.driftbound.standard.workbook.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.table.DataSource;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * The zip archive that a workbook is, once it is known to unpack to a tolerable size.
 *
 * @param limit the most bytes that it may unpack to
 * @param styled whether it has cell formats
 * @param unusual whether it has ISO dates or strict names, which the library cannot read
 */
record Archive(Path file, long limit, boolean styled, boolean unusual) {
  private static final long MEBIBYTE = 1 << 20;
  private static final long LARGEST = 1024 * MEBIBYTE;
  private static final long ALWAYS_ALLOWED = 64 * MEBIBYTE;

  /** Sheets unpack to about ten times their size, and archives made to do harm to a thousand. */
  private static final long MOST_GROWTH = 200;

  private static final int BUFFER = 1 << 16;
  private static final String ISO_DATE = " t=\"d\"";
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  /** Checks the sizes that an archive declares, and then that no part is larger than it says. */
  static Archive inspect(Path file, DataSource source) throws IOException {
    long limit = Math.min(LARGEST, Math.max(ALWAYS_ALLOWED, MOST_GROWTH * Files.size(file)));
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> parts = zip.stream().toList();
      if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > limit) {
        throw tooLarge(source, limit);
      }
      requireWorkbook(parts.stream().map(ZipEntry::getName).toList(), source);
      boolean unusual = false;
      for (ZipEntry part : parts) {
        try (InputStream bytes = zip.getInputStream(part)) {
          unusual |= isUnusual(bytes, part);
        }
      }
      return new Archive(
          file,
          limit,
          parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml")),
          unusual);
    }
  }

  static InputException tooLarge(DataSource source, long limit) {
    return new InputException(
        ("Cannot read %s: it unpacks to more than the limit of %s MiB for a workbook of its size."
                + " Save the sheet as CSV.")
            .formatted(source, Words.count(limit / MEBIBYTE)));
  }

  private static void requireWorkbook(List<String> names, DataSource source) {
    String fault = "";
    if (names.contains("content.xml")) {
      fault = "an OpenDocument file. Save it as .xlsx or CSV";
    } else if (names.contains("xl/workbook.bin")) {
      fault = "a binary .xlsb workbook. Save it as .xlsx or CSV";
    } else if (names.stream().noneMatch(name -> name.matches("(?i).*workbook\\d*\\.xml"))) {
      fault = "a zip archive, but no Excel workbook. Unpack it, and give the table in it";
    }
    if (!fault.isEmpty()) {
      throw new InputException("Cannot read " + source + ": it is " + fault + ".");
    }
  }

  private static boolean isUnusual(InputStream bytes, ZipEntry part) throws IOException {
    boolean unusual = false;
    long size = 0;
    String text = "";
    for (byte[] read = bytes.readNBytes(BUFFER); read.length > 0; read = bytes.readNBytes(BUFFER)) {
      size += read.length;
      if (size > part.getSize()) {
        throw new ZipException("a part unpacks to more than its stated size, past the limit");
      }
      text =
          text.substring(Math.max(0, text.length() - STRICT.length()))
              + new String(read, StandardCharsets.ISO_8859_1);
      unusual |= text.contains(ISO_DATE) || text.contains(STRICT);
    }
    return unusual;
  }

  /** Writes the same workbook with the usual names, and with its ISO dates as texts. */
  void rewrite(Path copy) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      out.setLevel(Deflater.BEST_SPEED);
      Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.ISO_8859_1));
      for (ZipEntry part : zip.stream().toList()) {
        out.putNextEntry(new ZipEntry(part.getName()));
        try (Scanner pieces = new Scanner(zip.getInputStream(part), StandardCharsets.ISO_8859_1)) {
          pieces.useDelimiter("(?=<)");
          while (pieces.hasNext()) {
            String piece = pieces.next();
            int tag = piece.indexOf('>') + 1;
            text.write(
                piece.substring(0, tag).replace(ISO_DATE, " t=\"str\"").replace(STRICT, USUAL));
            text.write(piece.substring(tag));
          }
        }
        text.flush();
      }
    }
  }
}
