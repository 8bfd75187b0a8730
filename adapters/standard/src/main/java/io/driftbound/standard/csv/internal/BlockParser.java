package io.driftbound.standard.csv.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.Engine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses chunks of one file into blocks of cells, on any thread or machine. Numbers go from the
 * bytes straight into columns, and never become strings.
 */
public final class BlockParser implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The slots in a memo of recent texts, which lets a category's cells share one string. */
  private static final int MEMO_SIZE = 1024;

  private static final @Nullable String[] NO_TEXTS = {};

  private final String source;
  private final Dialect dialect;
  private final int[] places;
  private final int required;
  private final int width;
  private final double[] missingNumbers;

  /** A field that is not a plain number: some other number, a text, or neither. */
  private record Reading(byte[] bytes, double number, @Nullable String text) {}

  /**
   * A parser for one layout.
   *
   * @param places for each field that a record may have, the column that keeps it, or −1
   * @param required the number of fields that a record must have
   */
  BlockParser(String source, Dialect dialect, int[] places, int required) {
    this.source = source;
    this.dialect = dialect;
    this.places = places;
    this.required = required;
    this.missingNumbers =
        dialect.missingMarkers().stream()
            .mapToDouble(new Decimals(dialect.decimalMark(), false)::typeset)
            .filter(Double::isFinite)
            .toArray();
    this.width = Arrays.stream(places).max().orElse(-1) + 1;
  }

  /** The blocks of one chunk. */
  public List<CellBlock> parse(Chunk chunk) {
    return new Run(chunk).blocks();
  }

  /** The state of the parsing of one chunk. */
  private final class Run {
    private final byte[] bytes;
    private final Fields fields;
    private final Decimals decimals = new Decimals(dialect.decimalMark(), dialect.grouping());
    private final @Nullable Reading[] memo = new Reading[MEMO_SIZE];

    /** A comma cannot end a field and be a decimal mark, except in quotes. */
    private final boolean direct = dialect.decimalMark() != dialect.delimiter();

    private double[][] numbers = new double[0][];
    private final @Nullable String[][] texts = new String[width][];

    Run(Chunk chunk) {
      bytes = chunk.bytes();
      fields = new Fields(bytes, 0, bytes.length, dialect.delimiter(), chunk.firstLine());
    }

    List<CellBlock> blocks() {
      List<CellBlock> blocks = new ArrayList<>();
      while (fields.hasMore()) {
        long[] lines = new long[Engine.BLOCK_ROWS];
        numbers = new double[width][lines.length];
        Arrays.fill(texts, NO_TEXTS);
        int rows = 0;
        while (rows < lines.length && fields.hasMore()) {
          lines[rows] = fields.line();
          rows += readRow(rows, lines[rows]) ? 1 : 0;
        }
        if (rows > 0) {
          blocks.add(block(rows, lines));
        }
      }
      return blocks;
    }

    private CellBlock block(int rows, long[] lines) {
      List<Cells> columns = new ArrayList<>(width);
      for (int j = 0; j < width; j++) {
        for (double marker : missingNumbers) {
          double[] column = numbers[j];
          Arrays.setAll(column, i -> column[i] == marker ? Double.NaN : column[i]);
        }
        columns.add(
            rows == lines.length
                ? new Cells(numbers[j], texts[j])
                : new Cells(
                    Arrays.copyOf(numbers[j], rows),
                    Arrays.copyOf(texts[j], Math.min(rows, texts[j].length))));
      }
      return new CellBlock(columns, Arrays.copyOf(lines, rows));
    }

    /** Reads a record into a row, and says whether there was anything in it. */
    private boolean readRow(int row, long line) {
      int count = 0;
      int filled = 0;
      do {
        int place = count < places.length ? places[count] : -1;
        count++;
        if (place >= 0 && direct) {
          double number = decimals.read(bytes, fields.position(), bytes.length);
          if (!Double.isNaN(number) && fields.endsAt(decimals.end())) {
            numbers[place][row] = number;
            fields.moveTo(decimals.end());
            filled = count;
            continue;
          }
        }
        fields.read();
        filled = fields.to() > fields.from() ? count : filled;
        if (place >= 0) {
          store(place, row);
        }
      } while (fields.next());
      if (filled > 0 && (count < required || count > places.length || filled > required)) {
        throw ragged(line, count);
      }
      return filled > 0;
    }

    private void store(int place, int row) {
      Reading reading = reading(fields.from(), fields.to());
      numbers[place][row] = reading.number();
      if (reading.text() != null) {
        if (texts[place].length == 0) {
          texts[place] = new String[Engine.BLOCK_ROWS];
        }
        texts[place][row] = reading.text();
      }
    }

    private Reading reading(int from, int to) {
      double plain = decimals.whole(bytes, from, to);
      if (!Double.isNaN(plain)) {
        return new Reading(bytes, plain, null);
      }
      int hash = 0;
      for (int i = from; i < to; i++) {
        hash = 31 * hash + bytes[i];
      }
      Reading known = memo[hash & (MEMO_SIZE - 1)];
      if (known != null && Arrays.equals(known.bytes(), 0, known.bytes().length, bytes, from, to)) {
        return known;
      }
      String text = fields.text();
      boolean missing = text.isEmpty() || dialect.missingMarkers().contains(text);
      double number = missing ? Double.NaN : decimals.typeset(text);
      Reading reading =
          new Reading(
              Arrays.copyOfRange(bytes, from, to),
              number,
              missing || !Double.isNaN(number) ? null : text);
      memo[hash & (MEMO_SIZE - 1)] = reading;
      return reading;
    }

    private InputException ragged(long line, int count) {
      return new InputException(
          "In %s, line %d has %d %s, but the header has %d. %s If the layout is misjudged, set %s."
              .formatted(
                  source,
                  line,
                  count,
                  count == 1 ? "field" : "fields",
                  required,
                  count < required
                      ? "Complete the row, or remove it."
                      : "Put quotes round a field that holds the delimiter.",
                  Argument.DELIMITER + " or " + Argument.SKIP));
    }
  }
}
