package io.driftbound.cli.internal;

import io.driftbound.Driftbound;
import io.driftbound.report.Report;
import io.driftbound.usecase.UseCase;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of every command, and the run that they configure. */
final class CommonOptions {
  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandLine.Model.@Nullable CommandSpec spec;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 90,
      description = "text (default), json, csv or html.")
  private @Nullable String format;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 91,
      description = "Write the result here, not to standard output.")
  private @Nullable Path out;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 92,
      description = "The random seed (default: ${DEFAULT-VALUE}).")
  private long seed = UseCase.DEFAULT_SEED;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 93,
      description = "A HOCON file that chooses back ends.")
  private List<Path> configs = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 94,
      description = "Set one configuration key, such as kernel=scalar.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  @Option(
      names = "--verbose",
      order = 95,
      description = "Give more detail, and a stack trace on failure.")
  private boolean verbose;

  long seed() {
    return seed;
  }

  boolean verbose() {
    return verbose;
  }

  /** Standard error, for warnings and diagnostics. */
  PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }

  /**
   * Does a job on the configured back ends, and writes its report.
   *
   * @param inputs the files that the job reads, none of which may be written over
   * @param settings configuration that the command's own options stand for
   */
  <R> R run(
      List<String> inputs,
      Map<String, String> settings,
      Function<Driftbound, R> job,
      Function<R, Report> report) {
    Logging.setVerbose(verbose);
    Destination destination =
        new Destination(
            out,
            Stream.concat(inputs.stream(), configs.stream().map(Path::toString)).toList(),
            Objects.requireNonNull(spec).commandLine().getOut());
    ProgressBar progress = ProgressBar.onTerminal(err());
    Driftbound.Builder builder = Driftbound.builder().progress(progress);
    configs.forEach(builder::config);
    overrides.forEach(builder::set);
    settings.forEach(builder::set);
    if (format != null) {
      builder.set("format", format);
    }
    try (Driftbound driftbound = builder.build()) {
      R result;
      try (progress) {
        result = job.apply(driftbound);
      }
      destination.write(writer -> driftbound.write(report.apply(result), writer));
      return result;
    }
  }
}
