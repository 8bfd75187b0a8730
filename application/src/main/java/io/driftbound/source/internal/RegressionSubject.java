package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What reports say of a regression. */
final class RegressionSubject {
  private RegressionSubject() {}

  static Subject of(Model model, Design design) {
    return new Subject(
        data(model, design),
        sentence(design),
        Optional.of(design.sha256()),
        design.warnings(),
        List.of());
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
        .with("weights", model.weights().map(Datum::of).orElse(Datum.ABSENT))
        .with(
            "prior",
            prior instanceof Prior.Flat
                ? "flat"
                : prior instanceof Prior.Normal ? "normal" : "default")
        .with(
            "prior_sd", prior instanceof Prior.Normal normal ? Datum.of(normal.sd()) : Datum.ABSENT)
        .with("rows", design.glm().rowCount())
        .with("rows_dropped", design.rowsDropped());
  }

  private static String sentence(Design design) {
    return "Fitted a "
        + design.glm().family().name()
        + " model to "
        + Words.count(design.glm().rowCount())
        + " rows"
        + (design.rowsDropped() == 0
            ? "."
            : ", after dropping " + Words.count(design.rowsDropped()) + " with missing cells.");
  }
}
