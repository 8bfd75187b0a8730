package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import io.driftbound.reproduce.ReproduceRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code driftbound reproduce}. */
@AutoService(Subcommand.class)
@Command(name = "reproduce", description = "Run the experiments of Huggins and Zou's paper.")
public final class ReproduceCommand implements Subcommand, Callable<Integer> {
  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--quick",
      order = 1,
      description = "Use small sizes, which take seconds and settle nothing.")
  private boolean quick;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      order = 2,
      description = "Also write every plotted number to this file.")
  private @Nullable Path csv;

  @Override
  public Integer call() {
    Optional<Destination> numbers =
        Optional.ofNullable(csv).map(file -> common.alongside(file, "--csv", List.of()));
    ReproduceRequest request =
        (quick ? ReproduceRequest.quick() : ReproduceRequest.full()).withSeed(common.seed());
    common.run(
        List.of(),
        Map.of(),
        driftbound -> {
          Report report = driftbound.run(request).report();
          numbers.ifPresent(
              file ->
                  file.write(
                      writer -> driftbound.adapter(Sink.class, "csv").write(report, writer)));
          return report;
        },
        Function.identity());
    return 0;
  }
}
