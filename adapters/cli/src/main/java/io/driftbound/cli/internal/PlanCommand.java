package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.failure.InputException;
import io.driftbound.plan.Plan;
import io.driftbound.plan.PlanRequest;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code driftbound plan}. */
@AutoService(Subcommand.class)
@Command(
    name = "plan",
    description = "Choose the method, steps and step size for a compute budget or a tolerance.")
public final class PlanCommand implements Subcommand, Callable<Integer> {
  private static final Pattern BUDGET =
      Pattern.compile(
          "((?:[0-9]{1,3}(?:[,_][0-9]{3})+|[0-9]*\\.?[0-9]+)(?:[eE][-+]?[0-9]+)?) *([a-z]*)");

  private static final Map<String, Double> SECONDS =
      Map.of("ms", 1e-3, "s", 1.0, "sec", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0);

  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--budget",
      paramLabel = "B",
      order = 20,
      description =
          "Inner products for one draw, such as 1e6, or a time, such as 500ms, 30s, 5min or 2h.")
  private @Nullable String budget;

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      order = 21,
      description =
          "Instead of a budget: find the cheapest way to a W1 error under E posterior sds.")
  private @Nullable Double tolerance;

  @Override
  public Integer call() {
    PlanRequest.Goal goal = goal();
    Plan plan =
        common.run(
            model.inputs(),
            model.settings(),
            driftbound ->
                driftbound.run(
                    PlanRequest.of(model.model(driftbound), goal).withSeed(common.seed())),
            common::reportOf);
    Warnings.print(common.warningsOf(plan), Objects.requireNonNull(spec), "text");
    return 0;
  }

  private PlanRequest.Goal goal() {
    if (budget == null && tolerance != null) {
      return new PlanRequest.Tolerance(tolerance);
    }
    if (budget == null || tolerance != null) {
      throw new InputException(
          "Give either --budget, such as 1e6 or 30s, or --tolerance, such as 0.1.");
    }
    Matcher parts = BUDGET.matcher(budget.strip());
    if (!parts.matches() || !(parts.group(2).isEmpty() || SECONDS.containsKey(parts.group(2)))) {
      throw new InputException(
          "--budget must be a positive number of inner products, such as 1e6, or a time in ms, s,"
              + " min or h, such as 30s, but is '"
              + budget
              + "'.");
    }
    double number = Double.parseDouble(parts.group(1).replaceAll("[,_]", ""));
    Double unit = SECONDS.get(parts.group(2));
    return unit == null
        ? new PlanRequest.InnerProducts(number)
        : new PlanRequest.Seconds(number * unit);
  }
}
