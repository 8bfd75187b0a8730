package io.driftbound.plan.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.BoundData;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.plan.Plan;
import io.driftbound.plan.PlanRequest;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A plan for programs and spreadsheets. Keys may be added here, and never changed. */
final class PlanData {
  private static final int SCHEMA = 1;

  private PlanData() {}

  static Datum.Fields fields(Comparison plan) {
    PlanRequest.Goal goal = plan.goal();
    Datum limit = number(Comparison.limit(goal));
    return Datum.fields()
        .with("schema", SCHEMA)
        .with(
            "recommended",
            plan.recommended().map(option -> Datum.of(option.name())).orElse(Datum.ABSENT))
        .with(
            "command", plan.recommended().map(option -> command(plan, option)).orElse(Datum.ABSENT))
        .with("summary", PlanText.verdict(plan))
        .with("budget", goal instanceof PlanRequest.InnerProducts ? limit : Datum.ABSENT)
        .with("budget_seconds", goal instanceof PlanRequest.Seconds ? limit : Datum.ABSENT)
        .with("tolerance", goal instanceof PlanRequest.Tolerance ? limit : Datum.ABSENT)
        .with("mode_cost", number(plan.modeCost()))
        .with("warnings", Datum.each(plan.draftWarnings(), Datum::of))
        .with("provenance", plan.provenance().data())
        .with("model", plan.model().data())
        .with(
            "options",
            Datum.each(
                plan.options(),
                option ->
                    sized(plan, option)
                        .with("w1", w1(option))
                        .with("command", command(plan, option))
                        .with("reason", reason(option).map(Datum::of).orElse(Datum.ABSENT))))
        .with(
            "trials",
            Datum.each(plan.trials(), option -> sized(plan, option).with("w1", w1(option))));
  }

  static Block.Table table(Comparison plan) {
    List<Map<String, Datum>> rows =
        plan.options().stream()
            .map(
                option ->
                    sized(plan, option)
                        .with("w1_estimated", Datum.of(on(Basis.ESTIMATED, option)))
                        .with("w1_proved", Datum.of(option.w1().proved()))
                        .with(
                            "recommended",
                            new Datum.Flag(plan.recommended().filter(option::equals).isPresent()))
                        .with("w1_assumed", Datum.of(on(Basis.ASSUMED, option)))
                        .values())
            .toList();
    return new Block.Table(
        List.copyOf(rows.get(0).keySet()),
        rows.stream().map(row -> List.copyOf(row.values())).toList());
  }

  private static Datum w1(Plan.Option option) {
    return BoundData.bracket(option.w1())
        .with("estimated", Datum.of(on(Basis.ESTIMATED, option)))
        .with("assumed", Datum.of(on(Basis.ASSUMED, option)));
  }

  /** An option's Monte Carlo bound if it has this basis, which keeps a stand-in's figure apart. */
  static UpperBound on(Basis basis, Plan.Option option) {
    UpperBound bound = option.w1().estimated();
    return bound.known().filter(known -> known.basis() != basis).isPresent()
        ? UpperBound.absent("it is not " + basis.label())
        : bound;
  }

  /** An option's name, sizes and cost. */
  static Datum.Fields sized(Comparison plan, Plan.Option option) {
    Map<String, Datum> given =
        option
            .approximation()
            .map(Methods::of)
            .map(Method::options)
            .orElse(Datum.fields())
            .values();
    Datum.Fields fields = Datum.fields().with("name", option.name());
    for (String key : List.of("steps", "step_size", "batch", "size")) {
      fields = fields.with(key, given.getOrDefault(key, Datum.ABSENT));
    }
    boolean runs = option.approximation().isPresent();
    return fields
        .with("cost", runs ? number(option.cost()) : Datum.ABSENT)
        .with(
            "seconds",
            runs && plan.goal() instanceof PlanRequest.Seconds
                ? Datum.of(plan.price(option))
                : Datum.ABSENT);
  }

  /** Why an option cannot be run, if it cannot. */
  static Optional<String> reason(Plan.Option option) {
    return option.approximation().isEmpty()
            && option.w1().estimated() instanceof UpperBound.Absent absent
        ? Optional.of(absent.reason(Wording.DRAFT))
        : Optional.empty();
  }

  private static Datum command(Comparison plan, Plan.Option option) {
    return option
        .approximation()
        .map(
            found ->
                Datum.of(new Commands(plan.arguments(), found, plan.provenance().seed()).sample()))
        .orElse(Datum.ABSENT);
  }

  private static Datum number(double value) {
    return value == Math.rint(value) && value < 1e15
        ? new Datum.Whole((long) value)
        : Datum.of(value);
  }
}
