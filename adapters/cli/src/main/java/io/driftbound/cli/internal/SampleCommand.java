package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.program.ModelProgram;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.sample.Sample;
import io.driftbound.sample.SampleRequest;
import io.driftbound.sample.Sampler;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code driftbound sample}. */
@AutoService(Subcommand.class)
@Command(
    name = "sample",
    description =
        "Draw from a model's posterior or an approximation, as a CSV that R's posterior package"
            + " reads.")
public final class SampleCommand implements Subcommand, Callable<Integer> {
  private static final List<String> SAMPLERS =
      Stream.concat(
              Stream.of("hmc", "mala", "metropolis", "zigzag"),
              MethodOptions.APPROXIMATIONS.stream())
          .toList();

  private static final Map<String, String> OTHER_SPELLINGS =
      Map.of(
          "zig-zag",
          "zigzag",
          "mh",
          "metropolis",
          "amh",
          "metropolis",
          "adaptive-mh",
          "metropolis");

  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private ProgramOptions program = new ProgramOptions();
  @Mixin private MethodOptions method = new MethodOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--sampler",
      paramLabel = "NAME",
      order = 20,
      description =
          "Exact: hmc (default), mala, metropolis or zigzag. Approximate: laplace, corrected, skew,"
              + " subsample, coreset, ula, agula or sgld.")
  private String sampler = "hmc";

  @Option(
      names = "--chains",
      paramLabel = "C",
      order = 21,
      description = "The number of chains (default: ${DEFAULT-VALUE}).")
  private int chains = SampleRequest.DEFAULT_CHAINS;

  @Option(
      names = "--steps",
      paramLabel = "T",
      order = 22,
      description = "The steps of each chain after its warm-up (default: ${DEFAULT-VALUE}).")
  private long steps = SampleRequest.DEFAULT_STEPS;

  @Option(
      names = "--warmup",
      paramLabel = "W",
      order = 23,
      description = "The steps taken first and not kept (default: ${DEFAULT-VALUE}).")
  private long warmUp = SampleRequest.DEFAULT_STEPS;

  @Option(
      names = "--thin",
      paramLabel = "K",
      order = 24,
      description = "Keep one step in K (default: ${DEFAULT-VALUE}).")
  private long thin = 1;

  @Override
  public Integer call() {
    boolean external = program.isChosen(model, common);
    Sampler chosen = sampler();
    CommandLine.Model.CommandSpec command = Objects.requireNonNull(spec);
    Map<String, String> settings = new HashMap<>(model.settings());
    if (!namesFormat(command.commandLine().getParseResult())) {
      settings.put("format", "csv");
    }
    Sample sample =
        common.run(
            Stream.concat(model.inputs().stream(), program.inputs().stream()).toList(),
            settings,
            driftbound ->
                external
                    ? sampleProgram(driftbound, chosen)
                    : driftbound.run(sized(SampleRequest.of(model.model(driftbound), chosen))),
            common::reportOf);
    printDiagnostics(sample.summaries());
    Warnings.print(common.warningsOf(sample), command, "csv");
    return 0;
  }

  private Sample sampleProgram(Driftbound driftbound, Sampler chosen) {
    try (ModelProgram running = program.start(driftbound, common)) {
      return driftbound.run(sized(SampleRequest.ofDensity(running, chosen)));
    }
  }

  private SampleRequest sized(SampleRequest request) {
    return request
        .withChains(chains)
        .withSteps(steps)
        .withWarmUp(warmUp)
        .withThin(thin)
        .withSeed(common.seed());
  }

  private static boolean namesFormat(CommandLine.ParseResult given) {
    return Warnings.format(given).isPresent()
        || given
            .matchedOptionValue("--out", Path.of(""))
            .toString()
            .matches("(?is).*\\.(json|html?)");
  }

  private Sampler sampler() {
    String name =
        MethodOptions.chosen(
            Argument.SAMPLER, OTHER_SPELLINGS.getOrDefault(sampler, sampler), SAMPLERS);
    method.requireFor(Argument.SAMPLER, name);
    return switch (name) {
      case "ula", "agula", "sgld" -> new Sampler.Unadjusted(method.scheme(name));
      case "mala" ->
          new Sampler.Adjusted(method.scheme(name).sizes(), method.scheme(name).preconditioned());
      case "subsample", "coreset" ->
          new Sampler.OfSubset((Approximation.Subset) method.approximation(name, steps));
      default -> Sampler.Tuned.valueOf(name.toUpperCase(Locale.ROOT));
    };
  }

  private void printDiagnostics(List<Sample.Summary> summaries) {
    if (summaries.get(0).effectiveSize().isEmpty()) {
      common
          .err()
          .println("The effective sample size and R-hat need at least 4 draws in each chain.");
      return;
    }
    common.err().println("Effective sample size (ESS)   R-hat  Coefficient");
    for (Sample.Summary one : summaries) {
      common
          .err()
          .printf(
              Locale.ROOT,
              "%,27.0f  %6s  %s%n",
              one.effectiveSize().orElse(0),
              one.rHat().isPresent()
                  ? String.format(Locale.ROOT, "%.3f", one.rHat().getAsDouble())
                  : "-",
              one.name().replaceAll("\\p{Cc}", " "));
    }
  }
}
