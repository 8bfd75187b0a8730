package io.driftbound.processtype.internal;

import io.driftbound.diffusion.Diffusion;
import io.driftbound.diffusion.DiffusionSimulator;
import io.driftbound.diffusion.DriftError;
import io.driftbound.diffusion.OrnsteinUhlenbeckNoise;
import io.driftbound.diffusion.StochasticDrift;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.perturbation.internal.Plots;
import io.driftbound.plugin.Settings;
import io.driftbound.target.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** {@code process = langevin}: a diffusion whose drift is perturbed, by a function or by noise. */
public final class LangevinType implements BuiltInType {
  private static final String NOISE = "perturbation.noise";

  @Override
  public Set<String> keys() {
    return Drifts.keysWith(
        DeclaredContraction.KEYS, "noise", "lower", "upper", NOISE + ".alpha", NOISE + ".v");
  }

  @Override
  public Analysis analyse(StudyFile file) {
    Settings settings = file.settings();
    if (BuiltInTarget.isNamedIn(file)) {
      if (settings.has(NOISE)) {
        return noisy(file);
      }
      Drifts drifts = TargetDrifts.read(file);
      return perturbed(file, drifts, Diffusion.of(drifts.dimension(), drifts.original()));
    }
    double diffusivity = settings.has("noise") ? Math.pow(file.positive("noise", 1), 2) / 2 : 1;
    Drifts drifts =
        LineDrifts.read(
            file,
            diffusivity,
            settings.numberOr("lower", Double.NEGATIVE_INFINITY),
            settings.numberOr("upper", Double.POSITIVE_INFINITY));
    return perturbed(file, drifts, Diffusion.onLine(drifts.laws().original().diffusion()));
  }

  private static Analysis perturbed(StudyFile file, Drifts drifts, Diffusion diffusion) {
    Pace pace = drifts.pace();
    // Mirroring a path in a wall has a bias of first order in the step.
    boolean walled = file.settings().has("lower") || file.settings().has("upper");
    double step = pace.diffusionStep() / (walled ? 8 : 1);
    DiffusionSimulator original = diffusion.simulator(step);
    Simulation simulation =
        new Simulation(
            original,
            diffusion.withDrift(drifts.approximate()).simulator(step),
            drifts::draw,
            pace.relaxation(),
            step);
    return drifts.analysis(
        "The diffusion with", declared(file, drifts.error(), drifts, original), simulation);
  }

  /** A built-in target whose drift has Ornstein–Uhlenbeck noise added. */
  private static Analysis noisy(StudyFile file) {
    Settings settings = file.settings();
    Keys.refuse(settings, "with " + NOISE, "perturbation.shift", "perturbation.scale");
    double alpha = settings.numberOr(NOISE + ".alpha", 1);
    double v = settings.numberOr(NOISE + ".v", 1);
    OrnsteinUhlenbeckNoise noise =
        Keys.under(NOISE + ".", () -> new OrnsteinUhlenbeckNoise(alpha, v));
    BuiltInTarget target = BuiltInTarget.read(file);
    int d = target.dimension();

    // On an isotropic Gaussian the noise acts on the law of X as a weaker drift would.
    boolean linear = BuiltInTarget.commonSd(target.gaussian()).isPresent();
    double k = target.lipschitz();
    double scale = linear ? 1 / (k * noise.linearVariance(k)) : 1;
    Drifts drifts = new TargetDrifts(target, scale, new double[d]);
    DriftError error = linear ? noise.linearError(k, d) : noise.error(d);

    Pace pace = drifts.pace().atLeast(alpha, 1 / alpha);
    double step = pace.diffusionStep();
    Diffusion diffusion = Diffusion.langevin(target.density());
    StochasticDrift shaken = noise.addedTo(diffusion);
    // The original carries the auxiliary too, so that both use their random numbers alike.
    StochasticDrift still =
        new StochasticDrift((x, y) -> diffusion.drift().at(x), shaken.auxiliary());
    List<NamedBound> bounds = new ArrayList<>(target.bounds(error));
    bounds.addAll(declared(file, error, drifts, diffusion.simulator(step)));
    Perturbation perturbation =
        new Perturbation(
            "The diffusion of "
                + target.name()
                + " in dimension "
                + d
                + ", against the same with Ornstein-Uhlenbeck noise of variance "
                + Words.rounded(noise.variance(), 4)
                + " in its drift.",
            bounds,
            linear ? OptionalDouble.of(noise.linearDistance(k, d)) : OptionalDouble.empty(),
            new Simulation(
                still.simulator(diffusion, step),
                shaken.simulator(diffusion, step),
                drifts::draw,
                pace.relaxation(),
                step),
            linear ? Plots.of(drifts.laws()) : List.of());
    return new Analysis(
        perturbation, target.gaussian().stream().mapToDouble(law -> w2(law, noise)).findFirst());
  }

  /** The noise widens a Gaussian along each of its own axes, whose changes add in squares. */
  private static double w2(Gaussian law, OrnsteinUhlenbeckNoise noise) {
    return Vectors.norm(
        Arrays.stream(law.principalVariances())
            .map(variance -> noise.linearDistance(1 / variance, 1) / Gaussian.meanLength(1))
            .toArray());
  }

  private static List<NamedBound> declared(
      StudyFile file, DriftError error, Drifts drifts, DiffusionSimulator simulator) {
    double diffusivity = drifts.laws().original().diffusion().diffusivity();
    return DeclaredContraction.read(file.settings(), diffusivity).stream()
        .map(declared -> declared.bound(error, drifts, simulator, file.random()))
        .toList();
  }
}
