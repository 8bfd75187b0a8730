package io.driftbound.standard.draws.internal;

import com.google.auto.service.AutoService;
import io.driftbound.draws.AnnotatedDraws;
import io.driftbound.draws.Bookkeeping;
import io.driftbound.draws.Bookkeeping.LogDensities;
import io.driftbound.draws.Bookkeeping.Making;
import io.driftbound.draws.DrawFile;
import io.driftbound.draws.DrawReader;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.standard.files.internal.Contents;
import io.driftbound.standard.files.internal.TableFile;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads CmdStan's and rstan's files, and tables of draws in any format that data may have. */
@AutoService(Adapter.class)
public final class CsvDrawReader extends Adapter<DrawReader> implements DrawReader {
  private static final String LOG_WEIGHT = ".log_weight";

  private static final String LOG_G = "log_g__";
  private static final String LOG_Q = "log_q__";

  private static final String LOG_P = "log_p__";
  private static final String LP = "lp__";

  /** Only Stan's samplers write the first of these, and only Pathfinder the second. */
  private static final String ACCEPTANCE = "accept_stat__";

  private static final String LP_APPROX = "lp_approx__";

  /** The bookkeeping columns that tell which rows are draws, and how they were made. */
  private static final Set<String> TELLING =
      Set.of(LOG_WEIGHT, LOG_G, LOG_Q, LOG_P, LP, ACCEPTANCE, LP_APPROX);

  /** The variables that a file offers, and those of them that are wanted. */
  private record Choice(Covariances offered, List<String> kept) {
    static Choice of(List<String> header, Counters counters, UnaryOperator<List<String>> wanted) {
      Covariances offered =
          new Covariances(
              header.stream()
                  .filter(name -> isVariable(name) && !counters.columns().contains(name))
                  .toList());
      return new Choice(offered, List.copyOf(wanted.apply(offered.offered())));
    }

    Set<String> columns(List<String> header) {
      return Stream.concat(
              kept.stream().flatMap(name -> offered.columns(name).stream()),
              header.stream().filter(name -> TELLING.contains(name) || Counters.mayBeOne(name)))
          .collect(Collectors.toSet());
    }
  }

  /** Called by the service loader. */
  public CsvDrawReader() {
    super(DrawReader.class, "csv");
  }

  @Override
  public DrawReader create(Settings settings) {
    return this;
  }

  @Override
  public DrawFile read(DataSource source, UnaryOperator<List<String>> wanted) {
    return readAnnotated(source, wanted).file();
  }

  /**
   * Only its values tell a column of steps from a parameter called "step", so such a file is read
   * whole.
   */
  @Override
  public AnnotatedDraws readAnnotated(DataSource source, UnaryOperator<List<String>> wanted) {
    AtomicReference<Choice> early = new AtomicReference<>();
    Function<List<String>, Set<String>> columns =
        header -> {
          if (header.stream().anyMatch(Counters::isInDoubt)) {
            return Set.copyOf(header);
          }
          Choice choice = Choice.of(header, Counters.among(header, List.of()), wanted);
          early.set(choice);
          return choice.columns(header);
        };
    Contents file = new TableFile(source, columns, CsvDrawReader::parse).read();
    List<String> names = file.names();
    List<Row> rows =
        file.blocks().stream()
            .flatMap(
                block -> IntStream.range(0, block.size()).mapToObj(i -> new Row(names, block, i)))
            .toList();
    Counters counters = Counters.among(names, rows);
    Choice choice =
        Optional.ofNullable(early.get()).orElseGet(() -> Choice.of(names, counters, wanted));
    StanComments comments = new StanComments(file.comments());
    List<Row> draws = counters.inOrder(draws(rows, comments));
    requireUsable(draws, rows.size(), source);
    return new AnnotatedDraws(
        new DrawFile(
            choice.kept(),
            values(draws, names, choice, source),
            comments.isVariational()
                || comments.isLaplace()
                || names.contains(LOG_G)
                || names.contains(LOG_Q),
            file.sha256(),
            file.warnings()),
        new Bookkeeping(
            making(names, comments, counters.namesSeveralChains(draws)),
            logDensities(draws, LOG_P, LP),
            logDensities(draws, LOG_G, LOG_Q)));
  }

