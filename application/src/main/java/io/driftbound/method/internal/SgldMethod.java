package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.pipeline.internal.Work;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The unadjusted Langevin chain, with the gradient estimated from rows drawn at each step. */
final class SgldMethod extends ChainMethod {
  private final LangevinScheme.Minibatch batch;

  SgldMethod(Approximation.Langevin run, LangevinScheme.Minibatch batch) {
    super(run);
    this.batch = batch;
  }

  @Override
  public Datum.Fields options() {
    return super.options()
        .with("batch", batch.size())
        .with("control_variates", new Datum.Flag(batch.controlVariates()));
  }

  @Override
  public List<String> arguments() {
    List<String> arguments = new ArrayList<>(super.arguments());
    arguments.addAll(List.of("--batch", Integer.toString(batch.size())));
    if (batch.controlVariates()) {
      arguments.add("--control-variates");
    }
    return arguments;
  }

  @Override
  public Optional<Work> work(long rows, int dimension) {
    return Optional.of(new Work((double) rows, 0, (double) run.steps() * batch.size()));
  }

  @Override
  String cure(String source) {
    if (!source.equals("gradient_noise")) {
      return super.cure(source);
    }
    return batch.controlVariates()
        ? "a larger "
            + Argument.BATCH
            + ", or a smaller "
            + Argument.STEP_SIZE
            + " with more "
            + Argument.STEPS
        : Argument.CONTROL_VARIATES + " or a larger " + Argument.BATCH;
  }
}
