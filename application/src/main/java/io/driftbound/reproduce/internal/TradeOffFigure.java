package io.driftbound.reproduce.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.random.SampleMean;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figure 1b, in words, plots and numbers. */
record TradeOffFigure(Sizes sizes, List<TradeOffExperiment.Result> results) {
  /** The values of N that count as near the paper's 100. */
  private static final int NEAR_FROM = 30;

  private static final int NEAR_TO = 300;

  private enum Measure {
    JOINT,
    MARGINAL;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    double of(TradeOffExperiment.Gap gap) {
      return this == JOINT ? gap.joint() : gap.marginal();
    }
  }

  private List<Contest> contests(int budget, Measure measure) {
    return sizes.rows().stream()
        .map(rows -> results.stream().filter(result -> result.rows() == rows).toList())
        .map(repeats -> Contest.of(repeats, sizes, budget, measure::of))
        .toList();
  }

  String finding() {
    List<String> near = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (int budget = 0; budget < sizes.budgets().size(); budget++) {
      int from = Contest.overtaking(contests(budget, Measure.JOINT)).orElse(0);
      (from >= NEAR_FROM && from <= NEAR_TO ? near : others)
          .add(sizes.budgets().get(budget).toString());
    }
    return "Figure 1b: the paper says that AGULA overtakes ULA near N = 100. On the paper's"
        + " measure, "
        + (near.isEmpty() ? "" : "it does for T = " + String.join(", ", near))
        + (near.isEmpty() || others.isEmpty() ? "" : ", but ")
        + (others.isEmpty() ? "" : "it does not for T = " + String.join(", ", others))
        + ". "
        + overtaking(Measure.JOINT);
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Heading("Figure 1b: ULA and AGULA at equal cost"));
    blocks.add(
        new Block.Paragraph(
            ("The data are the paper's, in four dimensions, drawn afresh for each of %d repeats."
                 + " The prior is N(0, I) on the ball of radius 3. The reference is %s adaptive"
                 + " Metropolis–Hastings steps. ULA takes T steps and AGULA N(T/4 − 1), each %s"
                 + " times from the mode. Each gets the constant step size that, for its own number"
                 + " of steps, would best reach the Laplace approximation.")
                .formatted(
                    sizes.repeats(),
                    Words.count(sizes.referenceSteps()),
                    Words.count(sizes.draws()))));
    blocks.add(
        new Block.Paragraph(
            "Distances are in posterior sds. The joint W1 is the paper's measure. The marginal W1"
                + " is the mean over the four principal axes, and has far less noise. The floor is"
                + " the same distance for a second exact sample. A chain is ahead if a paired"
                + " t-test over the repeats says so at 5%."));
    for (int budget = 0; budget < sizes.budgets().size(); budget++) {
      for (Measure measure : Measure.values()) {
        blocks.add(plot(contests(budget, measure), measure));
      }
    }
    for (Measure measure : Measure.values()) {
      blocks.add(new Block.Heading("The " + measure.label() + " W1"));
      blocks.add(new Block.Paragraph(overtaking(measure)));
      blocks.add(table(measure));
    }
    return blocks;
  }

  private String overtaking(Measure measure) {
    return IntStream.range(0, sizes.budgets().size())
        .mapToObj(
            budget -> {
              OptionalInt from = Contest.overtaking(contests(budget, measure));
              return "For T = "
                  + sizes.budgets().get(budget)
                  + (from.isPresent()
                      ? ", AGULA is ahead from N = " + Words.count(from.getAsInt()) + " on."
                      : ", AGULA takes no lasting lead.");
            })
        .collect(Collectors.joining(" "));
  }

  private Stream<Contest> all(Measure measure) {
    return IntStream.range(0, sizes.budgets().size())
        .boxed()
        .flatMap(budget -> contests(budget, measure).stream());
  }

  private Block table(Measure measure) {
    return new Block.Table(
        List.of("T", "N", "AGULA's steps", "floor", "ULA", "AGULA", "ahead"),
        all(measure)
            .map(
                contest ->
                    List.of(
                        new Datum.Whole(contest.ulaSteps()),
                        new Datum.Whole(contest.rows()),
                        new Datum.Whole(
                            TradeOffExperiment.agulaSteps(contest.rows(), contest.ulaSteps())),
                        withError(contest.floor()),
                        withError(contest.ula()),
                        withError(contest.agula()),
                        Datum.of(
                            contest.leader() == Contest.Leader.NEITHER
                                ? "neither"
                                : contest.leader().name())))
            .toList());
  }

  private static Datum withError(SampleMean mean) {
    return Datum.of(String.format(Locale.ROOT, "%.3f ± %.3f", mean.value(), mean.standardError()));
  }

  private static Block plot(List<Contest> contests, Measure measure) {
    double[] x = contests.stream().mapToDouble(Contest::rows).toArray();
    Function<Function<Contest, SampleMean>, double[]> y =
        series -> contests.stream().map(series).mapToDouble(SampleMean::value).toArray();
    return new Block.Plot(
        "T = " + contests.get(0).ulaSteps() + ", " + measure.label() + " W1",
        new Block.Axis("rows N", true),
        new Block.Axis("W1 in posterior sds", false),
        List.of(
            new Block.Series("ULA", 0, Block.Stroke.SOLID, x, y.apply(Contest::ula)),
            new Block.Series("", 0, Block.Stroke.POINTS, x, y.apply(Contest::ula)),
            new Block.Series("AGULA", 1, Block.Stroke.SOLID, x, y.apply(Contest::agula)),
            new Block.Series("", 1, Block.Stroke.POINTS, x, y.apply(Contest::agula)),
            new Block.Series("noise floor", 2, Block.Stroke.DASHED, x, y.apply(Contest::floor))));
  }

  List<Measurement> measurements() {
    List<Measurement> all = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      for (Contest contest : all(measure).toList()) {
        Datum.Fields setting =
            Datum.fields()
                .with("dimension", LogisticPosterior.DIMENSION)
                .with("rows", contest.rows())
                .with("ula_steps", contest.ulaSteps())
                .with(
                    "agula_steps",
                    TradeOffExperiment.agulaSteps(contest.rows(), contest.ulaSteps()))
                .with("measure", measure.label());
        all.add(Measurement.of("1b", setting, "floor", contest.floor()));
        all.add(Measurement.of("1b", setting, "ula", contest.ula()));
        all.add(Measurement.of("1b", setting, "agula", contest.agula()));
      }
    }
    return all;
  }
}
