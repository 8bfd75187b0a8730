package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.plugin.internal.Cases;
import io.driftbound.table.DataSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** The command's arguments that describe a regression. */
public final class RegressionArguments {
  private static final Cases<Prior, String> PRIOR_NAMES =
      new Cases<Prior, String>()
          .with(Prior.WeaklyInformative.class, prior -> "default")
          .with(Prior.Rstanarm.class, prior -> "rstanarm")
          .with(Prior.Brms.class, prior -> "brms")
          .with(Prior.Normal.class, prior -> "normal")
          .with(Prior.Flat.class, prior -> "flat");

  private RegressionArguments() {}

  /** Those of a model that was fitted with this family. */
  public static List<String> of(Model model, Family family) {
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
    } else if (!(model.prior() instanceof Prior.WeaklyInformative)) {
      arguments.addAll(List.of("--prior", priorName(model.prior())));
    }
    model.priorsOn().forEach(statement -> arguments.addAll(List.of("--prior-on", statement)));
    model.weights().ifPresent(column -> arguments.addAll(List.of("--weights", column)));
    arguments.addAll(reading(model.data()));
    return arguments;
  }

  /** Those that say how a table is read. */
  static List<String> reading(DataSource source) {
    List<String> options = new ArrayList<>();
    source
        .delimiter()
        .ifPresent(mark -> options.add("--delimiter=" + (mark == '\t' ? "tab" : mark)));
    source.decimalMark().ifPresent(mark -> options.add("--decimal=" + mark));
    source.encoding().ifPresent(name -> options.add("--encoding=" + name));
    source.sheet().ifPresent(sheet -> options.add("--sheet=" + sheet));
    source.skippedLines().ifPresent(lines -> options.add("--skip=" + lines));
    if (!source.missingMarkers().equals(new DataSource("").missingMarkers())) {
      options.add("--na=" + String.join(",", source.missingMarkers()));
    }
    return options;
  }

  static String priorName(Prior prior) {
    return PRIOR_NAMES.of(prior);
  }
}
