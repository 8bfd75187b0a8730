package io.driftbound.distance.internal;

import io.driftbound.distance.DistanceRequest;
import io.driftbound.distance.SampleDistance;
import io.driftbound.draws.DrawFile;
import io.driftbound.draws.DrawReader;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.progress.Progress;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.internal.Draft;
import io.driftbound.transport.internal.Transport;
import io.driftbound.usecase.UseCase;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the exact distances between two files of draws. */
public final class MeasureDistance implements UseCase<DistanceRequest, SampleDistance> {
  private static final int DIGITS = 7;

  private final DrawReader reader;
  private final Progress progress;

  private record Result(double w1, double w2, List<String> draftWarnings, Report draftReport)
      implements SampleDistance, Draft {
    @Override
    public List<String> warnings() {
      return warnings(Wording.PLAIN);
    }

    @Override
    public Report report() {
      return report(Wording.PLAIN);
    }
  }

  @Inject
  MeasureDistance(DrawReader reader, Progress progress) {
    this.reader = reader;
    this.progress = progress;
  }

  @Override
  public SampleDistance run(DistanceRequest request) {
    SamplePair pair = SamplePair.read(request, reader);
    double[][] a = pair.first().draws();
    double[][] b = pair.second().draws();
    progress.report("Solving for W1 and W2", 0, 2);
    Transport w1 = Transport.w1(a, b);
    progress.report("Solving for W1 and W2", 1, 2);
    Transport w2 = Transport.w2(a, b);
    if (!Double.isFinite(w2.distance())) {
      throw new InputException("The distance is too large to represent. Rescale the draws.");
    }
    List<Marginal> marginals =
        IntStream.range(0, pair.names().size()).mapToObj(j -> Marginal.of(pair, j)).toList();
    Marginal joint = new Marginal("(all)", w1.distance(), w2.distance());
    Block.Table table =
        new Block.Table(
            List.of("column", "w1", "w2"),
            Stream.concat(Stream.of(joint), marginals.stream()).map(Marginal::row).toList());
    List<Block> blocks = new ArrayList<>(List.of(summary(request, pair, joint)));
    if (marginals.size() > 1) {
      blocks.add(table);
    }
    blocks.add(
        new Block.Paragraph(
            "These are exact distances between the samples, in their own units. Two samples from"
                + " one law are apart too, and more so in more dimensions: compare two such to see"
                + " that floor."));
    return new Result(
        w1.distance(),
        w2.distance(),
        pair.warnings(),
        new Report(
            "The distance between two samples", blocks, data(pair, w1, w2, marginals), table));
  }

  private record Marginal(String name, double w1, double w2) {
    static Marginal of(SamplePair pair, int column) {
      double[][] a = column(pair.first(), column);
      double[][] b = column(pair.second(), column);
      return new Marginal(
          pair.names().get(column), Transport.w1(a, b).distance(), Transport.w2(a, b).distance());
    }

    private static double[][] column(DrawFile file, int column) {
      return Arrays.stream(file.draws())
          .map(draw -> new double[] {draw[column]})
          .toArray(double[][]::new);
    }

    List<Datum> row() {
      return List.of(Datum.of(name), Datum.of(w1), Datum.of(w2));
    }

    Datum data() {
      return Datum.fields().with("name", name).with("w1", w1).with("w2", w2);
    }
  }

  private static Block summary(DistanceRequest request, SamplePair pair, Marginal joint) {
    return new Block.Paragraph(
        "W1 is %s and W2 is %s, between %s (n = %s) and %s (n = %s), %s."
            .formatted(
                Words.rounded(joint.w1(), DIGITS),
                Words.rounded(joint.w2(), DIGITS),
                request.first(),
                Words.count(pair.first().draws().length),
                request.second(),
                Words.count(pair.second().draws().length),
                pair.names().size() == 1
                    ? "on " + Words.list(pair.names())
                    : "in " + pair.names().size() + " dimensions"));
  }

  private static Datum.Fields data(
      SamplePair pair, Transport w1, Transport w2, List<Marginal> marginals) {
    return Datum.fields()
        .with("schema", 1)
        .with("basis", "proved")
        .with(
            "w1",
            Datum.fields()
                .with("upper", w1.distance())
                .with("exact", w1.distance())
                .with("simulated", Datum.ABSENT)
                .with("dual", w1.dual()))
        .with("w2", Datum.fields().with("exact", w2.distance()).with("dual", w2.dual()))
        .with("columns", Datum.each(marginals, Marginal::data))
        .with(
            "samples",
            Datum.each(
                List.of(pair.first(), pair.second()),
                file ->
                    Datum.fields()
                        .with("count", file.draws().length)
                        .with("sha256", file.sha256())))
        .with("warnings", Datum.each(pair.warnings(), Datum::of));
  }
}
