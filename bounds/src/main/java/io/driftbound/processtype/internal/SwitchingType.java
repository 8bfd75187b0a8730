package io.driftbound.processtype.internal;

import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.pdmp.PdmpSimulator;
import io.driftbound.pdmp.SwitchingFlow;
import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.perturbation.internal.Plots;
import io.driftbound.plugin.Settings;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.theorem.PdmpTheorem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** {@code process = switching}: a switching flow, whose flow and rates are perturbed. */
public final class SwitchingType implements BuiltInType {
  private static final List<String> CONSTANTS = List.of("CF", "CA", "alpha", "beta");
  private static final int PLOT_POINTS = 400;

  @Override
  public Set<String> keys() {
    Set<String> keys = new HashSet<>(Keys.assumptionKeys(CONSTANTS));
    keys.addAll(List.of("speed", "level", "rate-on", "rate-off", "flow-error", "rate-error"));
    keys.addAll(List.of("approximate-rate-on", "approximate-rate-off"));
    return keys;
  }

  @Override
  public Analysis analyse(StudyFile file) {
    SwitchingFlow flow =
        new SwitchingFlow(
            file.positive("speed", 1),
            file.positive("level", 1),
            file.positive("rate-on", 1),
            file.positive("rate-off", 1),
            0);
    SwitchingFlow approximate = approximate(file, flow);
    PdmpTheorem sharp = PdmpTheorem.of(flow, approximate);
    List<NamedBound> bounds = new ArrayList<>();
    bounds.add(new NamedBound("the flow's own factors", sharp.w1()));
    double flowError = sharp.flowError().orInfinity();
    double rateError = sharp.rateError().orInfinity();
    Keys.declared(
            file.settings(),
            CONSTANTS,
            c -> PdmpTheorem.declared(c[0], c[1], c[2], c[3], flowError, rateError))
        .ifPresent(theorem -> bounds.add(new NamedBound(Keys.DECLARED, theorem.w1())));

    double[] x =
        Quadrature.grid(
            Math.min(flow.rest(0), approximate.rest(0)),
            Math.max(flow.rest(1), approximate.rest(1)),
            PLOT_POINTS);
    Perturbation perturbation =
        new Perturbation(
            "The switching flow with "
                + describe(flow)
                + ", against "
                + describe(approximate)
                + ".",
            bounds,
            OptionalDouble.of(flow.distanceTo(approximate)),
            simulation(flow, approximate),
            List.of(
                Plots.densities(x, flow::density, approximate::density),
                Plots.error(x, y -> approximate.shift())));
    return new Analysis(perturbation, OptionalDouble.of(flow.w2To(approximate)));
  }

  private static SwitchingFlow approximate(StudyFile file, SwitchingFlow flow) {
    Settings settings = file.settings();
    if (settings.has("rate-error")) {
      Keys.refuse(settings, "with rate-error", "approximate-rate-on", "approximate-rate-off");
    }
    double error = settings.numberOr("rate-error", 0);
    Require.that(
        error > -flow.rateOn() && error < flow.rateOff(),
        "rate-error",
        "between -rate-on and rate-off, so that both rates stay positive",
        error);
    return new SwitchingFlow(
        flow.speed(),
        flow.level(),
        file.positive("approximate-rate-on", flow.rateOn() + error),
        file.positive("approximate-rate-off", flow.rateOff() - error),
        settings.numberOr("flow-error", 0));
  }

  private static Simulation simulation(SwitchingFlow flow, SwitchingFlow approximate) {
    double first = flow.rateOn() + flow.rateOff();
    double second = approximate.rateOn() + approximate.rateOff();
    double relaxation = 1 / flow.speed() + 1 / Math.min(first, second);
    return new Simulation(
        new PdmpSimulator(flow, relaxation),
        new PdmpSimulator(approximate, relaxation),
        random -> new double[] {flow.mean()},
        relaxation,
        1 / Math.max(first, second));
  }

  private static String describe(SwitchingFlow flow) {
    return String.format(
        "x' = -%s (x - %s theta)%s and rates %s on and %s off",
        Words.number(flow.speed()),
        Words.number(flow.level()),
        flow.shift() == 0 ? "" : " + " + Words.number(flow.shift()),
        Words.rounded(flow.rateOn(), 6),
        Words.rounded(flow.rateOff(), 6));
  }
}
