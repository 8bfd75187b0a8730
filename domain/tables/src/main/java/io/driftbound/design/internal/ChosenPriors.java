package io.driftbound.design.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.UnknownScale;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.prior.internal.CoefficientPriors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.prior.internal.Priors;
import io.driftbound.remedy.internal.Argument;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A model's priors once each prior statement has overridden the defaults. */
final class ChosenPriors {
  private static final String SLOPES = "slopes";
  private static final String INTERCEPT = "intercept";
  private static final String SD = "sd";
  private static final Map<String, String> WHEN =
      Map.of(
          SLOPES,
          "the formula has no slopes",
          INTERCEPT,
          "the formula has no intercept",
          SD,
          "the formula has no group terms",
          "sigma",
          "that is a parameter only of "
              + Argument.FAMILY.of("gaussian")
              + " without "
              + Argument.SIGMA,
          "dispersion",
          "that is a parameter only of "
              + Argument.FAMILY.of("negative-binomial")
              + " without "
              + Argument.DISPERSION);

  private final Standardisation columns;
  private final List<String> names;
  private final Family family;
  private final Optional<String> scaleName;
  private final boolean grouped;
  private final Map<String, PriorLaw> byClass = new HashMap<>();
  private final Map<String, PriorLaw> byName = new HashMap<>();

  /** Refuses a statement about nothing in this model. */
  ChosenPriors(
      List<PriorStatement> statements,
      Standardisation columns,
      List<String> names,
      Family family,
      boolean grouped) {
    this.columns = columns;
    this.names = names;
    this.family = family;
    this.scaleName =
        family instanceof UnknownScale unknown
            ? Optional.of(unknown.scaleName())
            : Optional.empty();
    this.grouped = grouped;
    if (scaleName.filter(names::contains).isPresent()) {
      throw new InputException(
          "A coefficient is named '%1$s', as the family's own parameter is. Write I(%1$s), or rename the column."
              .formatted(scaleName.orElseThrow()));
    }
    statements.forEach(this::take);
    if (byClass.containsKey(INTERCEPT) && byName.containsKey(names.get(0))) {
      throw new InputException(
          Argument.PRIOR_ON
              + " gives the intercept two priors: 'intercept' is its value at the column means,"
              + " and '(Intercept)' its value at 0. Keep one.");
    }
  }

  private List<String> classes() {
    return Stream.of(
            Optional.of(SLOPES).filter(all -> names.size() > (columns.intercept() ? 1 : 0)),
            Optional.of(INTERCEPT).filter(one -> columns.intercept()),
            scaleName,
            Optional.of(SD).filter(all -> grouped))
        .flatMap(Optional::stream)
        .toList();
  }

  private void take(PriorStatement statement) {
    String target = statement.target();
    boolean isClass = !statement.quoted() && classes().contains(target);
    Optional<String> name = isClass ? Optional.of(target) : coefficient(target);
    if (name.isEmpty()) {
      throw new InputException(
          Argument.PRIOR_ON
              + " names '"
              + target
              + "', "
              + (WHEN.containsKey(target)
                  ? "but " + WHEN.get(target) + "."
                  : "which is no coefficient of this model. "
                      + Words.suggestion(
                          target, Stream.concat(classes().stream(), names.stream()).toList())));
    }
    if ((isClass ? byClass : byName).put(name.get(), statement.law()) != null) {
      throw new InputException(Argument.PRIOR_ON + " gives '" + target + "' two priors. Keep one.");
    }
  }

  /** A name as it is reported, or with other spaces or without its backticks. */
  private Optional<String> coefficient(String target) {
    List<String> alike =
        names.stream()
            .filter(name -> name.replaceAll("[` ]", "").equals(target.replaceAll("[` ]", "")))
            .toList();
    return names.contains(target)
        ? Optional.of(target)
        : alike.stream().filter(name -> alike.size() == 1).findAny();
  }

  /** The priors on the coefficients of the standardised columns, and on the scales. */
  Priors over(DefaultPriors defaults, boolean asCoded) {
    boolean centred =
        columns.intercept()
            && !byName.containsKey(names.get(0))
            && (defaults.centred() || byClass.containsKey(INTERCEPT));
    List<PriorLaw> laws = new ArrayList<>();
    List<Priors.Statement> statements = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      PriorLaw shared =
          j == 0 && columns.intercept()
              ? byClass.getOrDefault(INTERCEPT, defaults.intercept())
              : byClass.getOrDefault(SLOPES, defaults.slope().apply(columns.sds()[j]));
      laws.add(byName.getOrDefault(names.get(j), shared));
      statements.add(
          new Priors.Statement(j == 0 && centred ? INTERCEPT : names.get(j), laws.get(j).text()));
    }
    Optional<PriorLaw> scale = scaleName.map(name -> scale(name, defaults));
    scale.ifPresent(
        law -> statements.add(new Priors.Statement(scaleName.orElseThrow(), law.text())));
    Optional<PriorLaw> sd =
        Optional.ofNullable(byClass.get(SD)).or(defaults::sd).filter(law -> grouped);
    if (sd.isPresent()) {
      statements.add(new Priors.Statement(SD, sd.get().text()));
      statements.add(new Priors.Statement("cor", "lkj(1)"));
    } else if (grouped) {
      statements.add(
          new Priors.Statement(
              "covariance", "decov(1, 1, 1, 1)" + (asCoded ? ", as rstanarm codes it" : "")));
    }
    return new Priors(
        new CoefficientPriors(List.copyOf(laws), functionals(centred)),
        scale,
        sd,
        asCoded && sd.isEmpty(),
        List.copyOf(statements));
  }

  private PriorLaw scale(String name, DefaultPriors defaults) {
    if (family.response() == Family.Response.CONTINUOUS) {
      return byClass.getOrDefault(name, defaults.sigma());
    }
    PriorLaw law = byClass.getOrDefault(name, defaults.dispersion());
    if (law instanceof PriorLaw.Flat) {
      throw new InputException(
          "A flat prior on the dispersion gives no posterior, since the likelihood levels off at"
              + " Poisson's. Give it a proper one, such as gamma(2, 0.1).");
    }
    return law;
  }

  private AffineMap functionals(boolean centred) {
    int d = names.size();
    Matrix axes = columns.toOriginal().axes();
    return new AffineMap(
        new double[d],
        Matrix.of(
            d,
            d,
            (i, j) ->
                centred && i == 0 && j > 0
                    ? (columns.means()[j] - columns.centre(j)) / columns.scale(j)
                    : axes.get(i, j)));
  }
}
