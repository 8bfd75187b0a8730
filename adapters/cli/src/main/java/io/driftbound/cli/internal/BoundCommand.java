package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.study.BoundRequest;
import io.driftbound.study.DeclaredBound;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code driftbound bound}. */
@AutoService(Subcommand.class)
@Command(
    name = "bound",
    description = "Give a theorem's bound on W1 from constants that you declare.",
    footer = {
      "",
      "Each theorem takes its own constants:",
      "  geometric   --C --rho --epsilon",
      "  concave     --k --epsilon",
      "  polynomial  --C --alpha --beta --epsilon",
      "  tails       --ell --K --R --epsilon",
      "  zigzag      --C --alpha --beta --epsilon",
      "  hmc         --C --rho --epsilon",
      "  pdmp        --CF --CA --alpha --beta --epsilon-F --epsilon-A"
    })
public final class BoundCommand implements Subcommand, Callable<Integer> {
  @Parameters(paramLabel = "THEOREM", description = "One of those listed below.")
  private String theorem = "";

  @Option(names = "--C", paramLabel = "X", order = 1, description = "The constant of the decay.")
  private @Nullable Double constant;

  @Option(names = "--rho", paramLabel = "X", order = 2, description = "The decay is C rho^t.")
  private @Nullable Double rho;

  @Option(
      names = "--alpha",
      paramLabel = "X",
      order = 3,
      description = "The decay is C (t + beta)^-alpha.")
  private @Nullable Double alpha;

  @Option(names = "--beta", paramLabel = "X", order = 4, description = "The offset in that decay.")
  private @Nullable Double beta;

  @Option(names = "--k", paramLabel = "X", order = 5, description = "The strong concavity.")
  private @Nullable Double modulus;

  @Option(
      names = "--ell",
      paramLabel = "X",
      order = 6,
      description = "The curvature is at least -ell up to R.")
  private @Nullable Double convexity;

  @Option(
      names = "--K",
      paramLabel = "X",
      order = 7,
      description = "The curvature is at least K beyond R.")
  private @Nullable Double concavity;

  @Option(
      names = "--R",
      paramLabel = "X",
      order = 8,
      description = "The distance at which the tails begin.")
  private @Nullable Double radius;

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      order = 9,
      description = "The error in the drift, rates or force.")
  private @Nullable Double epsilon;

  @Option(names = "--CF", paramLabel = "X", order = 10, description = "C for copies at two points.")
  private @Nullable Double flowConstant;

  @Option(names = "--CA", paramLabel = "X", order = 11, description = "C for copies in two modes.")
  private @Nullable Double jumpConstant;

  @Option(
      names = "--epsilon-F",
      paramLabel = "X",
      order = 12,
      description = "The error in the flow.")
  private @Nullable Double flowError;

  @Option(
      names = "--epsilon-A",
      paramLabel = "X",
      order = 13,
      description = "The error in the jump rates.")
  private @Nullable Double rateError;

  @Mixin private CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    BoundRequest request = new BoundRequest(theorem, constants());
    common.run(List.of(), Map.of(), driftbound -> driftbound.run(request), DeclaredBound::report);
    return 0;
  }

  private Map<String, Double> constants() {
    Map<String, Double> given = new HashMap<>();
    given.put("C", constant);
    given.put("rho", rho);
    given.put("alpha", alpha);
    given.put("beta", beta);
    given.put("k", modulus);
    given.put("ell", convexity);
    given.put("K", concavity);
    given.put("R", radius);
    given.put("epsilon", epsilon);
    given.put("CF", flowConstant);
    given.put("CA", jumpConstant);
    given.put("epsilon-F", flowError);
    given.put("epsilon-A", rateError);
    given.values().removeIf(Objects::isNull);
    return given;
  }
}
