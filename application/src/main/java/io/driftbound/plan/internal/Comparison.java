package io.driftbound.plan.internal;

import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.plan.Plan;
import io.driftbound.plan.PlanRequest;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Report;
import io.driftbound.report.internal.Draft;
import io.driftbound.usecase.Provenance;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A plan's contents.
 *
 * @param trials everything that was measured on the way, cheapest first
 * @param costs in the budget's unit
 * @param arguments the command's arguments that describe the model
 */
record Comparison(
    PlanRequest.Goal goal,
    List<Plan.Option> options,
    List<Plan.Option> trials,
    Costs costs,
    int newtonPasses,
    Subject model,
    List<String> arguments,
    List<String> draftWarnings,
    Provenance provenance)
    implements Plan, Draft {
  /** Bounds within this ratio are as good as equal, and the cheaper method is then preferred. */
  private static final double TIE = 1.02;

  /** So are bounds that differ by less than this, in sds. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The number in a goal, whatever its unit. */
  static double limit(PlanRequest.Goal goal) {
    if (goal instanceof PlanRequest.Tolerance tolerance) {
      return tolerance.sds();
    }
    return goal instanceof PlanRequest.Seconds seconds
        ? seconds.count()
        : ((PlanRequest.InnerProducts) goal).count();
  }

  @Override
  public Optional<Plan.Option> recommended() {
    double enough =
        goal instanceof PlanRequest.Tolerance
            ? limit(goal)
            : TIE * Search.error(mostAccurate()) + NEGLIGIBLE;
    return options.stream()
        .filter(option -> Search.error(option) < enough)
        .min(
            Comparator.comparingDouble(this::price)
                .thenComparing(
                    option ->
                        Methods.of(option.approximation().orElseThrow()).chain().isPresent()));
  }

  Plan.Option mostAccurate() {
    return Collections.min(options, Comparator.comparingDouble(Search::error));
  }

  /** An option's cost in the budget's unit. */
  double price(Plan.Option option) {
    return option
        .approximation()
        .map(costs::of)
        .orElseGet(() -> costs.least(Candidate.valueOf(option.name().toUpperCase(Locale.ROOT))));
  }

  /**
   * The inner products of finding the mode: each of Newton's passes takes a gradient and a Hessian.
   */
  double modeCost() {
    return (double) newtonPasses * costs.rows() * (costs.dimension() + 1);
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
    return new Report(
        "Driftbound plan", PlanText.blocks(this), PlanData.fields(this), PlanData.table(this));
  }
}
