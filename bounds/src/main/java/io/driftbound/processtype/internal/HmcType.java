package io.driftbound.processtype.internal;

import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Definite;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pdmp.RandomisedHmc;
import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.plugin.Settings;
import io.driftbound.process.VectorField;
import io.driftbound.target.Gaussian;
import io.driftbound.theorem.HmcTheorem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;

/** {@code process = hmc}: randomised Hamiltonian Monte Carlo, whose force is perturbed. */
public final class HmcType implements BuiltInType {
  private static final List<String> CONSTANTS = List.of("C", "rho");
  private static final String MATRIX = "mass-matrix";

  @Override
  public Set<String> keys() {
    return Drifts.keysWith(Keys.assumptionKeys(CONSTANTS), "mass", MATRIX, "refresh");
  }

  @Override
  public Analysis analyse(StudyFile file) {
    Settings settings = file.settings();
    Drifts drifts = Drifts.read(file);
    DriftError error = drifts.error();
    Matrix matrix = massMatrix(file, drifts.dimension());
    double[] masses =
        Definite.spectrum(MATRIX, matrix, drifts.dimension(), file.algebra()).values();
    double mass = masses[0];
    boolean scalar = mass == Vectors.max(masses);

    List<NamedBound> bounds = new ArrayList<>();
    double refresh;
    if (settings.has("refresh") && settings.text("refresh").equals("tuned")) {
      BuiltInTarget target = tunable(drifts, scalar);
      StronglyConcave concavity = target.concavity().orElseThrow();
      refresh = HmcTheorem.tunedRefresh(concavity.modulus(), target.lipschitz(), mass);
      bounds.add(
          new NamedBound("the tuned refresh rate", HmcTheorem.ofConcave(concavity, error).w1()));
    } else {
      refresh = file.positive("refresh", 1);
    }
    OptionalDouble sd = BuiltInTarget.commonSd(drifts.gaussian());
    if (scalar && sd.isPresent()) {
      HmcTheorem theorem = HmcTheorem.ofGaussian(sd.getAsDouble(), mass, refresh, error);
      bounds.add(new NamedBound("the Gaussian flow", theorem.w1()));
    }
    Keys.declared(settings, CONSTANTS, c -> HmcTheorem.declared(c[0], c[1], error))
        .ifPresent(theorem -> bounds.add(new NamedBound(Keys.DECLARED, theorem.w1())));
    return drifts.analysis(
        "Randomised HMC with", bounds, simulation(drifts, matrix, masses, refresh, file.algebra()));
  }

  private static Matrix massMatrix(StudyFile file, int dimension) {
    if (!file.settings().has(MATRIX)) {
      return Matrix.identity(dimension).times(file.positive("mass", 1));
    }
    Keys.refuse(file.settings(), "with " + MATRIX, "mass");
    return file.settings().matrix(MATRIX);
  }

  private static BuiltInTarget tunable(Drifts drifts, boolean scalarMass) {
    if (scalarMass
        && drifts instanceof TargetDrifts known
        && known.target().concavity().isPresent()) {
      return known.target();
    }
    throw new InputException(
        "'refresh = tuned' needs a strongly log-concave built-in target and one mass for all its"
            + " coordinates. Give 'refresh' a number.");
  }

  private static Simulation simulation(
      Drifts drifts, Matrix mass, double[] masses, double refresh, LinearAlgebra algebra) {
    Pace pace = drifts.pace();
    double step = Math.min(0.1 * Math.sqrt(masses[0] / pace.stiffness()), 1 / refresh);
    double heaviest = Vectors.max(masses);
    // Frequent refreshes make the process diffuse, and rare ones leave its energy stuck.
    double crossing = refresh * heaviest + Math.sqrt(heaviest) / pace.width();
    // Both take the same kind of flow, so that they keep the same discretisation.
    boolean exact = drifts.gaussian().isPresent() && drifts.approximateGaussian().isPresent();
    BiFunction<Optional<Gaussian>, VectorField, RandomisedHmc> process =
        (law, force) ->
            exact
                ? RandomisedHmc.exact(law.orElseThrow(), mass, refresh, algebra)
                : RandomisedHmc.leapfrog(force, mass, refresh, step, algebra);
    return new Simulation(
        process.apply(drifts.gaussian(), drifts.original()),
        process.apply(drifts.approximateGaussian(), drifts.approximate()),
        drifts::draw,
        pace.relaxation() * crossing + 1 / refresh,
        exact ? 0.25 / refresh : step);
  }
}
