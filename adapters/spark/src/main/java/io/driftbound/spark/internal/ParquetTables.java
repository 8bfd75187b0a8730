package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.rows.Engine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataTable;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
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
import scala.Tuple2;

/**
 * Reads Parquet on executors. A row's number, from 1 and through the files in order of name, stands
 * for its line. Spark's own order depends on the files' sizes and on the number of cores.
 */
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
    Dataset<Row> table = open();
    Set<String> chosen = wanted.apply(List.of(table.columns()));
    List<StructField> fields =
        Arrays.stream(table.schema().fields())
            .filter(field -> chosen.contains(field.name()))
            .toList();
    return new DataTable(
        files.source(),
        fields.stream().map(StructField::name).toList(),
        SparkBlocks.cache(blocks(table, fields).map(Attempt::of)),
        DataFiles.combined(files.fromEach(context, files::hash)),
        List.of());
  }

  /** Exactly the files that are hashed, with the columns that folders such as year=2020 name. */
  private Dataset<Row> open() {
    DataFrameReader reader =
        session.read().option("__globPaths__", false).option("mergeSchema", true);
    if (files.areInAFolder()) {
      reader = reader.option("basePath", files.root());
    }
    try {
      return reader.parquet(files.paths().toArray(String[]::new));
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new InputException(
          "Cannot read " + files.source() + " as Parquet: " + Attempt.firstLine(e), e);
    }
  }

  private JavaRDD<CellBlock> blocks(Dataset<Row> table, List<StructField> fields) {
    Column file = table.metadataColumn("_metadata").getField("file_path");
    Column index = table.metadataColumn("_metadata").getField("row_index");
    Dataset<Row> rows =
        table.select(
            Stream.concat(fields.stream().map(field -> cells(table, field)), Stream.of(file, index))
                .toArray(Column[]::new));
    Map<String, Long> rowsBefore = new HashMap<>();
    long count = 0;
    for (Row counted : counts(table.groupBy(file).count())) {
      rowsBefore.put(counted.getString(0), count);
      count += counted.getLong(1);
    }
    Broadcast<ParquetBlocks> maker =
        context.broadcast(
            new ParquetBlocks(fields.size(), rowsBefore, files.source().chosenMarkers()));
    long blocks = (count + Engine.BLOCK_ROWS - 1) / Engine.BLOCK_ROWS;
    return rows.toJavaRDD()
        .mapPartitions(some -> maker.value().fragments(some))
        .mapToPair(fragment -> new Tuple2<>(fragment.lines()[0] - 1, fragment))
        .repartitionAndSortWithinPartitions(
            new Runs(blocks, Engine.BLOCK_ROWS, count * Double.BYTES * fields.size(), context))
        .values()
        .mapPartitions(fragments -> maker.value().whole(fragments));
  }

  /** Each file's address and number of rows, in order of name. */
  private static List<Row> counts(Dataset<Row> byFile) {
    return StorageFailure.explained(byFile::collectAsList).stream()
        .sorted(Comparator.comparing(row -> new Path(URI.create(row.getString(0))).toString()))
        .toList();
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
}
