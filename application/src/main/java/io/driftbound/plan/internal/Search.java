package io.driftbound.plan.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Bracket;
import io.driftbound.failure.InputException;
import io.driftbound.method.internal.Methods;
import io.driftbound.plan.Plan;
import io.driftbound.remedy.internal.Wording;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Tries each method at a few budgets. */
final class Search {
  /** The ratio between one budget tried and the next. */
  private static final double RUNG = 4;

  /** The smaller budgets that are tried beside the one given, to show how the error falls. */
  private static final int LOWER_RUNGS = 3;

  private static final int BISECTIONS = 2;

  private final Costs costs;
  private final ChainTuner tuner;
  private final Function<Approximation, Bracket> assess;
  private final Map<Approximation, Plan.Option> tried = new LinkedHashMap<>();

  /** A search that measures everything but the chains with the function given. */
  Search(Costs costs, ChainTuner tuner, Function<Approximation, Bracket> assess) {
    this.costs = costs;
    this.tuner = tuner;
    this.assess = assess;
  }

  /** Everything that was measured, cheapest first. */
  List<Plan.Option> trials() {
    return tried.values().stream()
        .filter(option -> option.approximation().isPresent())
        .sorted(Comparator.comparingDouble(Plan.Option::cost))
        .toList();
  }

  /** The most of a method that the budget buys. */
  Plan.Option within(Candidate method, double budget) {
    if (budget < costs.least(method)) {
      return unavailable(method, "it needs a larger budget");
    }
    Plan.Option option = at(method, budget);
    double smaller = costs.of(costs.size(method, budget)) / RUNG;
    for (int rung = 0;
        method.improves() && rung < LOWER_RUNGS && smaller >= costs.least(method);
        rung++) {
      at(method, smaller, true);
      smaller /= RUNG;
    }
    return option;
  }

  /** The cheapest form of a method that reaches the tolerance, or else the best that was tried. */
  Plan.Option reaching(Candidate method, double tolerance) {
    if (!method.improves()) {
      return at(method, costs.least(method));
    }
    // A shorter chain would only borrow the Hessian that preconditions it, which is not charged.
    double budget =
        method == Candidate.SUBSAMPLE ? costs.least(method) : costs.shortestComparableChain();
    double failed = budget;
    Plan.Option best = at(method, budget);
    while (error(best) >= tolerance && canGrow(method, budget)) {
      failed = budget;
      budget *= RUNG;
      Plan.Option next = at(method, budget);
      best = error(next) < error(best) ? next : best;
    }
    for (int i = 0; i < BISECTIONS && error(best) < tolerance && failed < budget; i++) {
      double middle = Math.sqrt(failed * budget);
      Plan.Option next = at(method, middle);
      if (error(next) < tolerance) {
        best = next;
        budget = middle;
      } else {
        failed = middle;
      }
    }
    return best;
  }

  /** Whether a larger budget would buy more of the method, and that could still be measured. */
  private boolean canGrow(Candidate method, double budget) {
    Approximation sized = costs.size(method, budget);
    return Methods.of(sized)
        .chain()
        .map(run -> !tuner.isTooLong(run))
        .orElseGet(() -> !sized.equals(costs.size(method, RUNG * budget)));
  }

  static double error(Plan.Option option) {
    return option.w1().upper().orInfinity();
  }

  private Plan.Option at(Candidate method, double budget) {
    return at(method, budget, false);
  }

  private Plan.Option at(Candidate method, double budget, boolean plotted) {
    return tried.computeIfAbsent(
        costs.size(method, budget), sized -> measure(method, sized, plotted));
  }

  private Plan.Option measure(Candidate method, Approximation sized, boolean plotted) {
    double cost = costs.inInnerProducts().of(sized);
    try {
      return Methods.of(sized)
          .chain()
          .map(run -> tuner.tune(run, plotted))
          .map(tuned -> new Plan.Option(method.label(), Optional.of(tuned.run()), cost, tuned.w1()))
          .orElseGet(
              () -> new Plan.Option(method.label(), Optional.of(sized), cost, assess.apply(sized)));
    } catch (InputException e) {
      return unavailable(method, e.getMessage(Wording.DRAFT));
    }
  }

  private Plan.Option unavailable(Candidate method, String reason) {
    return new Plan.Option(
        method.label(),
        Optional.empty(),
        costs.inInnerProducts().least(method),
        Bracket.unknown(reason));
  }
}
