package io.driftbound.reproduce.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.plugin.Settings;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.reproduce.ReproduceRequest;
import io.driftbound.reproduce.Reproduction;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import io.driftbound.usecase.Provenance;
import io.driftbound.usecase.UseCase;
import io.driftbound.wiring.internal.Provenances;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Runs the paper's experiments. */
public final class Reproduce implements UseCase<ReproduceRequest, Reproduction> {
  private final RandomStreams streams;
  private final RowKernel kernel;
  private final Engine engine;
  private final LinearAlgebra algebra;
  private final Provenances provenances;
  private final Jobs jobs;

  private record Outcome(Provenance provenance, Report report) implements Reproduction {}

  @Inject
  Reproduce(
      RandomStreams streams,
      RowKernel kernel,
      Engine engine,
      LinearAlgebra algebra,
      Provenances provenances,
      Settings settings,
      Progress progress) {
    this.streams = streams;
    this.kernel = kernel;
    this.engine = engine;
    this.algebra = algebra;
    this.provenances = provenances;
    int threads = settings.has("threads") ? settings.integer("threads") : 0;
    this.jobs =
        new Jobs(threads > 0 ? threads : Runtime.getRuntime().availableProcessors(), progress);
  }

  @Override
  public Reproduction run(ReproduceRequest request) {
    Sizes sizes = request.isQuick() ? Sizes.QUICK : Sizes.FULL;
    List<Callable<MixtureExperiment.Result>> mixtures = new ArrayList<>();
    for (MixtureExperiment experiment : MixtureExperiment.ALL) {
      RandomStream random = streams.stream(request.seed(), mixtures.size());
      mixtures.add(() -> experiment.run(sizes, random));
    }
    List<Callable<TradeOffExperiment.Result>> tradeOffs = new ArrayList<>();
    for (int repeat = 0; repeat < sizes.repeats(); repeat++) {
      for (int rows : sizes.rows()) {
        RandomStream random =
            streams.stream(request.seed(), (long) mixtures.size() + tradeOffs.size());
        LogisticPosterior posterior = LogisticPosterior.draw(rows, random, kernel, engine, algebra);
        tradeOffs.add(new TradeOffExperiment(rows, posterior, sizes, random)::run);
      }
    }
    Provenance provenance = provenances.of(request.seed(), Optional.empty());
    return new Outcome(
        provenance,
        report(
            request.isQuick(),
            new MixtureFigure(sizes, jobs.run("Figure 1a", mixtures)),
            new TradeOffFigure(sizes, jobs.run("Figure 1b", tradeOffs)),
            provenance));
  }

  private static Report report(
      boolean quick, MixtureFigure first, TradeOffFigure second, Provenance provenance) {
    List<String> findings = List.of(first.finding(), second.finding());
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            (quick ? "This quick run is too small to settle anything. " : "")
                + String.join(" ", findings)));
    blocks.addAll(first.blocks());
    blocks.addAll(second.blocks());
    blocks.add(new Block.Paragraph(provenance.sentence()));
    List<Measurement> numbers =
        Stream.concat(first.measurements().stream(), second.measurements().stream()).toList();
    return new Report(
        "Huggins and Zou's experiments, run afresh",
        blocks,
        Datum.fields()
            .with("schema", 1)
            .with("quick", new Datum.Flag(quick))
            .with("findings", Datum.each(findings, Datum::of))
            .with("numbers", Datum.each(numbers, Measurement::data))
            .with("provenance", provenance.data()),
        Measurement.table(numbers));
  }
}
