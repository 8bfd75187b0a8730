package io.driftbound.benchmark.coverage.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.benchmark.oracle.internal.Likelihood;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.chain.StepSizes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The command line that makes the same request as the benchmark. */
final class Command {
  private Command() {}

  /** The words after the program's name. A Gaussian fit is written to a file beside the data. */
  static List<String> of(CertifyRequest request, Regression regression) throws IOException {
    Path data = Path.of(request.model().data().location());
    List<Object> words =
        new ArrayList<>(List.of("certify", data, "--formula", request.model().formula()));
    words.addAll(List.of("--weights", Table.WEIGHTS, "--seed", request.seed()));
    words.addAll(family(regression.likelihood()));
    words.addAll(
        Double.isFinite(regression.priorSd())
            ? List.of("--prior-sd", regression.priorSd())
            : List.of("--prior", "flat"));
    request.samples().ifPresent(count -> words.addAll(List.of("--samples", count)));
    if (request.approximation() instanceof Approximation.GaussianFit fit) {
      String json =
          "{\"mean\":"
              + Arrays.toString(fit.mean())
              + ",\"covariance\":"
              + Arrays.deepToString(fit.covariance().toArray())
              + "}";
      words.addAll(
          List.of("--gaussian-fit", Files.writeString(data.resolveSibling("fit.json"), json)));
    } else {
      words.addAll(List.of("--approximation", request.approximation().name()));
      words.addAll(options(request.approximation()));
    }
    return words.stream().map(Object::toString).toList();
  }

  private static List<Object> family(Likelihood likelihood) {
    List<Object> words = new ArrayList<>(List.of("--family", Table.family(likelihood).name()));
    if (likelihood instanceof Likelihood.Gaussian gaussian) {
      words.addAll(List.of("--sigma", gaussian.sigma()));
    } else if (likelihood instanceof Likelihood.NegativeBinomial counts) {
      words.addAll(List.of("--dispersion", counts.dispersion()));
    }
    return words;
  }

  private static List<Object> options(Approximation approximation) {
    if (approximation instanceof Approximation.Subsample subsample) {
      return List.of("--size", subsample.size());
    }
    if (approximation instanceof Approximation.Coreset coreset) {
      return List.of("--coreset-weights", coreset.weightColumn());
    }
    return approximation instanceof Approximation.Langevin chain ? chainOptions(chain) : List.of();
  }

  private static List<Object> chainOptions(Approximation.Langevin chain) {
    StepSizes sizes = chain.scheme().sizes();
    List<Object> words =
        new ArrayList<>(
            List.of(
                "--steps", chain.steps(), "--step-size", sizes.first(), "--decay", sizes.decay()));
    if (!chain.scheme().preconditioned()) {
      words.add("--no-precondition");
    }
    if (chain.scheme().gradient() instanceof LangevinScheme.Minibatch batch) {
      words.addAll(List.of("--batch", batch.size()));
      if (batch.controlVariates()) {
        words.add("--control-variates");
      }
    }
    return words;
  }
}
