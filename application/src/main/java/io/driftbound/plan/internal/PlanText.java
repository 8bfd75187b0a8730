package io.driftbound.plan.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.BoundData;
import io.driftbound.plan.Plan;
import io.driftbound.plan.PlanRequest;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan for people: the recommendation, the command, and the options side by side. */
final class PlanText {
  private PlanText() {}

  static List<Block> blocks(Comparison plan) {
    List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(verdict(plan))));
    plan.recommended()
        .flatMap(Plan.Option::approximation)
        .ifPresent(
            approximation -> {
              Commands commands =
                  new Commands(plan.arguments(), approximation, plan.provenance().seed());
              blocks.add(new Block.Code(commands.sample()));
              blocks.add(
                  new Block.Paragraph(
                      (Methods.of(approximation).chain().isPresent()
                              ? "Each chain costs that much and gives one draw; raise "
                                  + Argument.CHAINS
                                  + " for"
                                  + " more. "
                              : "")
                          + "For its full certificate:"));
              blocks.add(new Block.Code(commands.certify()));
            });
    blocks.add(table(plan));
    if (!plan.trials().isEmpty()) {
      blocks.add(plot(plan));
    }
    blocks.add(
        new Block.Paragraph(
            "W1 is in posterior sds. A cost is the inner products for one draw, once the mode is"
                + " known. Finding it by Newton's method takes "
                + count(plan.modeCost())
                + " more, in "
                + plan.newtonPasses()
                + " passes, and gives the Hessian that preconditions the chains."));
    for (Plan.Option option : plan.options()) {
      note(plan, option).ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    }
    plan.draftWarnings().forEach(warning -> blocks.add(new Block.Paragraph("Warning: " + warning)));
    blocks.add(new Block.Paragraph(plan.model().sentence() + " " + plan.provenance().sentence()));
    return blocks;
  }

  static String verdict(Comparison plan) {
    double limit = Comparison.limit(plan.goal());
    Optional<Plan.Option> best = plan.recommended();
    if (plan.goal() instanceof PlanRequest.Tolerance) {
      String tolerance = "the tolerance of " + Words.number(limit);
      return best.map(
              option -> "The cheapest way to reach " + tolerance + " is " + outcome(plan, option))
          .orElseGet(
              () ->
                  "Nothing that was tried is shown to reach "
                      + tolerance
                      + ". The nearest is "
                      + outcome(plan, plan.mostAccurate())
                      + " For exact draws, use "
                      + Remedy.Action.RUN_HMC
                      + ".");
    }
    String budget = "a budget of " + amount(plan, limit);
    return best.map(option -> "For " + budget + ", use " + outcome(plan, option))
        .orElseGet(
            () ->
                "Nothing can be run on "
                    + budget
                    + ". One step of ULA takes "
                    + amount(plan, plan.costs().least(Candidate.ULA))
                    + ".");
  }

  private static String outcome(Comparison plan, Plan.Option option) {
    UpperBound.Known bound = option.w1().upper().known().orElseThrow();
    return Methods.of(option.approximation().orElseThrow()).phrase().replaceFirst("^The ", "the ")
        + ": it is within "
        + Words.roundedUp(bound.value(), 2)
        + " posterior standard deviations of the exact posterior ("
        + bound.basis().label()
        + "), and takes "
        + amount(plan, plan.price(option))
        + ".";
  }

  private static String amount(Comparison plan, double price) {
    return plan.goal() instanceof PlanRequest.Seconds
        ? Words.rounded(price, 3) + " seconds"
        : count(price) + " inner products";
  }

  private static String count(double value) {
    return value >= 1 && value < 1e15 ? Words.count((long) value) : Words.rounded(value, 3);
  }

  private static Block table(Comparison plan) {
    boolean timed = plan.goal() instanceof PlanRequest.Seconds;
    boolean assumes = plan.options().stream().anyMatch(PlanText::isAssumed);
    List<List<Datum>> rows = new ArrayList<>();
    for (Plan.Option option : plan.options()) {
      Map<String, Datum> sized = PlanData.sized(plan, option).values();
      String rowsKey = option.name().equals(Candidate.SGLD.label()) ? "batch" : "size";
      List<Datum> row =
          Stream.of("name", "steps", "step_size", rowsKey, timed ? "seconds" : "cost")
              .map(key -> sized.getOrDefault(key, Datum.ABSENT))
              .collect(Collectors.toCollection(ArrayList::new));
      row.add(BoundData.upper(PlanData.on(Basis.ESTIMATED, option)));
      row.add(BoundData.upper(option.w1().proved()));
      if (assumes) {
        row.add(BoundData.upper(PlanData.on(Basis.ASSUMED, option)));
      }
      rows.add(row);
    }
    List<String> headings =
        new ArrayList<>(
            List.of(
                "Method",
                "steps",
                "step size",
                "batch or size",
                timed ? "seconds" : "cost",
                "W1, estimated",
                "W1, proved"));
    if (assumes) {
      headings.add("W1, assumed");
    }
    return new Block.Table(headings, rows);
  }

  private static boolean isAssumed(Plan.Option option) {
    return PlanData.on(Basis.ASSUMED, option).known().isPresent();
  }

  private static Optional<String> note(Comparison plan, Plan.Option option) {
    if (isAssumed(option)) {
      return Optional.of(
          "The figure for "
              + option.name()
              + " is assumed, not estimated: the chain is too long to run many times, so fewer and"
              + " larger steps over the same time stood in for it. "
              + Remedy.Action.RUN_CERTIFY
              + " runs the chain itself.");
    }
    return PlanData.reason(option)
        .map(
            reason ->
                !(plan.goal() instanceof PlanRequest.Tolerance)
                        && plan.price(option) > Comparison.limit(plan.goal())
                    ? "Left out "
                        + option.name()
                        + ", which needs at least "
                        + amount(plan, plan.price(option))
                        + "."
                    : "Left out " + option.name() + ". " + reason);
  }

  /** A method whose error a budget does not lower is a level line from its least cost on. */
  private static Block plot(Comparison plan) {
    boolean budgeted = !(plan.goal() instanceof PlanRequest.Tolerance);
    double end =
        budgeted
            ? Comparison.limit(plan.goal())
            : 2 * plan.trials().stream().mapToDouble(plan::price).max().orElseThrow();
    List<Block.Series> series = new ArrayList<>();
    List<Candidate> methods = List.of(Candidate.values());
    for (Candidate method : methods) {
      List<Plan.Option> trials =
          plan.trials().stream().filter(trial -> trial.name().equals(method.label())).toList();
      double[] x = trials.stream().mapToDouble(plan::price).toArray();
      double[] y = trials.stream().mapToDouble(Search::error).toArray();
      if (method.improves() && !trials.isEmpty()) {
        series.add(
            new Block.Series(
                method.label(),
                methods.indexOf(method),
                trials.size() > 1 ? Block.Stroke.SOLID : Block.Stroke.POINTS,
                x,
                y));
      } else if (!trials.isEmpty()) {
        series.add(
            new Block.Series(
                method.label(),
                methods.indexOf(method),
                method == Candidate.AGULA ? Block.Stroke.DOTTED : Block.Stroke.DASHED,
                new double[] {plan.costs().least(method), end},
                new double[] {y[0], y[0]}));
      }
    }
    if (!budgeted) {
      double tolerance = Comparison.limit(plan.goal());
      series.add(
          new Block.Series(
              "tolerance",
              methods.size(),
              Block.Stroke.DOTTED,
              new double[] {plan.price(plan.trials().get(0)), end},
              new double[] {tolerance, tolerance}));
    }
    return new Block.Plot(
        "Error against budget",
        new Block.Axis(
            plan.goal() instanceof PlanRequest.Seconds ? "seconds" : "inner products", true),
        new Block.Axis("W1 at most, in posterior sds", true),
        series);
  }
}