  private static Making making(List<String> names, StanComments comments, boolean severalChains) {
    if (comments.resampled().isPresent()) {
      return comments.resampled().get() ? Making.RESAMPLING : Making.CHAINS;
    }
    if (names.contains(LP_APPROX)) {
      return Making.RESAMPLING;
    }
    return names.contains(ACCEPTANCE) || severalChains ? Making.CHAINS : Making.UNSTATED;
  }

  /**
   * The first of these columns that varies. A program with nothing to put in one writes 0 or NaN.
   */
  private static Optional<LogDensities> logDensities(List<Row> draws, String... columns) {
    return Stream.of(columns)
        .map(
            name ->
                new LogDensities(
                    name, draws.stream().mapToDouble(row -> row.number(name)).toArray()))
        .filter(
            column ->
                Arrays.stream(column.values()).filter(Double::isFinite).distinct().count() > 1)
        .findFirst();
  }

  private static List<CellBlock> parse(CsvInput input) {
    return input.chunks().flatMap(chunk -> input.parser().parse(chunk).stream()).toList();
  }

  private static double[][] values(
      List<Row> draws, List<String> names, Choice choice, DataSource source) {
    List<String> kept = choice.kept();
    Map<String, Integer> columns = new HashMap<>();
    IntStream.range(0, names.size()).forEach(j -> columns.putIfAbsent(names.get(j), j));
    List<int[]> places =
        kept.stream()
            .map(name -> choice.offered().columns(name).stream().mapToInt(columns::get).toArray())
            .toList();
    return draws.stream()
        .map(
            row ->
                Vectors.of(
                    kept.size(),
                    j -> value(row, choice.offered(), kept.get(j), places.get(j), source)))
        .toArray(double[][]::new);
  }

  @Override
  public Map<String, String> match(List<String> names, List<String> variables) {
    return Spellings.match(names, variables);
  }

  @Override
  public Optional<String> find(String name, List<String> variables) {
    return Spellings.find(name, variables);
  }

  private static boolean isVariable(String name) {
    return !name.endsWith("__") && !TELLING.contains(name) && ArvizName.of(name).isOfPosterior();
  }

  private static List<Row> draws(List<Row> rows, StanComments comments) {
    long skipped =
        startsWithMean(rows, comments)
            ? 1
            : comments.warmUpRows(rows.stream().mapToLong(Row::line));
    return rows.stream().skip(skipped).toList();
  }

  /** ADVI writes 0 for the mean's log density, which shows it where comments were lost. */
  private static boolean startsWithMean(List<Row> rows, StanComments comments) {
    double logDensity = rows.isEmpty() ? Double.NaN : rows.get(0).number(LOG_G);
    return Double.isNaN(logDensity) ? comments.isVariational() : logDensity == 0;
  }

  private static void requireUsable(List<Row> draws, int rows, DataSource source) {
    if (draws.isEmpty()) {
      throw new InputException(
          source
              + " has no draws"
              + (rows == 0
                  ? "."
                  : ": its rows are all warm-up or a variational mean. Did the run finish?"));
    }
    if (draws.stream().mapToDouble(row -> row.number(LOG_WEIGHT)).distinct().count() > 1) {
      throw new InputException(
          "The draws in "
              + source
              + " are weighted by '"
              + LOG_WEIGHT
              + "'. Resample them first, as posterior::resample_draws does.");
    }
  }

  private static double value(
      Row row, Covariances offered, String variable, int[] places, DataSource source) {
    double value = offered.value(variable, values(row, places, source));
    if (!Double.isFinite(value)) {
      throw new InputException(
          "On line "
              + row.line()
              + " of "
              + source
              + ", a variance among "
              + Words.list(offered.columns(variable))
              + " is not positive.");
    }
    return value;
  }

  private static double[] values(Row row, int[] places, DataSource source) {
    double[] values = new double[places.length];
    for (int j = 0; j < places.length; j++) {
      Cells cells = row.block().columns().get(places[j]);
      values[j] = cells.numbers()[row.index()];
      if (!Double.isFinite(values[j])) {
        String name = row.names().get(places[j]);
        String text = cells.text(row.index());
        throw new InputException(
            "On line "
                + row.line()
                + " of "
                + source
                + ", "
                + (name.equals(text)
                    ? "the header is repeated. Give each chain's file separately."
                    : "'"
                        + name
                        + "' is "
                        + (text != null
                            ? "'" + text + "'"
                            : Double.isNaN(values[j]) ? "missing" : "infinite")
                        + ". Every draw must be a finite number."));
      }
    }
    return values;
  }
}
