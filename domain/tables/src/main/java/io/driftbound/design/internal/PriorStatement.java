package io.driftbound.design.internal;

import io.driftbound.expression.internal.Evaluator;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.remedy.internal.Argument;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One statement {@code TARGET ~ LAW}.
 *
 * @param quoted whether the target was in backticks, which makes it a coefficient's name
 */
record PriorStatement(String target, boolean quoted, PriorLaw law) {
  private static final String OPTION = Argument.PRIOR_ON.toString();
  private static final Map<String, List<String>> ARGUMENTS =
      new TreeMap<>(
          Map.of(
              "normal", List.of("mean", "scale"),
              "student_t", List.of("df", "mean", "scale"),
              "cauchy", List.of("mean", "scale"),
              "exponential", List.of("rate"),
              "gamma", List.of("shape", "rate"),
              "inv_gamma", List.of("shape", "scale"),
              "flat", List.of()));

  static PriorStatement parse(String text) {
    int tilde = text.lastIndexOf('~');
    String target =
        Normalizer.normalize(text.substring(0, Math.max(0, tilde)).strip(), Normalizer.Form.NFC);
    if (target.isEmpty() || text.substring(tilde + 1).isBlank()) {
      throw new InputException(
          OPTION
              + " needs a target, '~' and a law, such as 'slopes ~ normal(0, 1)', but is '"
              + text
              + "'.");
    }
    boolean quoted = target.matches("`[^`]+`");
    return new PriorStatement(
        quoted ? target.substring(1, target.length() - 1) : target,
        quoted,
        law(Syntax.parse(text.substring(tilde + 1), OPTION)));
  }

  private static PriorLaw law(Syntax written) {
    String name = written instanceof Syntax.Call call ? call.function() : written.source();
    List<String> wanted = ARGUMENTS.get(name);
    if (wanted == null) {
      throw new InputException(
          OPTION + " has no law '" + name + "'. " + Words.suggestion(name, ARGUMENTS.keySet()));
    }
    if (written.parts().size() != wanted.size()
        || (written instanceof Syntax.Call call
            && !call.labels().stream().allMatch(String::isEmpty))) {
      throw new InputException(
          OPTION
              + " has "
              + written.source()
              + ", but the law is "
              + name
              + "("
              + String.join(", ", wanted)
              + "), with its arguments in that order and not named.");
    }
    double[] given = Vectors.of(wanted.size(), i -> argument(written, i, wanted.get(i)));
    return switch (name) {
      case "normal" -> new PriorLaw.Normal(given[0], given[1]);
      case "student_t" -> new PriorLaw.Student(given[0], given[1], given[2]);
      case "cauchy" -> new PriorLaw.Student(1, given[0], given[1]);
      case "exponential" -> new PriorLaw.GammaLaw(1, given[0]);
      case "gamma" -> new PriorLaw.GammaLaw(given[0], given[1]);
      case "inv_gamma" -> new PriorLaw.InverseGamma(given[0], given[1]);
      default -> new PriorLaw.Flat();
    };
  }

  private static double argument(Syntax law, int place, String name) {
    double value =
        new Evaluator(OPTION, piece -> Optional.empty())
            .compile(law.parts().get(place))
            .applyAsDouble(0);
    String subject = "The " + name + " of " + law.source() + " in " + OPTION;
    return name.equals("mean")
        ? Require.that(Double.isFinite(value), subject, "finite", value)
        : Require.positive(subject, value);
  }
}
