package io.driftbound.plan;

import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Bracket;
import io.driftbound.report.Report;
import java.util.List;
import java.util.Optional;

/** The methods side by side, each sized and tuned for one goal. */
public interface Plan {
  /**
   * One method.
   *
   * @param approximation the method as sized and tuned, unless it cannot be run within the budget
   * @param cost the inner products for one draw; for a method that cannot be run, the least it
   *     needs
   * @param w1 upper bounds on its whitened W1, or why there are none
   */
  record Option(String name, Optional<Approximation> approximation, double cost, Bracket w1) {}

  /** The best option, unless none fits the budget or reaches the tolerance. */
  Optional<Option> recommended();

  /** Every option. */
  List<Option> options();

  /** What the user should know before relying on the figures. */
  List<String> warnings();

  /** The plan in a form that every format can write. */
  Report report();
}
