package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.certify.DensityRequest;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.fit.FitReader;
import io.driftbound.program.ModelProgram;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import io.driftbound.table.DataSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code driftbound certify}. */
@AutoService(Subcommand.class)
@Command(
    name = "certify",
    description =
        "Tell how far an approximation is from the exact posterior of a regression, a Stan program"
            + " or any other model.")
public final class CertifyCommand implements Subcommand, Callable<Integer> {
  /** A comma between names, and not one inside a name such as beta[1,2] or poly(x, 2). */
  private static final String BETWEEN_NAMES = ",(?![^\\[(]*[\\])])";

  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private ProgramOptions program = new ProgramOptions();
  @Mixin private MethodOptions method = new MethodOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      order = 20,
      description =
          "The W1 error, in posterior sds, that the verdict allows (default: ${DEFAULT-VALUE}).")
  private double tolerance = CertifyRequest.DEFAULT_TOLERANCE;

  @Option(
      names = "--level",
      paramLabel = "P",
      order = 20,
      description =
          "The probability that each Monte Carlo bracket holds (default: ${DEFAULT-VALUE}).")
  private double level = CertifyOptions.defaults().level();

  @Option(
      names = "--check",
      order = 21,
      description = "Exit with 1 unless the verdict is 'within'.")
  private boolean check;

  @Option(
      names = "--check-marginals",
      order = 22,
      description = "Exit with 1 unless the verdict on the worst single parameter is 'within'.")
  private boolean checkMarginals;

  @Option(
      names = "--interval",
      paramLabel = "P",
      order = 23,
      description = "The mass of the central credible intervals (default: ${DEFAULT-VALUE}).")
  private double interval = CertifyRequest.DEFAULT_INTERVAL;

  @Option(
      names = "--exact-draws",
      paramLabel = "FILE",
      order = 24,
      description = "Write draws of the exact posterior here, as 'sample' does: up to 4,000.")
  private @Nullable Path exactDraws;

  @Option(
      names = "--also",
      paramLabel = "FILE",
      order = 91,
      description =
          "Write the report here too, as its ending says or else as text; may be repeated.")
  private List<Path> also = new ArrayList<>();

  @Option(
      names = "--samples",
      paramLabel = "S",
      order = 25,
      description =
          "The number of Monte Carlo draws, and of runs of a chain; 0 leaves only the proof. By"
              + " default a pilot run chooses.")
  private @Nullable Integer samples;

  @Option(
      names = "--verdict-only",
      order = 26,
      description = "Stop as soon as the verdict on the worst single parameter is settled.")
  private boolean verdictOnly;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 27,
      description = "Stop by then, with what is known. Compiling a Stan program is not counted.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--approximation",
      paramLabel = "NAME",
      order = 30,
      description = "laplace (default), corrected, skew, subsample, coreset, ula, agula or sgld.")
  private @Nullable String approximation;

  @Option(
      names = "--steps",
      paramLabel = "T",
      order = 33,
      description = "For ula, agula and sgld: the steps taken from the mode (default: 1000).")
  private @Nullable Long steps;

  @Option(
      names = "--gaussian-fit",
      paramLabel = "FILE",
      order = 39,
      description =
          "Certify a Gaussian in the unconstrained coordinates: JSON with mean, and sd or"
              + " covariance.")
  private @Nullable String gaussianFit;

  @Option(
      names = "--draws",
      paramLabel = "FILE",
      arity = "1..*",
      order = 40,
      description =
          "Certify another program's draws: CmdStan, rstan, posterior or plain CSV files.")
  private List<String> draws = new ArrayList<>();

  @Option(
      names = "--draw-columns",
      paramLabel = "NAME",
      split = BETWEEN_NAMES,
      splitSynopsisLabel = ",",
      order = 41,
      description = "The draws' column for each coefficient, in the model's order.")
  private List<String> drawColumns = new ArrayList<>();

  @Option(
      names = "--gaussian-draws",
      order = 42,
      description = "Declare that the draws come from a Gaussian, which a joint upper bound needs.")
  private boolean gaussianDraws;

  @Option(
      names = "--draws-sheet",
      paramLabel = "NAME",
      order = 43,
      description = "The sheet that holds the draws, if they are in a workbook.")
  private @Nullable String drawsSheet;

  @Override
  public Integer call() {
    try (Interruption interruption = new Interruption()) {
      return certify(interruption);
    }
  }

  private int certify(Interruption interruption) {
    boolean external = program.isChosen(model, common);
    Function<Driftbound, Approximation> chosen = approximation();
    if (program.usesOwnStreams()
        && (draws.contains("-")
            || Path.of("-").equals(exactDraws)
            || also.contains(Path.of("-")))) {
      throw new InputException(
          Argument.MODEL.of("-") + " takes standard input and output, so draws need files.");
    }
    List<String> inputs =
        Stream.of(model.inputs(), program.inputs(), draws, Stream.ofNullable(gaussianFit).toList())
            .flatMap(List::stream)
            .toList();
    List<String> taken = new ArrayList<>(inputs);
    Optional<Output> drawsFile =
        Optional.ofNullable(exactDraws)
            .map(file -> output(file, Argument.EXACT_DRAWS, "csv", taken));
    List<Output> copies =
        also.stream().map(file -> output(file, Argument.ALSO, "text", taken)).toList();
    Certificate certificate =
        common.run(
            inputs,
            model.settings(),
            driftbound -> {
              CertifyOptions options = options().withApproximation(chosen.apply(driftbound));
              Certificate found =
                  external
                      ? certifyProgram(driftbound, options, interruption)
                      : interruption.run(
                          driftbound,
                          CertifyRequest.of(model.model(driftbound)).withOptions(options));
              found
                  .exactDraws()
                  .ifPresent(
                      sample -> drawsFile.orElseThrow().write(common.reportOf(sample), driftbound));
              copies.forEach(file -> file.write(common.reportOf(found), driftbound));
              return found;
            },
            common::reportOf);
    Warnings.print(common.warningsOf(certificate), Objects.requireNonNull(spec), "text");
    boolean failed =
        (check && certificate.verdict() != Verdict.WITHIN)
            || (checkMarginals && certificate.marginals().verdict() != Verdict.WITHIN);
    return failed ? 1 : 0;
  }

  /** A file beside the main result. */
  private record Output(Destination file, String format) {
    void write(Report report, Driftbound driftbound) {
      Sink sink = driftbound.adapter(Sink.class, format);
      file.write(writer -> sink.write(report, writer));
    }
  }

  /** Claims a file that no input or earlier output has taken. */
  private Output output(Path file, Argument option, String usualFormat, List<String> taken) {
    Destination destination = common.alongside(file, option.toString(), List.copyOf(taken));
    taken.add(file.toString());
    return new Output(destination, CommonOptions.formatOf(file).orElse(usualFormat));
  }

  private CertifyOptions options() {
    CertifyOptions options =
        CertifyOptions.defaults()
            .withTolerance(tolerance)
            .withLevel(level)
            .withSeed(common.seed())
            .withInterval(interval)
            .withExactDraws(exactDraws != null)
            .withPaperBound(common.verbose())
            .withVerdictOnly(verdictOnly);
    if (timeLimit != null) {
      double seconds = Require.positive(Argument.TIME_LIMIT, timeLimit);
      options = options.withTimeLimit(Duration.ofNanos((long) Math.ceil(1e9 * seconds)));
    }
    return samples == null ? options : options.withSamples(samples);
  }

  private Certificate certifyProgram(
      Driftbound driftbound, CertifyOptions options, Interruption interruption) {
    try (ModelProgram running = program.start(driftbound, common)) {
      return interruption.run(driftbound, DensityRequest.of(running).withOptions(options));
    }
  }

  private Function<Driftbound, Approximation> approximation() {
    String file = gaussianFit;
    if (file != null && (approximation != null || !draws.isEmpty())) {
      throw new InputException(
          Argument.GAUSSIAN_FIT
              + " is the approximation, so it takes no "
              + Argument.APPROXIMATION
              + " or "
              + Argument.DRAWS
              + ".");
    }
    Approximation named = namedApproximation();
    if (file == null) {
      return driftbound -> named;
    }
    method.requireFor(Argument.APPROXIMATION, "gaussian-fit");
    return driftbound -> {
      FitReader.Fit fit = driftbound.adapter(FitReader.class, "json").read(file);
      return new Approximation.GaussianFit(fit.mean(), fit.covariance());
    };
  }

  private Approximation namedApproximation() {
    boolean imported = !draws.isEmpty();
    if (imported && approximation != null) {
      throw new InputException(
          "Give "
              + Argument.APPROXIMATION
              + " or "
              + Argument.DRAWS
              + ", not both: the draws are the approximation.");
    }
    String name =
        imported
            ? "draws"
            : MethodOptions.chosen(
                Argument.APPROXIMATION,
                approximation == null ? method.implied() : approximation,
                MethodOptions.APPROXIMATIONS);
    method.requireFor(Argument.APPROXIMATION, name);
    MethodOptions.allow(
        Argument.STEPS,
        steps != null,
        MethodOptions.isLangevin(name),
        Argument.APPROXIMATION.of("ula", "agula", "sgld"));
    MethodOptions.allow(
        Argument.DRAW_COLUMNS, !drawColumns.isEmpty(), imported, Argument.DRAWS.of());
    MethodOptions.allow(Argument.GAUSSIAN_DRAWS, gaussianDraws, imported, Argument.DRAWS.of());
    MethodOptions.allow(Argument.DRAWS_SHEET, drawsSheet != null, imported, Argument.DRAWS.of());
    return imported
        ? new Approximation.Draws(
            draws.stream()
                .map(DataSource::new)
                .map(file -> drawsSheet == null ? file : file.withSheet(drawsSheet))
                .toList(),
            drawColumns.stream().map(String::strip).toList(),
            gaussianDraws)
        : method.approximation(name, steps == null ? Approximation.Langevin.DEFAULT_STEPS : steps);
  }
}
