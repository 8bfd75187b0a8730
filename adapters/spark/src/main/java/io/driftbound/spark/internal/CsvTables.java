package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.spark.internal.CsvSurvey.Mark;
import io.driftbound.standard.csv.internal.BlockParser;
import io.driftbound.standard.csv.internal.Chunk;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Reads CSV on executors with the local engine's own reader, so that both read a file alike.
 *
 * <p>After each file's {@link CsvSurvey}, every task reads its own range of bytes. A file with no
 * such ranges, as a gzipped one, is read again by one task and dealt out in the same runs.
 */
final class CsvTables {
  private final JavaSparkContext context;
  private final DataFiles files;

  /** A file, with the chunks and lines of the files before it. */
  private record Part(
      String path, BlockParser parser, long start, long chunksBefore, long linesBefore)
      implements Serializable {}

  /** Consecutive chunks of one file. */
  private record Range(Part part, List<Mark> marks) implements Serializable {}

  private record Piece(Part part, Chunk chunk) implements Serializable {}

  CsvTables(JavaSparkContext context, DataFiles files) {
    this.context = context;
    this.files = files;
  }

  DataTable read(Function<List<String>, Set<String>> wanted) {
    DataFiles input = files;
    String[] header = input.fromFirst(context, path -> header(input, path));
    Set<String> kept = Set.copyOf(wanted.apply(List.of(header)));
    List<CsvSurvey> surveys = input.fromEach(context, path -> CsvSurvey.of(input, path, kept));
    List<Range> whole = joined(surveys);
    List<Mark> marks = whole.stream().flatMap(file -> file.marks().stream()).toList();
    Runs runs = new Runs(marks.size(), 1, marks.stream().mapToLong(Mark::length).sum(), context);
    JavaRDD<Attempt<CellBlock>> blocks =
        surveys.stream().allMatch(CsvSurvey::isSeekable)
            ? split(whole, runs)
            : dealt(whole.stream().map(Range::part).toList(), runs, kept);
    return new DataTable(
        input.source(),
        surveys.get(0).names(),
        SparkBlocks.cache(blocks),
        DataFiles.combined(surveys.stream().map(CsvSurvey::sha256).toList()),
        surveys.stream().flatMap(survey -> survey.warnings().stream()).distinct().toList());
  }

  private static String[] header(DataFiles files, String path) {
    List<String> names = new ArrayList<>();
    Function<List<String>, Set<String>> none =
        header -> {
          names.addAll(header);
          return Set.of();
        };
    CsvInput.open(files.source(), files.open(path), 0, none).close();
    return names.toArray(String[]::new);
  }

  /** Each file as one range, in its place in the table. */
  private List<Range> joined(List<CsvSurvey> surveys) {
    List<Range> ranges = new ArrayList<>();
    long chunks = 0;
    long lines = 0;
    for (CsvSurvey survey : surveys) {
      String path = files.paths().get(ranges.size());
      if (!survey.names().equals(surveys.get(0).names())) {
        throw new InputException(
            "The header of %s differs from that of %s. Every file in a folder needs the same one."
                .formatted(path, files.paths().get(0)));
      }
      ranges.add(
          new Range(
              new Part(path, survey.parser(), survey.start(), chunks, lines), survey.marks()));
      chunks += survey.marks().size();
      lines += survey.lastLine();
    }
    return ranges;
  }

  private JavaRDD<Attempt<CellBlock>> split(List<Range> whole, Runs runs) {
    List<List<Range>> tasks =
        Stream.<List<Range>>generate(ArrayList::new).limit(runs.numPartitions()).toList();
    for (Range file : whole) {
      long index = file.part().chunksBefore();
      for (Mark mark : file.marks()) {
        List<Range> task = tasks.get(runs.getPartition(index++));
        if (task.isEmpty() || mark.offset() == 0) {
          task.add(new Range(file.part(), new ArrayList<>()));
        }
        task.get(task.size() - 1).marks().add(mark);
      }
    }
    // Every later task carries this lineage, so what is bulky in it is sent only once.
    Broadcast<DataFiles> input = context.broadcast(files);
    return context
        .parallelize(tasks, tasks.size())
        .flatMap(List::iterator)
        .flatMap(range -> read(input.value(), range))
        .flatMap(piece -> Attempt.each(() -> parse(piece.get())));
  }

  private static Iterator<Attempt<Piece>> read(DataFiles files, Range range) {
    StoredBytes file = files.open(range.part().path());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> file.close());
    return range.marks().stream()
        .map(mark -> Attempt.to(() -> piece(file, range.part(), mark)))
        .iterator();
  }

  private static Piece piece(StoredBytes file, Part part, Mark mark) {
    byte[] bytes = file.at(part.start() + mark.offset(), mark.length());
    if (!mark.matches(bytes)) {
      throw new InputException(
          part.path() + " changed while it was being read. Run again when it is complete.");
    }
    return new Piece(part, new Chunk(bytes, mark.firstLine()));
  }

  private JavaRDD<Attempt<CellBlock>> dealt(List<Part> parts, Runs runs, Set<String> kept) {
    Broadcast<DataFiles> input = context.broadcast(files);
    return context
        .parallelize(parts, parts.size())
        .flatMapToPair(part -> cut(input.value(), part, kept))
        .repartitionAndSortWithinPartitions(runs)
        .values()
        .flatMap(piece -> Attempt.each(() -> parse(piece)));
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
  private static List<CellBlock> parse(Piece piece) {
    long line = piece.chunk().firstLine() + piece.part().linesBefore();
    return piece.part().parser().parse(new Chunk(piece.chunk().bytes(), line));
  }
}
