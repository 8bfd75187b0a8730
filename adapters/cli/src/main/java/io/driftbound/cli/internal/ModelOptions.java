package io.driftbound.cli.internal;

import io.driftbound.Driftbound;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that describe a regression. */
final class ModelOptions {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "DATA",
      description =
          "A CSV file (gzipped or not), an Excel workbook, Parquet, or - for standard input.")
  private @Nullable String data;

  @Option(
      names = "--formula",
      paramLabel = "F",
      order = 1,
      description = "The model as R writes it, such as 'y ~ x + z', 'y ~ .' or 'y ~ x + (1 | g)'.")
  private @Nullable String formula;

  @Option(
      names = "--family",
      paramLabel = "NAME",
      order = 2,
      description =
          "logistic or binomial (the default for a binary response), probit, poisson,"
              + " negative-binomial or gaussian.")
  private @Nullable String family;

  @Option(
      names = "--dispersion",
      paramLabel = "K",
      order = 3,
      description =
          "For negative-binomial: fix K in the variance mean + mean^2/K (default: a parameter).")
  private @Nullable Double dispersion;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      order = 4,
      description = "For gaussian: fix the sd of the errors (default: a parameter).")
  private @Nullable Double sigma;

  @Option(
      names = "--prior",
      paramLabel = "NAME",
      order = 5,
      description = "default (after rstanarm's), rstanarm (exactly as it codes it), brms or flat.")
  private @Nullable String prior;

  @Option(
      names = "--prior-sd",
      paramLabel = "S",
      order = 6,
      description = "Put N(0, S^2) on every coefficient as written.")
  private @Nullable Double priorSd;

  @Option(
      names = "--prior-on",
      paramLabel = "'TARGET ~ LAW'",
      order = 7,
      description =
          "Override one prior; may be repeated. TARGET: slopes, intercept, a coefficient, sigma,"
              + " dispersion or sd. LAW: normal(m, s), student_t(df, m, s), cauchy(m, s),"
              + " exponential(rate), gamma(shape, rate), inv_gamma(shape, scale) or flat.")
  private List<String> priorsOn = new ArrayList<>();

  @Option(names = "--effects", order = 9, description = "Report each group's own effects too.")
  private boolean effects;

  @Option(
      names = "--weights",
      paramLabel = "COL",
      order = 8,
      description = "A column that counts the repeats of each row, or the trials of a proportion.")
  private @Nullable String weights;

  @Mixin private ReadingOptions reading = new ReadingOptions();

  /** The files that the model reads. */
  List<String> inputs() {
    return Stream.ofNullable(data).toList();
  }

  /** Refuses these options beside one that names another kind of model. */
  void requireNone(Argument other) {
    if (Stream.of(data, formula, family, dispersion, sigma, prior, priorSd, weights)
            .anyMatch(Objects::nonNull)
        || effects
        || !priorsOn.isEmpty()) {
      throw new InputException(
          other
              + " gives the whole model, so it takes no "
              + Remedy.aside(Argument.DATA + ", " + Argument.FORMULA + ", ")
              + Argument.FAMILY
              + ", "
              + Argument.EFFECTS
              + ", prior or weights."
              + (data == null
                  ? ""
                  : " If '" + data + "' is part of a command, put the whole command in quotes."));
    }
  }

  /** The configuration that these options stand for. */
  Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    parameter(settings, Argument.DISPERSION, dispersion, "negative-binomial");
    parameter(settings, Argument.SIGMA, sigma, "gaussian");
    return settings;
  }

  private void parameter(
      Map<String, String> settings, Argument option, @Nullable Double value, String owner) {
    if (value == null) {
      return;
    }
    boolean builtIn =
        family == null
            || Set.of("logistic", "binomial", "probit", "poisson", "negative-binomial", "gaussian")
                .contains(family);
    if (builtIn && !owner.equals(family)) {
      throw new InputException(option + " goes with " + Argument.FAMILY.of(owner) + ".");
    }
    settings.put(option.keyword(), Double.toString(Require.positive(option, value)));
  }

  Model model(Driftbound driftbound) {
    if (data == null || formula == null) {
      throw new InputException(
          "A regression needs "
              + (data == null ? "a " + Argument.DATA + " file and " : "")
              + Argument.FORMULA
              + ", such as 'y ~ x + z'."
              + Remedy.aside(" See " + Argument.HELP + "."));
    }
    Model model = Model.of(reading.source(data), formula).withPrior(prior()).withEffects(effects);
    for (String statement : priorsOn) {
      model = model.withPriorOn(statement);
    }
    if (weights != null) {
      model = model.withWeights(weights);
    }
    return family == null ? model : model.withFamily(driftbound.adapter(Family.class, family));
  }

  private Prior prior() {
    if (priorSd != null) {
      if (prior != null) {
        throw new InputException(
            "Give " + Argument.PRIOR + " or " + Argument.PRIOR_SD + ", not both.");
      }
      return new Prior.Normal(priorSd);
    }
    return switch (prior == null ? "default" : prior) {
      case "default" -> new Prior.WeaklyInformative();
      case "rstanarm" -> new Prior.Rstanarm();
      case "brms" -> new Prior.Brms();
      case "flat" -> new Prior.Flat();
      default ->
          throw new InputException(
              Argument.PRIOR
                  + " must be 'default', 'rstanarm', 'brms' or 'flat', but is '"
                  + prior
                  + "'. For others, use "
                  + Argument.PRIOR_SD
                  + " or "
                  + Argument.PRIOR_ON
                  + ".");
    };
  }
}
