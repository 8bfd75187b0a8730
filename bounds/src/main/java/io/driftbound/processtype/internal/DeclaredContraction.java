package io.driftbound.processtype.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.contraction.ConcaveTails;
import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.Geometric;
import io.driftbound.contraction.Polynomial;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.CouplingCheck;
import io.driftbound.diffusion.DiffusionSimulator;
import io.driftbound.diffusion.DriftError;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.line.StationaryLaw;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.plugin.Settings;
import io.driftbound.random.RandomStream;
import io.driftbound.theorem.DriftTheorem;
import java.util.List;
import java.util.Optional;

/** A contraction that a study file declares for its diffusion, and the attempt to refute it. */
record DeclaredContraction(Contraction assumption) {
  static final List<String> KEYS =
      Keys.assumptionKeys(List.of("type", "C", "rho", "k", "alpha", "beta", "ell", "K", "R"));

  private static final int PAIRS = 40;
  private static final int STARTS = 4;
  private static final double MOST_STEPS = 2000;

  static Optional<DeclaredContraction> read(Settings settings, double diffusivity) {
    if (!settings.has("assumption")) {
      return Optional.empty();
    }
    List<String> types = List.of("geometric", "concave", "polynomial", "tails");
    Optional<Contraction> declared =
        switch (Keys.choice(settings, "assumption.type", types)) {
          case "geometric" ->
              Keys.declared(settings, List.of("C", "rho"), c -> Geometric.declared(c[0], c[1]));
          case "concave" ->
              Keys.declared(settings, List.of("k"), c -> StronglyConcave.declared(c[0]));
          case "polynomial" ->
              Keys.declared(
                  settings,
                  List.of("C", "alpha", "beta"),
                  c -> Polynomial.declared(c[0], c[1], c[2]));
          default ->
              Keys.declared(
                  settings,
                  List.of("ell", "K", "R"),
                  c -> new ConcaveTails(c[0], c[1], c[2], diffusivity, Basis.ASSUMED));
        };
    return declared.map(DeclaredContraction::new);
  }

  /** The bound that the assumption gives, unless quadrature or coupled copies refute it. */
  NamedBound bound(
      DriftError error, Drifts drifts, DiffusionSimulator simulator, RandomStream random) {
    NamedBound bound = new NamedBound(Keys.DECLARED, new DriftTheorem(assumption, error).w1());
    return againstBestFactor(drifts.laws().original())
        .or(() -> againstCoupling(drifts, simulator, random))
        .map(bound::refutedBy)
        .orElse(bound);
  }

  private Optional<String> againstBestFactor(StationaryLaw law) {
    double declared = assumption.steinFactor().orInfinity();
    double best = law.contraction().steinFactor().orInfinity();
    return declared >= best * (1 - 1e-5)
        ? Optional.empty()
        : Optional.of(
            "its Stein factor is "
                + Words.rounded(declared, 4)
                + ", and this drift has none "
                + (Double.isFinite(best) ? "under " + Words.roundedDown(best, 4) : "at all"));
  }

  private Optional<String> againstCoupling(
      Drifts drifts, DiffusionSimulator simulator, RandomStream random) {
    double horizon = Math.min(4 * drifts.pace().relaxation(), MOST_STEPS * simulator.step());
    CouplingCheck check = new CouplingCheck(simulator, PAIRS, horizon);
    for (int start = 0; start < STARTS; start++) {
      double[] x = drifts.draw(random);
      double[] gap = Vectors.minus(drifts.draw(random), x);
      // Near pairs probe the drift's slope, and far ones its shape.
      double[] y = Vectors.plus(x, start % 2 == 0 ? 1 : 0.01, gap);
      Optional<String> evidence = check.refutation(assumption, x, y, random);
      if (evidence.isPresent()) {
        return evidence;
      }
    }
    return Optional.empty();
  }
}
