package io.driftbound.standard.draws.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * rstanarm writes each group term's covariance matrix, as {@code Sigma[g:x,x]} and {@code
 * Sigma[g:y,x]}. This offers the sds and correlations in their place.
 */
final class Covariances {
  private static final String PREFIX = "Sigma[";

  /** For each name offered, its variance; or its covariance, and then the two variances. */
  private final Map<String, List<String>> sources = new LinkedHashMap<>();

  private final List<String> variables;

  private record Variance(String variable, String group, String column) {}

  Covariances(List<String> variables) {
    this.variables = variables;
    Set<String> present = Set.copyOf(variables);
    List<Variance> variances = variables.stream().flatMap(name -> variance(name).stream()).toList();
    for (Variance first : variances) {
      sources.put("sd[" + first.group() + ":" + first.column() + "]", List.of(first.variable()));
      for (Variance second : variances) {
        String covariance =
            PREFIX + first.group() + ":" + second.column() + "," + first.column() + "]";
        if (!second.equals(first)
            && second.group().equals(first.group())
            && present.contains(covariance)) {
          sources.put(
              "cor[" + first.group() + ":" + first.column() + "," + second.column() + "]",
              List.of(covariance, first.variable(), second.variable()));
        }
      }
    }
    sources.keySet().removeAll(present);
  }

  /** A group and a column may both hold colons and commas, but a variance repeats its column. */
  private static Optional<Variance> variance(String name) {
    if (!name.startsWith(PREFIX) || !name.endsWith("]")) {
      return Optional.empty();
    }
    String inner = name.substring(PREFIX.length(), name.length() - 1);
    return IntStream.range(0, inner.length())
        .filter(
            at ->
                inner.charAt(at) == ','
                    && inner.substring(0, at).endsWith(":" + inner.substring(at + 1)))
        .mapToObj(
            at ->
                new Variance(
                    name, inner.substring(0, 2 * at - inner.length()), inner.substring(at + 1)))
        .findFirst();
  }

  /** The file's variables, and then those made from them. */
  List<String> offered() {
    return Stream.concat(variables.stream(), sources.keySet().stream()).toList();
  }

  /** The columns of the file that a variable is made from. */
  List<String> columns(String variable) {
    return sources.getOrDefault(variable, List.of(variable));
  }

  /** A variable's value, from those of its columns. It is not finite if a variance is negative. */
  double value(String variable, double[] columns) {
    if (!sources.containsKey(variable)) {
      return columns[0];
    }
    return columns.length == 1
        ? Math.sqrt(columns[0])
        : columns[0] / Math.sqrt(columns[1]) / Math.sqrt(columns[2]);
  }
}
