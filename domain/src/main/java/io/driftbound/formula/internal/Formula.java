package io.driftbound.formula.internal;

import io.driftbound.failure.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A response and the columns that predict it.
 *
 * @param terms column names, in which {@link #ALL} stands for every column not otherwise used
 */
public record Formula(String response, List<String> terms, boolean intercept) {
  private static final String ALL = ".";

  /** Reads a formula made of {@code +}, {@code .}, {@code 0} and {@code 1}. */
  public static Formula parse(String text) {
    String[] sides = text.split("~", -1);
    if (sides.length != 2 || sides[0].isBlank()) {
      throw new InputException(
          "--formula needs a response, one '~' and predictors, such as 'y ~ x + z'.");
    }
    List<String> terms = new ArrayList<>();
    boolean intercept = true;
    for (String part : sides[1].split("\\+", -1)) {
      String term = part.strip();
      if (term.isEmpty()) {
        throw new InputException("--formula has a '+' or '~' with no term beside it.");
      } else if (term.equals("0") || term.equals("1")) {
        intercept = term.equals("1");
      } else {
        terms.add(term);
      }
    }
    return new Formula(sides[0].strip(), List.copyOf(terms), intercept);
  }

  /** The predictors among the columns of a header, each once. */
  public List<String> predictors(List<String> header) {
    return terms.stream()
        .flatMap(term -> term.equals(ALL) ? header.stream() : Stream.of(term))
        .filter(name -> !name.equals(response))
        .distinct()
        .toList();
  }
}
