package io.driftbound.sample.internal;

import io.driftbound.chain.internal.Mixing;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.random.SampleMean;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.internal.Draft;
import io.driftbound.sample.Sample;
import io.driftbound.usecase.Provenance;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sample's contents and its report. */
public record Draws(
    Run run,
    Subject model,
    List<Matrix> chains,
    List<Sample.Summary> summaries,
    List<String> draftWarnings,
    Provenance provenance)
    implements Sample, Draft {
  /** The columns that tell each draw's place, as the posterior package names them. */
  private static final List<String> INDEX_COLUMNS = List.of(".chain", ".iteration", ".draw");

  private static final int SCHEMA = 1;
  private static final int SHORTEST_DIAGNOSED = 4;
  private static final double R_HAT_LIMIT = 1.05;
  private static final double LEAST_EFFECTIVE_SIZE = 100;

  /** How each chain was run. */
  public record Run(String sampler, long steps, long warmUp, long thin) {}

  /** Refuses a name that a file of draws needs for itself. */
  public static void requireWritable(List<String> names) {
    for (String name : INDEX_COLUMNS) {
      if (names.contains(name)) {
        throw new InputException(
            "A coefficient is named '"
                + name
                + "', which a file of draws needs for itself. Rename that column.");
      }
    }
  }

  /** Summarises chains of draws of the values with these names. */
  public static Draws of(
      Run run, Subject subject, List<String> names, List<Matrix> chains, Provenance provenance) {
    List<Sample.Summary> summaries =
        IntStream.range(0, names.size())
            .mapToObj(
                j ->
                    summary(
                        names.get(j),
                        chains.stream().map(chain -> chain.column(j)).toArray(double[][]::new)))
            .toList();
    boolean moves = summaries.stream().anyMatch(one -> one.rHat().isPresent());
    List<String> unmixed =
        summaries.stream()
            .filter(one -> one.effectiveSize().isPresent())
            // A value that is constant while others move is so by the model.
            .filter(one -> !moves || one.rHat().isPresent())
            .filter(
                one ->
                    !(one.rHat().orElse(Double.POSITIVE_INFINITY) <= R_HAT_LIMIT
                        && one.effectiveSize().getAsDouble()
                            >= Math.min(
                                LEAST_EFFECTIVE_SIZE, chains.size() * chains.get(0).rows() / 4.0)))
            .map(Summary::name)
            .toList();
    List<String> warnings = new ArrayList<>(subject.warnings());
    if (!unmixed.isEmpty()) {
      warnings.add(
          "The chains have not mixed in "
              + Words.list(unmixed)
              + ": R-hat is over "
              + R_HAT_LIMIT
              + ", or the effective sample size is small. Take more "
              + Argument.STEPS
              + ", or another "
              + Argument.STEP_SIZE
              + " or "
              + Argument.SAMPLER
              + ".");
    }
    return new Draws(run, subject, chains, summaries, List.copyOf(warnings), provenance);
  }

  private static Summary summary(String name, double[][] chains) {
    double[] all = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    Optional<Mixing> mixing =
        chains[0].length < SHORTEST_DIAGNOSED
            ? Optional.empty()
            : Optional.of(Mixing.ranked(chains));
    return new Summary(
        name,
        Vectors.sum(all) / all.length,
        all.length < 2
            ? OptionalDouble.empty()
            : OptionalDouble.of(SampleMean.of(all).standardError() * Math.sqrt(all.length)),
        mixing.stream().mapToDouble(Mixing::effectiveSize).findAny(),
        mixing.stream().mapToDouble(Mixing::rHat).filter(Double::isFinite).findAny());
  }

  @Override
  public List<String> names() {
    return summaries.stream().map(Summary::name).toList();
  }

  @Override
  public List<String> warnings() {
    return warnings(Wording.PLAIN);
  }

  @Override
  public Report report() {
    return report(Wording.PLAIN);
  }

  @Override
  public Report draftReport() {
    String sampler = run.sampler();
    Block.Table table = table();
    List<Datum.Fields> rows =
        summaries.stream()
            .map(
                one ->
                    Datum.fields()
                        .with("name", one.name())
                        .with("mean", one.mean())
                        .with("sd", Datum.of(one.sd()))
                        .with("ess", Datum.of(one.effectiveSize()))
                        .with("r_hat", Datum.of(one.rHat())))
            .toList();
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            "Took "
                + Words.count(table.rows().size())
                + " draws by "
                + sampler
                + ". The formats csv and json give the draws themselves."));
    blocks.add(
        new Block.Table(
            List.of("Coefficient", "mean", "sd", "effective sample size", "R-hat"),
            rows.stream().map(row -> List.copyOf(row.values().values())).toList()));
    draftWarnings.forEach(warning -> blocks.add(new Block.Paragraph("Warning: " + warning)));
    model
        .regression()
        .map(Subject.Regression::priors)
        .ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.add(new Block.Paragraph(model.sentence() + " " + provenance.sentence()));
    Datum.Fields data =
        Datum.fields()
            .with("schema", SCHEMA)
            .with("sampler", sampler)
            .with("chains", chains.size())
            .with("steps", run.steps())
            .with("warmup", run.warmUp())
            .with("thin", run.thin())
            .with("warnings", Datum.each(draftWarnings, Datum::of))
            .with("provenance", provenance.data())
            .with("model", model.data())
            .with("coefficients", Datum.each(rows, row -> row))
            .with(
                "draws",
                Datum.fields()
                    .with("count", table.rows().size())
                    .with("columns", Datum.each(table.header(), Datum::of))
                    .with(
                        "rows",
                        new Datum.Items(
                            onDemand(
                                table.rows().size(), i -> new Datum.Items(table.rows().get(i))))));
    return new Report("Driftbound sample", blocks, data, table);
  }

  private Block.Table table() {
    int length = chains.get(0).rows();
    return new Block.Table(
        Stream.concat(names().stream(), INDEX_COLUMNS.stream()).toList(),
        onDemand(
            chains.size() * length,
            i ->
                Stream.concat(
                        Arrays.stream(chains.get(i / length).row(i % length)).mapToObj(Datum::of),
                        IntStream.of(i / length + 1, i % length + 1, i + 1)
                            .mapToObj(Datum.Whole::new))
                    .toList()));
  }

  /** A list whose items are made as they are written, so the draws are not held twice. */
  private static <T> List<T> onDemand(int size, IntFunction<T> item) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return item.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
