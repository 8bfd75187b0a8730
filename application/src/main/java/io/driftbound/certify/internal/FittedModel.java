package io.driftbound.certify.internal;

import io.driftbound.design.Model;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.report.Datum;
import io.driftbound.table.DataSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A model as it was fitted, which is what a report must record for it to be run again. */
public record FittedModel(Model model, Family family, long rows, long rowsDropped) {
  /** The record of a posterior. */
  public static FittedModel of(Model model, Posterior posterior) {
    return new FittedModel(
        model, posterior.glm().family(), posterior.glm().rowCount(), posterior.rowsDropped());
  }

  /** The model for programs. */
  public Datum data() {
    Prior prior = model.prior();
    Datum.Fields parameters = Datum.fields();
    for (Map.Entry<String, Double> parameter : new TreeMap<>(family.parameters()).entrySet()) {
      parameters = parameters.with(parameter.getKey(), parameter.getValue().doubleValue());
    }
    return Datum.fields()
        .with("data", model.data().location())
        .with("reading_options", Datum.each(readingOptions(), Datum::of))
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
        .with("rows", rows)
        .with("rows_dropped", rowsDropped);
  }

  /** The model for people. */
  public String sentence() {
    return "Fitted a "
        + family.name()
        + " model to "
        + Words.count(rows)
        + " rows"
        + (rowsDropped == 0
            ? "."
            : ", after dropping " + Words.count(rowsDropped) + " with missing cells.");
  }

  /** The command's arguments that describe this model. */
  public List<String> arguments() {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                model.data().location(), "--formula", model.formula(), "--family", family.name()));
    new TreeMap<>(family.parameters())
        .forEach(
            (name, value) ->
                arguments.addAll(
                    Set.of("sigma", "dispersion").contains(name)
                        ? List.of("--" + name, Words.number(value))
                        : List.of("--set", name + "=" + Words.number(value))));
    if (model.prior() instanceof Prior.Normal normal) {
      arguments.addAll(List.of("--prior-sd", Words.number(normal.sd())));
    } else if (model.prior() instanceof Prior.Flat) {
      arguments.addAll(List.of("--prior", "flat"));
    }
    model.weights().ifPresent(column -> arguments.addAll(List.of("--weights", column)));
    arguments.addAll(readingOptions());
    return arguments;
  }

  private List<String> readingOptions() {
    DataSource source = model.data();
    List<String> options = new ArrayList<>();
    source
        .delimiter()
        .ifPresent(mark -> options.add("--delimiter=" + (mark == '\t' ? "tab" : mark)));
    source.decimalMark().ifPresent(mark -> options.add("--decimal=" + mark));
    source.encoding().ifPresent(name -> options.add("--encoding=" + name));
    source.skippedLines().ifPresent(lines -> options.add("--skip=" + lines));
    if (!source.missingMarkers().equals(new DataSource("").missingMarkers())) {
      options.add("--na=" + String.join(",", source.missingMarkers()));
    }
    return options;
  }
}
