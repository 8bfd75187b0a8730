package io.driftbound.cli.internal;

import io.driftbound.Driftbound;
import io.driftbound.failure.InputException;
import io.driftbound.progress.Progress;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Report;
import io.driftbound.report.internal.Draft;
import io.driftbound.usecase.UseCase;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
      description = "text, json, csv or html (default: by the ending of --out, or else text).")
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

  private final Set<String> warned = new HashSet<>();
  private Progress progress = Progress.SILENT;

  /** Who hears how long work is going, once the run has begun. */
  Progress progress() {
    return progress;
  }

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

  /** The words of the front end that started the run. */
  Wording wording() {
    return Main.frontEndOf(Objects.requireNonNull(spec));
  }

  /** The report of a result that is a {@link Draft}, in the front end's words. */
  Report reportOf(Object result) {
    return ((Draft) result).report(wording());
  }

  /** Its warnings, in the same words. */
  List<String> warningsOf(Object result) {
    return ((Draft) result).warnings(wording());
  }

  /** Prints a warning, unless this run already has. */
  void warn(String warning) {
    if (warned.add(warning)) {
      err().println("Warning: " + warning);
    }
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
    Destination destination = destination(out, "--out", inputs);
    ProgressBar bar = ProgressBar.onTerminal(err());
    progress = bar;
    Driftbound.Builder builder = Driftbound.builder().progress(progress).warnings(this::warn);
    configs.forEach(builder::config);
    formatOf(out).ifPresent(name -> builder.set("format", name));
    overrides.forEach(builder::set);
    settings.forEach(builder::set);
    if (format != null) {
      builder.set("format", format);
    }
    try (Driftbound driftbound = builder.build()) {
      R result;
      try (bar) {
        result = job.apply(driftbound);
      }
      destination.write(writer -> driftbound.write(report.apply(result), writer));
      return result;
    }
  }

  /** A second file of results, which may be neither the first nor an input. */
  Destination alongside(Path file, String option, List<String> inputs) {
    if (file.toString().equals("-") && !hasOutFile()) {
      throw new InputException(
          option + " - needs --out FILE, since the report goes to standard output too.");
    }
    return destination(
        file,
        option,
        Stream.concat(inputs.stream(), Stream.ofNullable(out).map(Path::toString)).toList());
  }

  /** Whether the result goes somewhere other than standard output. */
  boolean hasOutFile() {
    return out != null && !Set.of("-", "/dev/stdout").contains(out.toString());
  }

  private Destination destination(@Nullable Path file, String option, List<String> inputs) {
    return new Destination(
        file,
        option,
        Stream.concat(inputs.stream(), configs.stream().map(Path::toString)).toList(),
        Objects.requireNonNull(spec).commandLine().getOut());
  }

  /** The format that a file's ending names, if it does. */
  static Optional<String> formatOf(@Nullable Path file) {
    String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".htm")
        ? Optional.of("html")
        : Stream.of("html", "json", "csv").filter(kind -> name.endsWith("." + kind)).findFirst();
  }
}
