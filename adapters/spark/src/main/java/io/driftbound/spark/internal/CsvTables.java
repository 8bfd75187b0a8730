package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.rows.Blocks;
import io.driftbound.standard.csv.internal.BlockParser;
import io.driftbound.standard.csv.internal.Chunk;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataTable;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Reads CSV on executors with the local engine's own reader, so that both read a file alike.
 *
 * <p>Quotes, gzip and the hash make cutting a file sequential, so one task cuts each file: once to
 * count its chunks, and once to deal them out. Parsing, which costs far more, is then parallel.
 */
final class CsvTables {
  /** About 120,000 rows. */
  private static final int CHUNKS_PER_PARTITION = 64;

  private static final int FEWEST_PARTITIONS = 4;

  private final JavaSparkContext context;
  private final DataFiles files;

  /** What one reading of a file found, with the last line on which a record may start. */
  private record Survey(
      List<String> names,
      BlockParser parser,
      long chunks,
      long lastLine,
      String sha256,
      List<String> warnings)
      implements Serializable {}

  /** A file, with the chunks and lines of the files before it. */
  private record Part(String path, BlockParser parser, long chunksBefore, long linesBefore)
      implements Serializable {}

  private record Piece(Part part, Chunk chunk) implements Serializable {}

  CsvTables(JavaSparkContext context, DataFiles files) {
    this.context = context;
    this.files = files;
  }

  DataTable read(Function<List<String>, Set<String>> wanted) {
    DataFiles input = files;
    List<String> header =
        List.of(
            context
                .parallelize(input.paths().subList(0, 1).stream().toList(), 1)
                .map(path -> Attempt.to(() -> header(input, path)))
                .collect()
                .get(0)
                .get());
    Set<String> kept = Set.copyOf(wanted.apply(header));
    List<Survey> surveys =
        context
            .parallelize(input.paths(), input.paths().size())
            .map(path -> Attempt.to(() -> survey(input, path, kept)))
            .collect()
            .stream()
            .map(Attempt::get)
            .toList();
    List<Part> parts = new ArrayList<>();
    long chunks = 0;
    long lines = 0;
    for (int f = 0; f < surveys.size(); f++) {
      if (!surveys.get(f).names().equals(surveys.get(0).names())) {
        throw new InputException(
            "The header of "
                + input.paths().get(f)
                + " differs from that of "
                + input.paths().get(0)
                + ". Every file in a folder needs the same one.");
      }
      parts.add(new Part(input.paths().get(f), surveys.get(f).parser(), chunks, lines));
      chunks += surveys.get(f).chunks();
      lines += surveys.get(f).lastLine();
    }
    JavaPairRDD<Long, Piece> pieces =
        context.parallelize(parts, parts.size()).flatMapToPair(part -> cut(input, part, kept));
    Blocks<CellBlock> blocks =
        SparkBlocks.cache(
            pieces
                .repartitionAndSortWithinPartitions(new Consecutive(chunks))
                .values()
                .flatMap(CsvTables::parse));
    return new DataTable(
        input.source(),
        surveys.get(0).names(),
        blocks,
        DataFiles.combined(surveys.stream().map(Survey::sha256).toList()),
        surveys.stream().flatMap(survey -> survey.warnings().stream()).distinct().toList());
  }

  private static String[] header(DataFiles files, String path) {
    List<String> names = new ArrayList<>();
    CsvInput.open(
            files.source(),
            files.open(path),
            0,
            header -> {
              names.addAll(header);
              return Set.of();
            })
        .close();
    return names.toArray(String[]::new);
  }

  private static Survey survey(DataFiles files, String path, Set<String> kept) {
    try (CsvInput input = CsvInput.open(files.source(), files.open(path), 0, header -> kept)) {
      long count = 0;
      Chunk last = new Chunk(new byte[0], 0);
      for (Iterator<Chunk> chunks = input.chunks().iterator(); chunks.hasNext(); count++) {
        last = chunks.next();
      }
      long lastLine =
          last.firstLine()
              + new String(last.bytes(), StandardCharsets.ISO_8859_1).lines().count()
              - 1;
      return new Survey(
          input.names(),
          input.parser(),
          count,
          Math.max(0, lastLine),
          input.sha256(),
          input.warnings());
    }
  }

  private static Iterator<Tuple2<Long, Piece>> cut(DataFiles files, Part part, Set<String> kept) {
    CsvInput input = CsvInput.open(files.source(), files.open(part.path()), 0, header -> kept);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> input.close());
    AtomicLong index = new AtomicLong(part.chunksBefore());
    return input
        .chunks()
        .map(chunk -> new Tuple2<>(index.getAndIncrement(), new Piece(part, chunk)))
        .iterator();
  }

  /** A line identifies a row, so lines are counted on from one file to the next. */
  private static Iterator<Attempt<CellBlock>> parse(Piece piece) {
    Chunk chunk =
        new Chunk(piece.chunk().bytes(), piece.chunk().firstLine() + piece.part().linesBefore());
    try {
      return piece.part().parser().parse(chunk).stream().map(Attempt::of).iterator();
    } catch (InputException e) {
      return List.of(Attempt.<CellBlock>failed(e)).iterator();
    }
  }

  /** Deals chunks out in runs, whose number depends on the data and not on the cluster. */
  private static final class Consecutive extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final long chunks;

    Consecutive(long chunks) {
      this.chunks = Math.max(1, chunks);
    }

    @Override
    public int numPartitions() {
      return (int) Math.max(Math.min(chunks, FEWEST_PARTITIONS), chunks / CHUNKS_PER_PARTITION);
    }

    @Override
    public int getPartition(Object index) {
      return (int) ((Long) index * numPartitions() / chunks);
    }
  }
}
