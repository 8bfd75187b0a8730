package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import io.driftbound.benchmark.oracle.internal.Peak;
import io.driftbound.benchmark.posterior.internal.Formula;
import io.driftbound.benchmark.posterior.internal.Posterior;
import io.driftbound.benchmark.posterior.internal.Smooth;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.certificate.Coefficient;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The coordinates' laws under the Laplace approximation that a certificate judged. It gives their
 * means and sds exactly if they are its values, and otherwise only by Monte Carlo. Then the oracle
 * finds the mode that the certificate points to.
 */
final class LaplaceLaws {
  /** How far Monte Carlo may leave a reported law from the true one, in sds. */
  private static final double NOISE = 0.3;

  private LaplaceLaws() {}

  /** The law of each coordinate for which it is known exactly. */
  static Map<Integer, NormalLaw> of(Posterior posterior, List<Coefficient> rows) {
    if (posterior instanceof Formula stated) {
      Map<Integer, NormalLaw> exact = reported(posterior, rows, Value::isCoordinate);
      polished(posterior, rows, stated::laplaceTarget).forEach(exact::putIfAbsent);
      return exact;
    }
    Smooth smooth = (Smooth) posterior;
    return new Batched(smooth).constrains()
        ? polished(posterior, rows, point -> smooth.logDensity(point, new double[point.length]))
        : reported(posterior, rows, Value::isCoordinate);
  }

  private static Map<Integer, NormalLaw> polished(
      Posterior posterior, List<Coefficient> rows, ToDoubleFunction<double[]> logDensity) {
    Map<Integer, NormalLaw> rough =
        reported(posterior, rows, value -> value.coordinate().isPresent());
    List<Integer> coordinates = List.copyOf(rough.keySet());
    List<NormalLaw> guess = List.copyOf(rough.values());
    Map<Integer, NormalLaw> exact = new TreeMap<>();
    Peak.near(guess, logDensity)
        .filter(
            laws -> IntStream.range(0, laws.size()).allMatch(j -> agree(laws.get(j), guess.get(j))))
        .ifPresent(
            laws ->
                IntStream.range(0, laws.size())
                    .forEach(j -> exact.put(coordinates.get(j), laws.get(j))));
    return exact;
  }

  private static Map<Integer, NormalLaw> reported(
      Posterior posterior, List<Coefficient> rows, Predicate<Value> wanted) {
    Map<Integer, NormalLaw> laws = new TreeMap<>();
    for (Value value : posterior.values().stream().filter(wanted).toList()) {
      Link link = value.marginal().link();
      rows.stream()
          .filter(row -> row.name().equals(value.name()))
          .forEach(
              row ->
                  laws.put(
                      value.coordinate().orElseThrow(),
                      link.matching(row.approximateMean(), row.approximateSd())));
    }
    return laws;
  }

  private static boolean agree(NormalLaw found, NormalLaw guess) {
    return Math.hypot(found.mean() - guess.mean(), found.sd() - guess.sd()) < NOISE * found.sd();
  }
}
