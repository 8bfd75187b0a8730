package io.driftbound.processtype.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.PolynomialDecay;
import io.driftbound.failure.internal.Require;
import io.driftbound.line.LawPair;
import io.driftbound.line.LineDiffusion;
import io.driftbound.pdmp.SwitchingRates;
import io.driftbound.pdmp.ZigZag;
import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.target.Gaussian;
import io.driftbound.theorem.WeightedRateTheorem;
import io.driftbound.theorem.ZigZagTheorem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** {@code process = zigzag}: the zig-zag process, whose drift or switching rates are perturbed. */
public final class ZigZagType implements BuiltInType {
  private static final List<String> CONSTANTS = List.of("C", "alpha", "beta");
  private static final String PROCESS = "The zig-zag process with";

  @Override
  public Set<String> keys() {
    return Drifts.keysWith(
        Keys.assumptionKeys(CONSTANTS),
        "refresh",
        "rate.plus",
        "rate.minus",
        "approximate-rate.plus",
        "approximate-rate.minus");
  }

  @Override
  public Analysis analyse(StudyFile file) {
    double refresh = Require.nonNegative("refresh", file.settings().numberOr("refresh", 0));
    return BuiltInTarget.isNamedIn(file) ? onTarget(file, refresh) : onLine(file, refresh);
  }

  private static Analysis onTarget(StudyFile file, double refresh) {
    TargetDrifts drifts = TargetDrifts.read(file);
    double lipschitz = drifts.lipschitz();
    SwitchingRates original =
        drifts
            .gaussian()
            .map(SwitchingRates::of)
            .orElse(SwitchingRates.of(drifts.original(), lipschitz));
    SwitchingRates approximate =
        drifts
            .approximateGaussian()
            .map(SwitchingRates::of)
            .orElse(SwitchingRates.of(drifts.approximate(), lipschitz));
    // Each rate's error is at most that coordinate's of the drift.
    UpperBound rateError = drifts.error().mean().times(Math.sqrt(drifts.dimension()));
    return drifts.analysis(
        PROCESS,
        declared(file, rateError),
        simulation(
            drifts, new ZigZag(original, refresh), new ZigZag(approximate, refresh), refresh));
  }

  private static Analysis onLine(StudyFile file, double refresh) {
    TurningRates original = TurningRates.read(file, "", refresh);
    TurningRates approximate = TurningRates.read(file, "approximate-", refresh);
    LawPair laws =
        LawPair.of(
            LineDiffusion.of(original.drift())
                .withDrift("'" + original.name() + "'", original.drift()),
            "'" + approximate.name() + "'",
            approximate.drift());
    original.requireNonNegative(laws.points());
    approximate.requireNonNegative(laws.points());
    LineDrifts drifts = new LineDrifts(original.text() + ", against " + approximate.text(), laws);

    DoubleUnaryOperator errors = original.errors(approximate, Double::sum);
    UpperBound greatest = laws.supremum(original.errors(approximate, Math::max));
    List<NamedBound> bounds = new ArrayList<>();
    bounds.add(
        new NamedBound("the weighted rate error", new WeightedRateTheorem(laws, errors).w1()));
    bounds.add(
        new NamedBound(
            "the best factor, greatest rate error",
            ZigZagTheorem.ofDensities(drifts.contraction(), greatest).w1()));
    bounds.addAll(declared(file, laws.mean(errors).times(0.5)));

    double excess =
        Math.max(
            laws.original().expectation(original::excess),
            laws.approximate().expectation(approximate::excess));
    return drifts.analysis(
        PROCESS,
        bounds,
        simulation(
            drifts,
            process(original, drifts.gaussian(), laws, refresh),
            process(approximate, drifts.approximateGaussian(), laws, refresh),
            Math.max(0, excess)));
  }

  private static ZigZag process(
      TurningRates rates, Optional<Gaussian> law, LawPair laws, double refresh) {
    double width = Math.min(laws.original().spread(), laws.approximate().spread());
    return law.filter(normal -> rates.comeFromADrift())
        .map(normal -> new ZigZag(SwitchingRates.of(normal), refresh))
        .orElseGet(() -> rates.thinned(laws.points(), width / 2));
  }

  /** The process moves at speed 1, and diffuses once it turns many times within the law's width. */
  private static Simulation simulation(Drifts drifts, ZigZag first, ZigZag second, double excess) {
    Pace pace = drifts.pace();
    double turning = 2 / pace.width() + 2 * excess;
    return new Simulation(
        first,
        second,
        drifts::draw,
        pace.relaxation() * turning + pace.separation() / 4,
        0.5 / (turning * drifts.dimension()));
  }

  private static List<NamedBound> declared(StudyFile file, UpperBound rateError) {
    return Keys.declared(file.settings(), CONSTANTS, c -> new PolynomialDecay(c[0], c[1], c[2]))
        .stream()
        .map(decay -> new ZigZagTheorem(UpperBound.assumed(decay.integral()), rateError))
        .map(theorem -> new NamedBound(Keys.DECLARED, theorem.w1()))
        .toList();
  }
}
