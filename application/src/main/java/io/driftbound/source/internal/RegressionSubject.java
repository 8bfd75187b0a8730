package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.glm.internal.UnknownDispersion;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.posterior.internal.NotConcave;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What reports say of a regression. */
final class RegressionSubject {
  private RegressionSubject() {}

  static Subject of(
      Model model, Design design, Optional<NotConcave> reason, Map<String, List<String>> effects) {
    return new Subject(
        data(model, design),
        sentence(design),
        Optional.of(design.sha256()),
        design.warnings(),
        reason
            .map(
                why ->
                    List.of(
                        "Nothing is proved: "
                            + why.phrase("the proof")
                            + " "
                            + DensitySource.ASSUMPTION))
            .orElse(List.of()),
        Optional.of(
            new Subject.Regression(
                priors(design), effects, reason.isEmpty(), drawWarnings(model, design))));
  }

  /** The same subject for a posterior all of whose mass is found by quadrature. */
  static Subject withoutSearch(Subject subject, NotConcave reason) {
    return new Subject(
        subject.data(),
        subject.sentence(),
        subject.sha256(),
        subject.warnings(),
        List.of("Nothing is proved: " + reason.phrase("the proof")),
        subject.regression());
  }

  private static List<String> drawWarnings(Model model, Design design) {
    boolean covariances =
        design.priors().sd().isEmpty()
            && design.groups().stream()
                .anyMatch(
                    term ->
                        term.names().size() > 2
                            || design.glm().family() instanceof UnknownDispersion);
    return model.prior() instanceof Prior.WeaklyInformative
            && (covariances || (model.weights().isPresent() && !design.response().proportion()))
        ? List.of(
            "If these draws are rstanarm's, give "
                + Argument.PRIOR.of("rstanarm")
                + ": "
                + (covariances
                    ? "its code gives this model's group terms another prior than its manual does."
                    : "it scales its priors by sds that ignore the weights."))
        : List.of();
  }

  private static String priors(Design design) {
    return design.priors().statements().stream()
            .map(one -> one.target() + " ~ " + one.law())
            .collect(Collectors.joining("; ", "Priors: ", "."))
        + (design.priors().statements().get(0).target().equals("intercept")
            ? " The intercept's is on its value at the column means."
            : "");
  }

  private static Datum data(Model model, Design design) {
    Prior prior = model.prior();
    Family family = design.glm().family();
    Datum.Fields parameters = Datum.fields();
    for (Map.Entry<String, Double> parameter : new TreeMap<>(family.parameters()).entrySet()) {
      parameters = parameters.with(parameter.getKey(), parameter.getValue().doubleValue());
    }
    return Datum.fields()
        .with("data", model.data().location())
        .with("reading_options", Datum.each(RegressionArguments.reading(model.data()), Datum::of))
        .with("formula", model.formula())
        .with("family", family.name())
        .with("family_parameters", parameters)
        .with("success", design.response().success().map(Datum::of).orElse(Datum.ABSENT))
        .with("weights", model.weights().map(Datum::of).orElse(Datum.ABSENT))
        .with("prior", RegressionArguments.priorName(prior))
        .with(
            "prior_sd", prior instanceof Prior.Normal normal ? Datum.of(normal.sd()) : Datum.ABSENT)
        .with("prior_on", Datum.each(model.priorsOn(), Datum::of))
        .with(
            "priors",
            Datum.each(
                design.priors().statements(),
                one -> Datum.fields().with("target", one.target()).with("law", one.law())))
        .with(
            "groups",
            Datum.each(
                design.groups(),
                term ->
                    Datum.fields()
                        .with("name", term.group())
                        .with("levels", term.levels().size())
                        .with("columns", Datum.each(term.names(), Datum::of))))
        .with("rows", design.glm().rowCount())
        .with("rows_dropped", design.rowsDropped());
  }

  private static String sentence(Design design) {
    return "Fitted a "
        + design.glm().family().name()
        + " model to "
        + Words.count(design.glm().rowCount())
        + " rows"
        + design.groups().stream()
            .map(
                term ->
                    ", in "
                        + Words.count(term.levels().size())
                        + " levels of '"
                        + term.group()
                        + "'")
            .distinct()
            .collect(Collectors.joining())
        + (design.rowsDropped() == 0
            ? "."
            : ", after dropping " + Words.count(design.rowsDropped()) + " with missing cells.")
        + design.response().success().map(value -> " Success is '" + value + "'.").orElse("");
  }
}
