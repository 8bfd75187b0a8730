package io.driftbound.pipeline.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.design.Model;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Optional;

/** One method of approximation: how it is made, what it costs, and how reports speak of it. */
public interface Method {
  /** The subject of a sentence. */
  String phrase();

  /** Makes the approximation, as far as that can be done before the posterior is sampled. */
  Approximated approximate(Opened opened, Pipeline pipeline);

  /**
   * Whether it is built on the posterior's mode. If not, it is made before that is searched for.
   */
  default boolean needsMode() {
    return true;
  }

  /** What to try if the error is too large, as the rest of a sentence. */
  String remedy(Posterior posterior, List<ErrorSource> sources);

  /** Its options, for programs. */
  default Datum.Fields options() {
    return Datum.fields();
  }

  /** Its options, as the command takes them. */
  default List<String> arguments() {
    return List.of();
  }

  /** A regression with whatever else this method needs to have read. */
  default Model reading(Model model) {
    return model;
  }

  /** What one draw takes on so many rows and coefficients, if a plan can choose this method. */
  default Optional<Work> work(long rows, int dimension) {
    return Optional.empty();
  }

  /** The chain that it runs, if each draw takes a run of one. */
  default Optional<Approximation.Langevin> chain() {
    return Optional.empty();
  }
}
