package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.study.Study;
import io.driftbound.study.StudyRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code driftbound study}. */
@AutoService(Subcommand.class)
@Command(
    name = "study",
    description = "Bound, compute and simulate the distance between a process and a perturbation.",
    footer = {
      "",
      "A study file can be as short as:",
      "  process = langevin    # or zigzag, hmc, switching",
      "  drift = \"-x\"",
      "  approximate-drift = \"-x + 0.1*sin(x)\""
    })
public final class StudyCommand implements Subcommand, Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A HOCON file that describes the study.")
  private Path file = Path.of("");

  @Option(
      names = "--steps",
      paramLabel = "N",
      order = 1,
      description =
          "About how many steps or events of each process to simulate; 0 for none (default:"
              + " ${DEFAULT-VALUE}).")
  private long steps = StudyRequest.DEFAULT_STEPS;

  @Mixin private CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    StudyRequest request = StudyRequest.of(file).withSteps(steps).withSeed(common.seed());
    Study study =
        common.run(
            List.of(file.toString()),
            Map.of(),
            driftbound -> driftbound.run(request),
            common::reportOf);
    common.warningsOf(study).forEach(common::warn);
    return 0;
  }
}
