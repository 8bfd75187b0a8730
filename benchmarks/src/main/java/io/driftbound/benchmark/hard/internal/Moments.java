package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.certificate.Coefficient;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Holds a certificate's exact means and sds against the true ones. */
final class Moments {
  /** The error allowed in a mean or an sd, in true sds. */
  private static final double ALLOWED = 0.1;

  private Moments() {}

  /** A line for each value that is off. A warning that names a value excuses its sd alone. */
  static List<String> off(List<Value> values, List<Coefficient> rows, List<String> warnings) {
    return values.stream()
        .filter(
            value -> reported(value, rows).filter(found -> holds(value, found, warnings)).isEmpty())
        .map(value -> compare(value, rows))
        .toList();
  }

  /** A value's reported moments beside the true ones. */
  static String compare(Value value, List<Coefficient> rows) {
    return value.name()
        + " is "
        + reported(value, rows).map(found -> words(found.mean(), found.sd())).orElse("not reported")
        + " where the truth is "
        + words(value.marginal().mean(), value.marginal().sd());
  }

  private static Optional<Coefficient.Moments> reported(Value value, List<Coefficient> rows) {
    return rows.stream()
        .filter(row -> row.name().equals(value.name()))
        .findAny()
        .flatMap(Coefficient::exact);
  }

  private static boolean holds(Value value, Coefficient.Moments found, List<String> warnings) {
    Marginal truth = value.marginal();
    return Math.abs(found.mean() - truth.mean()) <= ALLOWED * truth.sd()
        && (Math.abs(found.sd() - truth.sd()) <= ALLOWED * truth.sd() || isNamed(value, warnings));
  }

  private static boolean isNamed(Value value, List<String> warnings) {
    Pattern name = Pattern.compile("(?<![\\w:])" + Pattern.quote(value.name()) + "(?![\\w\\[])");
    return warnings.stream().anyMatch(name.asPredicate());
  }

  private static String words(double mean, double sd) {
    return String.format(Locale.ROOT, "%.5g ± %.4g", mean, sd);
  }
}
