package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.failure.InputException;
import io.driftbound.report.Sink;
import io.driftbound.sample.Sample;
import io.driftbound.table.DataSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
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
    description = "Tell how far an approximation is from a regression's exact posterior.")
public final class CertifyCommand implements Subcommand, Callable<Integer> {
  /** A comma between names, and not one inside a name such as beta[1,2] or poly(x, 2). */
  private static final String BETWEEN_NAMES = ",(?![^\\[(]*[\\])])";

  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;
  @Mixin private ModelOptions model = new ModelOptions();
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
      names = "--samples",
      paramLabel = "S",
      order = 25,
      description =
          "The number of Monte Carlo draws, and of runs of a chain; 0 leaves only the proof. By"
              + " default a pilot run chooses.")
  private @Nullable Integer samples;

  @Option(
      names = "--approximation",
      paramLabel = "NAME",
      order = 30,
      description = "laplace (default), corrected, subsample, coreset, ula, agula or sgld.")
  private @Nullable String approximation;

  @Option(
      names = "--steps",
      paramLabel = "T",
      order = 33,
      description = "For ula, agula and sgld: the steps taken from the mode (default: 1000).")
  private @Nullable Long steps;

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

  @Override
  public Integer call() {
    Approximation chosen = approximation();
    List<String> inputs = Stream.concat(model.inputs().stream(), draws.stream()).toList();
    Optional<Destination> drawsFile =
        Optional.ofNullable(exactDraws)
            .map(file -> common.alongside(file, "--exact-draws", inputs));
    Certificate certificate =
        common.run(
            inputs,
            model.settings(),
            driftbound -> {
              Certificate found = driftbound.run(request(driftbound).withApproximation(chosen));
              drawsFile.ifPresent(
                  file -> write(found.exactDraws().orElseThrow(), file, driftbound));
              return found;
            },
            Certificate::report);
    Warnings.print(certificate.warnings(), Objects.requireNonNull(spec), "text");
    boolean failed =
        (check && certificate.verdict() != Verdict.WITHIN)
            || (checkMarginals && certificate.marginals().verdict() != Verdict.WITHIN);
    return failed ? 1 : 0;
  }

  private void write(Sample sample, Destination file, Driftbound driftbound) {
    Sink sink = driftbound.adapter(Sink.class, CommonOptions.formatOf(exactDraws).orElse("csv"));
    file.write(writer -> sink.write(sample.report(), writer));
  }

  private CertifyRequest request(Driftbound driftbound) {
    CertifyRequest request =
        CertifyRequest.of(model.model(driftbound))
            .withTolerance(tolerance)
            .withSeed(common.seed())
            .withInterval(interval)
            .withExactDraws(exactDraws != null)
            .withPaperBound(common.verbose());
    return samples == null ? request : request.withSamples(samples);
  }

  private Approximation approximation() {
    boolean imported = !draws.isEmpty();
    if (imported && approximation != null) {
      throw new InputException(
          "Give --approximation or --draws, not both: the draws are the approximation.");
    }
    String name =
        imported
            ? "draws"
            : MethodOptions.chosen(
                "--approximation",
                approximation == null ? method.implied() : approximation,
                MethodOptions.APPROXIMATIONS);
    method.requireFor("--approximation", name);
    MethodOptions.allow(
        "--steps",
        steps != null,
        MethodOptions.isLangevin(name),
        "--approximation ula, agula or sgld");
    MethodOptions.allow("--draw-columns", !drawColumns.isEmpty(), imported, "--draws");
    MethodOptions.allow("--gaussian-draws", gaussianDraws, imported, "--draws");
    return imported
        ? new Approximation.Draws(
            draws.stream().map(DataSource::new).toList(),
            drawColumns.stream().map(String::strip).toList(),
            gaussianDraws)
        : method.approximation(name, steps == null ? Approximation.Langevin.DEFAULT_STEPS : steps);
  }
}
