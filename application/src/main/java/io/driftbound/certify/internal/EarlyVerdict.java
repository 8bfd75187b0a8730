package io.driftbound.certify.internal;

import io.driftbound.assessment.internal.Assessment;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.early.internal.ShortChains;
import io.driftbound.early.internal.ValueDrift;
import io.driftbound.failure.internal.Words;
import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.modes.internal.Exploration;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.NotConcave;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Triangle;
import java.util.List;
import java.util.Optional;

/**
 * The short chains from an approximation, where they are worth running, and what they have shown.
 */
final class EarlyVerdict {
  /** With fewer coordinates a whole sample costs little more than the chains. */
  private static final int MANY = 50;

  private static final String ASSUMPTION =
      "The lower end comes from short chains that were started at the approximation, and is"
          + " assumed. It rests on their drift lasting, and on the value's tails not being very"
          + " long.";

  private final CertifyOptions options;
  private final Watch watch;
  private Optional<Coefficient> witness = Optional.empty();
  private boolean joint;

  EarlyVerdict(CertifyOptions options, Watch watch) {
    this.options = options;
    this.watch = watch;
  }

  /** Runs any chains, and gives them to carry on as a warm-up. */
  Optional<HmcWarmUp> run(Posterior posterior, Approximated approximated, Pipeline pipeline) {
    boolean hurried = options.verdictOnly() || options.timeLimit().isPresent();
    boolean many = posterior.frame().dimension() > MANY;
    boolean searched = posterior.capability(Exploration.class).isEmpty();
    RandomStream random = pipeline.random(Streams.SHORT_CHAINS);
    return posterior
        .capability(OwnCoordinates.class)
        .filter(own -> posterior.capability(NotConcave.class).isEmpty())
        .filter(own -> searched ? hurried && many : hurried || many)
        .flatMap(
            own ->
                approximated
                    .starts(own, random)
                    .flatMap(
                        starts ->
                            ShortChains.from(
                                own.density(), starts, pipeline.algebra(), random, watch))
                    .map(
                        chains -> {
                          // One coordinate is a 1-Lipschitz function of them all.
                          joint = !own.density().constrains();
                          chains.run(
                              options.tolerance(),
                              pipeline.budget().eachEnd(),
                              found -> know(own.density().names().get(found.value()), found));
                          return chains.warmUp();
                        }));
  }

  private void know(String name, ValueDrift found) {
    Bracket w1 = Triangle.withLower(Bracket.unknown(Assessment.UNREACHED), found.lower());
    witness = Optional.of(new Coefficient(name, found.mean(), found.sd(), Optional.empty(), w1));
    watch.know(
        w1.against(options.tolerance()).label()
            + ": '"
            + name
            + "' is over "
            + Words.roundedDown(found.lower(), 2)
            + " sds off");
  }

  /** Whether some value is shown to be further off than the tolerance. */
  boolean exceeds() {
    return witness
        .filter(one -> one.w1().against(options.tolerance()) == Verdict.EXCEEDS)
        .isPresent();
  }

  /** All that is known, should no sample follow. */
  Assessment assessment() {
    return Assessment.unsampled(witness, joint);
  }

  /** What that rests on. */
  List<String> assumptions() {
    return witness.map(one -> ASSUMPTION).stream().toList();
  }
}
