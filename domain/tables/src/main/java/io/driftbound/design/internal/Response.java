package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.remedy.internal.Argument;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The left side of a formula, as a family takes it. */
sealed interface Response extends Serializable {

  /** Each row's count, measurement or proportion of successes. */
  double[] values(Rows rows);

  /** The trials behind each row's value. */
  default double[] trials(Rows rows) {
    return Rows.ones(rows.size());
  }

  /** The value that counts as success, if each row is a success or a failure. */
  default Optional<String> success() {
    return Optional.empty();
  }

  /** Whether the family wants one of two values from each row, or else a proportion. */
  static boolean hasLevels(Syntax written, Family family) {
    return family.response() == Family.Response.BINOMIAL && !isPair(written);
  }

  private static boolean isPair(Syntax written) {
    return written.calls("cbind");
  }

  /**
   * The response that {@link #hasLevels}. As in R, one with fractions is a proportion, whose trials
   * are the weights.
   */
  static Response of(Coding coding, boolean weighted) {
    boolean fractions =
        coding.codes().keySet().stream()
            .anyMatch(level -> level.text() == null && level.number() % 1 != 0);
    return weighted && fractions ? new Proportion(coding.written()) : new Binary(coding);
  }

  /** Any other response. */
  static Response numeric(Syntax written, Family family) {
    if (!isPair(written)) {
      return new Numeric(written, family.response() == Family.Response.COUNT);
    }
    if (written.parts().size() != 2 || family.response() != Family.Response.BINOMIAL) {
      throw new InputException(
          "The response "
              + written.source()
              + " must be cbind(successes, failures), with "
              + Argument.FAMILY.of("logistic", "probit")
              + ".");
    }
    return new Pair(written.parts().get(0), written.parts().get(1));
  }

  /** The error for a response that never varies. */
  static InputException oneValued(Syntax written, String value) {
    return new InputException(
        "The response '"
            + written.source()
            + "' takes only one value, "
            + value
            + ", in the rows used, so there is nothing to fit. Check the column and its rows.");
  }

  private static double[] counts(Rows rows, Syntax syntax, String cure) {
    double[] values = rows.numbers(syntax);
    for (int i = 0; i < values.length; i++) {
      if (values[i] < 0 || values[i] != Math.rint(values[i])) {
        throw rows.fault(
            "The response '" + syntax.source() + "' must be a count", i, values[i], cure);
      }
    }
    return values;
  }

  /** A count or a measurement. */
  record Numeric(Syntax written, boolean whole) implements Response {
    private static final String CURE =
        "If it is a rate, make the count itself the response, and add offset(log(exposure)) to the"
            + " formula. Otherwise choose another "
            + Argument.FAMILY
            + ".";

    @Override
    public double[] values(Rows rows) {
      return whole ? counts(rows, written, CURE) : rows.numbers(written);
    }
  }

  /** Counts of successes and of failures. */
  record Pair(Syntax successes, Syntax failures) implements Response {
    private static final String CURE = "cbind() takes the successes and then the failures.";

    @Override
    public double[] values(Rows rows) {
      double[] counts = rows.numbers(successes);
      double[] trials = trials(rows);
      return Vectors.of(counts.length, i -> trials[i] == 0 ? 0 : counts[i] / trials[i]);
    }

    @Override
    public double[] trials(Rows rows) {
      return Vectors.plus(counts(rows, successes, CURE), counts(rows, failures, CURE));
    }
  }

  /** The share of each row's trials that succeeded. */
  record Proportion(Syntax written) implements Response {
    @Override
    public double[] values(Rows rows) {
      double[] values = rows.numbers(written);
      for (int i = 0; i < values.length; i++) {
        if (values[i] < 0 || values[i] > 1) {
          throw rows.fault(
              "The response '" + written.source() + "' must be a proportion from 0 to 1",
              i,
              values[i],
              "Divide percentages by 100, or use "
                  + Argument.FAMILY.of("gaussian")
                  + " for measurements.");
        }
      }
      return values;
    }
  }

  /** One of two levels, of which the second is success. */
  record Binary(Coding coding) implements Response {
    /** Refuses any other number of levels, and proportions. */
    public Binary {
      Syntax written = coding.written();
      List<String> labels = coding.labels();
      if (labels.size() == 1) {
        throw oneValued(written, "'" + labels.get(0) + "'");
      }
      Set<Level> levels = coding.codes().keySet();
      boolean text = levels.stream().anyMatch(level -> level.text() != null);
      boolean whole = levels.stream().allMatch(level -> level.number() % 1 == 0);
      if (labels.size() > 2 || !(text || whole)) {
        throw new InputException(
            "The response '"
                + written.source()
                + "' is not binary: it takes "
                + Words.list(labels.subList(0, Math.min(5, labels.size())))
                + (labels.size() > 5 ? " and more. " : ". ")
                + (text
                    ? "Correct the data, or say what success is, as in I(%s == \"%s\")."
                        .formatted(written.source(), labels.get(1))
                    : "Use "
                        + Argument.FAMILY.of("poisson", "negative-binomial")
                        + " for counts, "
                        + Argument.FAMILY.of("gaussian")
                        + " for"
                        + " measurements, and cbind(successes, failures), or the trials as"
                        + " "
                        + Argument.WEIGHTS
                        + ", for proportions."));
      }
    }

    @Override
    public Optional<String> success() {
      return Optional.of(coding.labels().get(1));
    }

    /** A warning if the values are numbers that might be counts. */
    Optional<String> warning() {
      List<String> labels = coding.labels();
      return labels.equals(List.of("0", "1"))
              || coding.codes().keySet().stream().anyMatch(level -> level.text() != null)
          ? Optional.empty()
          : Optional.of(
              ("The response '%1$s' takes the values %2$s and %3$s, so %3$s is taken as success and"
                   + " %2$s as failure. If they count successes, write cbind(%1$s, trials - %1$s).")
                  .formatted(coding.written().source(), labels.get(0), labels.get(1)));
    }

    @Override
    public double[] values(Rows rows) {
      int[] codes = coding.encode(rows);
      return Vectors.of(codes.length, i -> codes[i]);
    }
  }
}
