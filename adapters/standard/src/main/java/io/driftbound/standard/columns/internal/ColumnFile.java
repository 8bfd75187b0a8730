package io.driftbound.standard.columns.internal;

import io.driftbound.failure.InputException;
import io.driftbound.rows.Engine;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import io.driftbound.table.DataTable;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of columns, which keeps every bit of a number and the order of a factor's levels.
 *
 * <p>It holds {@link #MAGIC}, the numbers of rows and of columns, each column's description, and
 * then each column's cells. A description is a name, a {@link Kind}'s place, and a list of texts.
 * Integers are of 32 bits, and they and doubles are little-endian. A text is its length and its
 * UTF-8 bytes, and a list is its length and its items.
 */
public final class ColumnFile {
  private static final String ENDING = ".dbcolumns";
  private static final byte[] MAGIC = "DRIFTBOUND COLUMNS 1\n".getBytes(StandardCharsets.US_ASCII);
  private static final @Nullable String[] NO_TEXTS = {};

  private final DataSource source;
  private final InputStream input;
  private final long size;

  private enum Kind {
    /** A double for each row, which is NaN if it is missing. */
    NUMBERS,
    /** An integer for each row: its place among the texts, or −1 if it is missing. */
    LEVELS,
    /** No cells. The one text says why. */
    LEFT_OUT
  }

  private record Column(String name, Kind kind, List<String> texts) {}

  private ColumnFile(DataSource source, InputStream input, long size) {
    this.source = source;
    this.input = input;
    this.size = size;
  }

  /** Whether a source's name marks it as such a file. */
  public static boolean isOne(DataSource source) {
    return source.location().endsWith(ENDING);
  }

  /**
   * Reads the columns that are wanted, and gives their blocks to an engine. A row's line is its
   * number.
   */
  public static DataTable read(
      DataSource source, Function<List<String>, Set<String>> wanted, Engine engine) {
    try {
      Path path = Path.of(source.location());
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      try (InputStream input =
          new BufferedInputStream(
              new DigestInputStream(Files.newInputStream(path), digest), 1 << 18)) {
        List<String> names = new ArrayList<>();
        List<CellBlock> blocks =
            new ColumnFile(source, input, Files.size(path)).blocks(wanted, names);
        return new DataTable(
            source,
            List.copyOf(names),
            engine.hold(blocks),
            HexFormat.of().formatHex(digest.digest()),
            List.of());
      }
    } catch (IOException | InvalidPathException e) {
      throw CsvInput.unreadable(source, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private List<CellBlock> blocks(Function<List<String>, Set<String>> wanted, List<String> kept)
      throws IOException {
    require(Arrays.equals(input.readNBytes(MAGIC.length), MAGIC));
    int rows = bytes(Integer.BYTES).getInt();
    require(rows >= 0);
    List<Column> columns = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      columns.add(description());
    }
    Set<String> chosen = wanted.apply(columns.stream().map(Column::name).toList());
    List<List<Cells>> cells = new ArrayList<>();
    for (Column column : columns) {
      List<Cells> own = column.kind() == Kind.LEFT_OUT ? List.of() : cells(column, rows);
      if (chosen.contains(column.name())) {
        requireUsable(column, kept);
        kept.add(column.name());
        cells.add(own);
      }
    }
    require(input.read() < 0);
    return IntStream.range(0, cells.isEmpty() ? 0 : cells.get(0).size())
        .mapToObj(
            b ->
                new CellBlock(
                    cells.stream().map(column -> column.get(b)).toList(),
                    LongStream.rangeClosed(
                            (long) b * Engine.BLOCK_ROWS + 1,
                            Math.min(rows, (b + 1L) * Engine.BLOCK_ROWS))
                        .toArray()))
        .toList();
  }

  private static void requireUsable(Column column, List<String> kept) {
    if (column.kind() == Kind.LEFT_OUT) {
      throw new InputException(
          "Column '"
              + column.name()
              + "' cannot be used: "
              + String.join(" ", column.texts())
              + ".");
    }
    if (kept.contains(column.name())) {
      throw new InputException("Two columns are named '" + column.name() + "'. Rename one.");
    }
  }

  private Column description() throws IOException {
    String name = text();
    int kind = count();
    require(kind < Kind.values().length);
    List<String> texts = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      texts.add(text());
    }
    return new Column(name, Kind.values()[kind], texts);
  }

  private List<Cells> cells(Column column, int rows) throws IOException {
    List<Cells> blocks = new ArrayList<>();
    for (long first = 0; first < rows; first += Engine.BLOCK_ROWS) {
      int count = (int) Math.min(Engine.BLOCK_ROWS, rows - first);
      blocks.add(column.kind() == Kind.NUMBERS ? numbers(count) : levels(column.texts(), count));
    }
    return blocks;
  }

  /** An infinite number is a text, as it is in a CSV file. */
  private Cells numbers(int count) throws IOException {
    double[] numbers = new double[count];
    bytes(count * Double.BYTES).asDoubleBuffer().get(numbers);
    @Nullable String[] texts = NO_TEXTS;
    for (int i = 0; i < count; i++) {
      if (Double.isInfinite(numbers[i])) {
        texts = texts.length == 0 ? new String[count] : texts;
        texts[i] = numbers[i] > 0 ? "Inf" : "-Inf";
        numbers[i] = Double.NaN;
      }
    }
    return new Cells(numbers, texts);
  }

  private Cells levels(List<String> levels, int count) throws IOException {
    ByteBuffer codes = bytes(count * Integer.BYTES);
    double[] places = new double[count];
    @Nullable String[] texts = new String[count];
    for (int i = 0; i < count; i++) {
      int code = codes.getInt();
      require(code >= -1 && code < levels.size());
      places[i] = code < 0 ? Double.NaN : code;
      texts[i] = code < 0 ? null : levels.get(code);
    }
    return new Cells(places, texts);
  }

  private String text() throws IOException {
    return Normalizer.normalize(StandardCharsets.UTF_8.decode(bytes(count())), Normalizer.Form.NFC);
  }

  private int count() throws IOException {
    int count = bytes(Integer.BYTES).getInt();
    require(count >= 0 && count <= size);
    return count;
  }

  private ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = new byte[count];
    require(input.readNBytes(bytes, 0, count) == count);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void require(boolean holds) {
    if (!holds) {
      throw new InputException(
          "Cannot read " + source + ": it is no file of columns, or is cut short or damaged.");
    }
  }
}
