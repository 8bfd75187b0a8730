package io.driftbound.standard.parquet.internal;

import io.driftbound.failure.InputException;
import io.driftbound.rows.Engine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A table in one Parquet file, or in the files of a folder. As Spark and Hive write them, a folder
 * called {@code name=value} gives a column to the files in it. A row's line is its number.
 */
public final class ParquetFiles {
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  private final DataSource source;
  private final Path root;
  private final List<ParquetFile> files = new ArrayList<>();

  /**
   * Reads the files' footers.
   *
   * @param root the one file, or the folder
   */
  public ParquetFiles(DataSource source, Path root, List<Path> paths) {
    this.source = source;
    this.root = root;
    paths.forEach(path -> attempt(() -> files.add(ParquetFile.open(path))));
  }

  @FunctionalInterface
  private interface Step {
    void take() throws IOException;
  }

  private void attempt(Step step) {
    try {
      step.take();
    } catch (InputException e) {
      throw new InputException("Cannot read " + source + ": " + e.getMessage() + ".", e);
    } catch (IOException | RuntimeException e) { // The library has no one exception for bad bytes.
      throw new InputException(
          "Cannot read " + source + ": its Parquet data are cut short or damaged. Write it again.",
          e);
    }
  }

  /** The names of all the columns. */
  public List<String> names() {
    List<String> own = files.get(0).fields().stream().map(Field::name).toList();
    return Stream.concat(
            own.stream(),
            partition(files.get(0)).keySet().stream().filter(name -> !own.contains(name)))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private Map<String, String> partition(ParquetFile file) {
    Map<String, String> values = new LinkedHashMap<>();
    Path inside = root.relativize(file.path());
    for (int depth = 0; depth < inside.getNameCount() - 1; depth++) {
      String[] sides = inside.getName(depth).toString().split("=", 2);
      if (sides.length == 2) {
        values.put(unescaped(sides[0]), unescaped(sides[1]));
      }
    }
    return values;
  }

  private static String unescaped(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  /** The rows of some of the columns. */
  public List<CellBlock> blocks(List<String> kept) {
    List<List<Cells>> columns = new ArrayList<>();
    for (String name : kept) {
      Column column = new Column(source);
      files.forEach(file -> attempt(() -> read(file, name, column)));
      columns.add(column.blocks());
    }
    List<CellBlock> blocks = new ArrayList<>();
    for (int b = 0; !columns.isEmpty() && b < columns.get(0).size(); b++) {
      int block = b;
      long first = (long) b * Engine.BLOCK_ROWS + 1;
      blocks.add(
          new CellBlock(
              columns.stream().map(column -> column.get(block)).toList(),
              LongStream.range(first, first + columns.get(0).get(b).numbers().length).toArray()));
    }
    return blocks;
  }

  private void read(ParquetFile file, String name, Column column) throws IOException {
    List<Field> fields = file.fields().stream().filter(field -> field.name().equals(name)).toList();
    if (fields.size() > 1) {
      throw new InputException("two columns are named '" + name + "'. Rename one");
    } else if (fields.isEmpty()) {
      fill(file, name, column);
    } else if (fields.get(0).isFlat()) {
      file.read(fields.get(0), column);
    } else {
      throw new InputException(
          "column '"
              + name
              + "' has several values in each row. Leave it out, or make a column of each");
    }
  }

  private void fill(ParquetFile file, String name, Column column) {
    String value = partition(file).get(name);
    if (value == null) {
      throw new InputException(
          root.relativize(file.path())
              + " has no column '"
              + name
              + "'. Every file in a folder needs the same ones");
    }
    boolean number = Column.isNumber(value);
    for (long left = file.rows(); left > 0; left--) {
      if (number) {
        column.add(Double.parseDouble(value));
      } else {
        column.add(value.equals(NO_VALUE) ? "" : value);
      }
    }
  }
}
