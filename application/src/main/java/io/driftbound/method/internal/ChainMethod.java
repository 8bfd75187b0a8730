package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.approximation.internal.ChainFrame;
import io.driftbound.approximation.internal.CoupledChainError;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.failure.internal.Words;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.BoundData;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Streams;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.report.Datum;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Where a Langevin chain is after so many steps from the mode. */
abstract class ChainMethod implements Method {
  final Approximation.Langevin run;

  ChainMethod(Approximation.Langevin run) {
    this.run = run;
  }

  /** Runs copies of the chain beside partners whose laws are known. */
  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    LangevinChains chains = chains(posterior, pipeline);
    return (reference, samples) ->
        CoupledChainError.measure(
            reference, chains, run, samples, pipeline.random(Streams.CHAINS), pipeline.progress());
  }

  final LangevinChains chains(Posterior posterior, Pipeline pipeline) {
    return new LangevinChains(
        posterior.rowsFor(run.name()),
        ChainFrame.of(
            run.scheme().preconditioned(), posterior.frame().toOriginal(), pipeline.algebra()),
        pipeline.algebra());
  }

  @Override
  public String phrase() {
    return run.name().toUpperCase(Locale.ROOT)
        + " after "
        + Words.count(run.steps())
        + (run.steps() == 1 ? " step" : " steps");
  }

  @Override
  public Datum.Fields options() {
    LangevinScheme scheme = run.scheme();
    return Datum.fields()
        .with("steps", run.steps())
        .with("step_size", scheme.sizes().first())
        .with("decay", scheme.sizes().decay())
        .with("preconditioned", new Datum.Flag(scheme.preconditioned()));
  }

  @Override
  public List<String> arguments() {
    return List.of(
        "--steps",
        Long.toString(run.steps()),
        "--step-size",
        Words.number(run.scheme().sizes().first()));
  }

  @Override
  public Optional<Approximation.Langevin> chain() {
    return Optional.of(run);
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    ErrorSource largest =
        Collections.max(
            sources, Comparator.comparingDouble(source -> source.estimated().orInfinity()));
    return "the largest source is "
        + BoundData.label(largest)
        + ", which calls for "
        + cure(largest.name())
        + "."
        + Remedy.aside(" " + Remedy.Action.RUN_PLAN + " tunes these for a budget.");
  }

  /** What lowers the error from one source. */
  String cure(String source) {
    return switch (source) {
      case "discretisation" ->
          "a smaller "
              + Argument.STEP_SIZE
              + ", with more "
              + Argument.STEPS
              + " to cover the same time";
      case "unfinished_mixing" ->
          run.scheme().preconditioned()
              ? "more "
                  + Argument.STEPS
                  + ", a larger "
                  + Argument.STEP_SIZE
                  + " or less "
                  + Argument.DECAY
              : "more " + Argument.STEPS + ", or leaving out " + Argument.NO_PRECONDITION;
      default ->
          Argument.APPROXIMATION.of("ula")
              + " with small steps, or "
              + Argument.APPROXIMATION.of("skew");
    };
  }
}
