package io.driftbound.benchmark.hard.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import io.driftbound.benchmark.oracle.internal.Truth;
import io.driftbound.benchmark.posterior.internal.MeanField;
import io.driftbound.benchmark.posterior.internal.Posterior;
import io.driftbound.benchmark.posterior.internal.Smooth;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.certify.Certificate;
import io.driftbound.linalg.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * An approximation, and its exact distances from the posterior.
 *
 * @param distances W1 in its own sds for each value where that is known, given the certificate
 */
record StandIn(Approximation approximation, Function<Certificate, Map<Value, Truth>> distances) {
  /** Exact draws are written to the file. */
  static StandIn of(Method method, Posterior posterior, Dice dice, Path file) throws IOException {
    return switch (method) {
      case LAPLACE -> laplace(posterior);
      case MEAN_FIELD -> meanField(posterior, MeanField.fit((Smooth) posterior, dice));
      case EXACT_DRAWS -> exactDraws(posterior, dice, file);
    };
  }

  private static StandIn laplace(Posterior posterior) {
    return new StandIn(
        new Approximation.Laplace(),
        certificate -> {
          Map<Integer, NormalLaw> laws = LaplaceLaws.of(posterior, certificate.coefficients());
          return distances(posterior, coordinate -> Optional.ofNullable(laws.get(coordinate)));
        });
  }

  private static StandIn meanField(Posterior posterior, List<NormalLaw> fit) {
    return new StandIn(
        new Approximation.GaussianFit(
            fit.stream().mapToDouble(NormalLaw::mean).toArray(),
            Matrix.diagonal(fit.stream().mapToDouble(law -> law.sd() * law.sd()).toArray())),
        certificate -> distances(posterior, coordinate -> Optional.of(fit.get(coordinate))));
  }

  private static Map<Value, Truth> distances(
      Posterior posterior, IntFunction<Optional<NormalLaw>> laws) {
    Map<Value, Truth> distances = new LinkedHashMap<>();
    for (Value value : posterior.values()) {
      value.coordinate().stream()
          .mapToObj(laws)
          .flatMap(Optional::stream)
          .forEach(law -> distances.put(value, value.marginal().distanceFrom(law)));
    }
    return distances;
  }

  private static StandIn exactDraws(Posterior posterior, Dice dice, Path file) throws IOException {
    String header =
        posterior.values().stream()
            .map(value -> '"' + value.name() + '"')
            .collect(Collectors.joining(","));
    int count = dice.oneOf(List.of(1000, 4000, 4000));
    List<String> lines = new ArrayList<>(List.of(header));
    for (int i = 0; i < count; i++) {
      lines.add(
          Arrays.stream(posterior.constrain(posterior.draw(dice)))
              .mapToObj(Double::toString)
              .collect(Collectors.joining(",")));
    }
    Map<Value, Truth> zeros = new LinkedHashMap<>();
    posterior.values().forEach(value -> zeros.put(value, Truth.exactly(0)));
    return new StandIn(
        Approximation.Draws.in(Files.write(file, lines).toString()), certificate -> zeros);
  }
}
