package io.driftbound.standard.csv.internal;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.driftbound.failure.InputException;
import io.driftbound.rows.Engine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses chunks of one file into blocks of cells. Numbers go from the parser's buffer straight into
 * columns, and never become strings.
 *
 * @param places for each field of a record, the column that keeps it, or −1
 * @param width the number of columns kept
 */
public record BlockParser(int[] places, int width) implements Serializable {

  /** The blocks of one chunk. */
  public List<CellBlock> parse(Chunk chunk) {
    Collector collector = new Collector(chunk.firstLine() - 1);
    CsvReader.builder()
        .allowExtraFields(true)
        .allowMissingFields(true)
        .build(collector, new String(chunk.bytes(), StandardCharsets.UTF_8))
        .forEach(Collector::endRow);
    collector.endBlock();
    return collector.blocks;
  }

  private final class Collector extends CsvCallbackHandler<Collector> {
    private final long linesBefore;
    private final List<CellBlock> blocks = new ArrayList<>();
    private final long[] lines = new long[Engine.BLOCK_ROWS];
    private final double[][] numbers = new double[width][Engine.BLOCK_ROWS];
    private final @Nullable String[][] texts = new String[width][0];
    private int row;
    private int field;

    Collector(long linesBefore) {
      this.linesBefore = linesBefore;
    }

    @Override
    protected void beginRecord(long line) {
      lines[row] = linesBefore + line;
      field = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      int place = field < places.length ? places[field] : -1;
      field++;
      if (place < 0) {
        return;
      }
      double number = Decimals.parse(buffer, offset, offset + length);
      numbers[place][row] = number;
      if (Double.isNaN(number)) {
        String text = new String(buffer, offset, length);
        if (!text.isEmpty() && !text.equals("NA")) {
          if (texts[place].length == 0) {
            texts[place] = new String[Engine.BLOCK_ROWS];
          }
          texts[place][row] = text;
        }
      }
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      field = 0;
    }

    @Override
    protected void setEmpty() {
      field = 0;
    }

    @Override
    protected RecordType getRecordType() {
      return field == 0 ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return field;
    }

    @Override
    protected Collector buildRecord() {
      return this;
    }

    void endRow() {
      if (field != places.length) {
        throw new InputException(
            "Line "
                + lines[row]
                + " has "
                + field
                + " fields, but the header has "
                + places.length
                + ".");
      }
      if (++row == Engine.BLOCK_ROWS) {
        endBlock();
      }
    }

    void endBlock() {
      if (row > 0) {
        List<Cells> columns = new ArrayList<>();
        for (int j = 0; j < width; j++) {
          columns.add(new Cells(Arrays.copyOf(numbers[j], row), texts[j]));
          texts[j] = new String[0];
        }
        blocks.add(new CellBlock(columns, Arrays.copyOf(lines, row)));
        row = 0;
      }
    }
  }
}
