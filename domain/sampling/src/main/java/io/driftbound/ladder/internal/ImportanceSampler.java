package io.driftbound.ladder.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.glm.internal.Expansion;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.Optional;

/** Self-normalised importance sampling from a Student t about a log-concave posterior's mode. */
record ImportanceSampler(ImportanceDraws draws, Basis basis, Schedule schedule) implements Sampler {
  private static final int PILOT = 1024;

  /** This makes a 99% end one of about four standard errors. */
  private static final double CAUTION = 1.5;

  /** Serves any log-concave posterior, and uses what its expansion tells of its shape. */
  static Optional<Sampler> on(Climb climb) {
    if (!climb.isLogConcave()) {
      return Optional.empty();
    }
    Optional<Expansion> expansion = climb.posterior().capability(Expansion.class);
    StudentProposal proposal =
        new StudentProposal(
            expansion.map(Expansion::shift).orElse(new double[climb.density().dimension()]));
    // A row of great reach is a wall, whose drift error lies in a layer 1/reach thick.
    // In many coordinates a norm varies little, and half as many draws fix it.
    int plain = climb.density().dimension() > StudentProposal.MANY ? PILOT / 2 : PILOT;
    double pilot = plain * Math.max(1, expansion.map(Expansion::greatestReach).orElse(1.0));
    return Optional.of(
        new ImportanceSampler(
            new ImportanceDraws(climb.density(), proposal, climb.random(), climb.progress()),
            climb.basis(),
            new Schedule(
                (int) Math.min(pilot, climb.mostDraws()),
                climb.mostDraws(),
                Schedule.FINE,
                failed -> false,
                1)));
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    WeightedSample sample = WeightedSample.importance(draws.upTo(size), basis);
    return new PosteriorDraws(
        sample,
        Weights.diagnose(
            "importance sampling", sample.draws().size(), sample.weights(), !missesTheCore(sample)),
        0,
        0,
        List.of());
  }

  /**
   * Whether the draws lie in a flank of the posterior, where their weights can look even. The pull
   * −z·∇log π has mean d, and grows along each ray from the mode. A missed wall only lowers its
   * mean, so one that is clearly too high means that the draws near the mode are missing.
   */
  private static boolean missesTheCore(WeightedSample sample) {
    int d = sample.draws().get(0).z().length;
    return sample.mean(draw -> -Vectors.dot(draw.z(), draw.gradient())).widened(CAUTION).lower()
        > d;
  }
}
