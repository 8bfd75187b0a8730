package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.distance.DistanceRequest;
import io.driftbound.distance.SampleDistance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code driftbound distance}. */
@AutoService(Subcommand.class)
@Command(name = "distance", description = "Find the exact W1 and W2 between two files of draws.")
public final class DistanceCommand implements Subcommand, Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "A file of draws, or - for standard input.")
  private String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "Another, of any length.")
  private String second = "";

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",(?![^\\[]*\\])",
      splitSynopsisLabel = ",",
      order = 1,
      description = "The variables to compare (default: all that the files share).")
  private List<String> columns = new ArrayList<>();

  @Mixin private ReadingOptions reading = new ReadingOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    DistanceRequest request =
        DistanceRequest.of(reading.source(first), reading.source(second)).withColumns(columns);
    SampleDistance distance =
        common.run(
            List.of(first, second),
            Map.of(),
            driftbound -> driftbound.run(request),
            common::reportOf);
    common.warningsOf(distance).forEach(warning -> common.err().println("Warning: " + warning));
    return 0;
  }
}
