package io.driftbound.plan;

import io.driftbound.design.Model;
import io.driftbound.failure.internal.Require;
import io.driftbound.plan.internal.Planner;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;

/**
 * Asks which approximation to a regression's posterior is best for a budget, or cheapest for an
 * error.
 */
public final class PlanRequest implements Request<PlanRequest, Plan> {
  /** What a plan is held to. */
  public sealed interface Goal {}

  /** The least error for so many inner products of a row with the coefficients. */
  public record InnerProducts(double count) implements Goal {
    /** Refuses a budget of nothing. */
    public InnerProducts {
      Require.positive(Argument.BUDGET, count);
    }
  }

  /** The least error in so much time on this machine. The plan then varies from run to run. */
  public record Seconds(double count) implements Goal {
    /** Refuses a budget of nothing. */
    public Seconds {
      Require.positive(Argument.BUDGET, count);
    }
  }

  /** The fewest inner products for a whitened W1 under this. */
  public record Tolerance(double sds) implements Goal {
    /** Refuses a tolerance of nothing. */
    public Tolerance {
      Require.positive(Argument.TOLERANCE, sds);
    }
  }

  private final Model model;
  private final Goal goal;
  private final long seed;

  private PlanRequest(Model model, Goal goal, long seed) {
    this.model = model;
    this.goal = goal;
    this.seed = seed;
  }

  /** Asks for a plan with the default seed. */
  public static PlanRequest of(Model model, Goal goal) {
    return new PlanRequest(model, goal, UseCase.DEFAULT_SEED);
  }

  /** This request with another seed. */
  public PlanRequest withSeed(long newSeed) {
    return new PlanRequest(model, goal, newSeed);
  }

  /** The regression. */
  public Model model() {
    return model;
  }

  /** What the plan is held to. */
  public Goal goal() {
    return goal;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  @Override
  public Class<? extends UseCase<PlanRequest, Plan>> useCase() {
    return Planner.class;
  }
}
