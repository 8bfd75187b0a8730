package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Reads Parquet on executors. A row's number, from 1, stands for its line. */
final class ParquetTables {
  private final SparkSession session;
  private final JavaSparkContext context;
  private final DataFiles files;

  ParquetTables(SparkSession session, JavaSparkContext context, DataFiles files) {
    this.session = session;
    this.context = context;
    this.files = files;
  }

  DataTable read(Function<List<String>, Set<String>> wanted) {
    DataFiles input = files;
    Dataset<Row> table = open();
    Set<String> chosen = wanted.apply(List.of(table.columns()));
    List<StructField> fields =
        Arrays.stream(table.schema().fields())
            .filter(field -> chosen.contains(field.name()))
            .toList();
    int width = fields.size();
    Dataset<Row> kept =
        table.select(fields.stream().map(field -> cells(table, field)).toArray(Column[]::new));
    Blocks<CellBlock> blocks =
        SparkBlocks.cache(
            kept.toJavaRDD()
                .zipWithIndex()
                .<Attempt<CellBlock>>mapPartitions(
                    rows ->
                        Stream.generate(() -> block(rows, width))
                            .takeWhile(block -> block.size() > 0)
                            .map(Attempt::of)
                            .iterator()));
    String sha256 =
        DataFiles.combined(
            context.parallelize(input.paths(), input.paths().size()).map(input::hash).collect());
    return new DataTable(
        input.source(), fields.stream().map(StructField::name).toList(), blocks, sha256, List.of());
  }

  private Dataset<Row> open() {
    try {
      return session.read().parquet(files.root());
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new InputException(
          "Cannot read " + files.source() + " as Parquet: " + Attempt.firstLine(e), e);
    }
  }

  /** A column as doubles, booleans or strings. */
  private static Column cells(Dataset<Row> table, StructField field) {
    DataType type = field.dataType();
    if (type instanceof StructType
        || type instanceof ArrayType
        || type instanceof MapType
        || type instanceof BinaryType) {
      throw new InputException(
          "Column '"
              + field.name()
              + "' holds "
              + type.simpleString()
              + ", which is neither number nor text. Leave it out of the formula.");
    }
    Column column = table.col("`" + field.name().replace("`", "``") + "`");
    return type instanceof BooleanType
        ? column
        : column.cast(type instanceof NumericType ? "double" : "string");
  }

  private static CellBlock block(Iterator<Tuple2<Row, Long>> source, int width) {
    List<Tuple2<Row, Long>> rows = new ArrayList<>();
    while (rows.size() < Engine.BLOCK_ROWS && source.hasNext()) {
      rows.add(source.next());
    }
    return new CellBlock(
        IntStream.range(0, width).mapToObj(j -> column(rows, j)).toList(),
        rows.stream().mapToLong(row -> row._2() + 1).toArray());
  }

  private static Cells column(List<Tuple2<Row, Long>> rows, int j) {
    double[] numbers = new double[rows.size()];
    @Nullable String[] texts = new String[rows.size()];
    boolean anyText = false;
    for (int i = 0; i < numbers.length; i++) {
      Object value = rows.get(i)._1().get(j);
      numbers[i] = Double.NaN;
      if (value instanceof Double number && !number.isInfinite()) {
        numbers[i] = number;
      } else if (value != null && !value.equals("")) {
        texts[i] =
            value instanceof Boolean ? value.toString().toUpperCase(Locale.ROOT) : value.toString();
        anyText = true;
      }
    }
    return new Cells(numbers, anyText ? texts : new String[0]);
  }
}
