package io.driftbound.draws.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Finds the variable of a file of draws that holds each coefficient. */
public final class DrawColumns {
  private static final String INTERCEPT = "(Intercept)";
  private static final String BRMS_PREFIX = "b_";

  /** How brms spells the signs in a term's name. It drops brackets, quotes, commas and spaces. */
  private static final Map<String, String> BRMS_SIGNS =
      Map.of("+", "P", "-", "M", "*", "MU", "/", "D", "^", "E", "=", "EQ", "$", "USD");

  private DrawColumns() {}

  /**
   * The variable for each coefficient in turn.
   *
   * @param given the user's own choice, or none to match by name
   * @param file the file's name, for messages
   */
  public static List<String> match(
      List<String> coefficients, List<String> given, List<String> variables, String file) {
    return given.isEmpty()
        ? byName(coefficients, variables, file)
        : asGiven(coefficients, given, variables, file);
  }

  private static List<String> byName(
      List<String> coefficients, List<String> variables, String file) {
    List<UnaryOperator<String>> spellings =
        new ArrayList<>(
            List.of(
                name -> name,
                DrawColumns::brms,
                name -> name.replace("`", ""),
                DrawColumns::syntactic,
                name -> syntactic(brms(name))));
    // Beside brms's names, a plain Intercept is that of the centred columns.
    if (variables.stream().noneMatch(name -> name.matches("b_.*|b[.\\[][0-9].*"))) {
      spellings.add(name -> name.equals(INTERCEPT) ? "Intercept" : name);
      spellings.add(name -> name.equals(INTERCEPT) ? "intercept" : name);
    }
    Set<String> present = Set.copyOf(variables);
    List<String> fewestMissing = coefficients;
    for (UnaryOperator<String> spelling : spellings) {
      List<String> missing =
          coefficients.stream().filter(name -> !present.contains(spelling.apply(name))).toList();
      List<String> found = coefficients.stream().map(spelling).toList();
      if (missing.isEmpty() && Set.copyOf(found).size() == found.size()) {
        return found;
      }
      fewestMissing =
          !missing.isEmpty() && missing.size() < fewestMissing.size() ? missing : fewestMissing;
    }
    throw new InputException(
        file
            + " has no column for "
            + Words.list(fewestMissing)
            + ". "
            + (variables.isEmpty()
                ? "It has no variables at all"
                : "Its variables are " + Words.list(variables))
            + ". Give --draw-columns with one name for each of "
            + Words.list(coefficients)
            + ", in that order.");
  }

  private static String brms(String name) {
    return BRMS_PREFIX
        + name.replaceAll("[ ()\\[\\],\"'?`]", "")
            .codePoints()
            .mapToObj(Character::toString)
            .map(sign -> BRMS_SIGNS.getOrDefault(sign, sign))
            .collect(Collectors.joining());
  }

  /** The name as R's {@code data.frame} and {@code read.csv} rewrite it. */
  private static String syntactic(String name) {
    return (name.matches("(?s)(\\p{L}|\\.(?![0-9])).*") ? name : "X" + name)
        .replaceAll("[^\\p{L}\\p{N}._]", ".");
  }

  private static List<String> asGiven(
      List<String> coefficients, List<String> given, List<String> variables, String file) {
    if (given.size() != coefficients.size()) {
      throw new InputException(
          "--draw-columns must have "
              + coefficients.size()
              + " names, one for each of "
              + Words.list(coefficients)
              + " in that order, but has "
              + given.size()
              + ".");
    }
    List<String> found = new ArrayList<>();
    for (String name : given) {
      String variable =
          variables.contains(name)
              ? name
              : variables.stream()
                  .filter(other -> dotted(other).equals(dotted(name)))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new InputException(
                              "--draw-columns names '"
                                  + name
                                  + "', which is not a variable of "
                                  + file
                                  + ". "
                                  + Words.suggestion(name, variables)));
      if (found.contains(variable)) {
        throw new InputException(
            "--draw-columns names '" + name + "' twice. Each coefficient needs its own column.");
      }
      found.add(variable);
    }
    return found;
  }

  /** Stan's files spell beta[1,2] as beta.1.2. */
  private static String dotted(String name) {
    return name.replaceAll("[\\[,] *", ".").replace("]", "");
  }
}
