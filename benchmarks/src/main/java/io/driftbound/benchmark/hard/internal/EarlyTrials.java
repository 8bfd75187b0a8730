package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.coverage.internal.Worker;
import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import io.driftbound.benchmark.oracle.internal.Truth;
import io.driftbound.benchmark.posterior.internal.Family;
import io.driftbound.benchmark.posterior.internal.MeanField;
import io.driftbound.benchmark.posterior.internal.Smooth;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.early.internal.DrawnStarts;
import io.driftbound.early.internal.ShortChains;
import io.driftbound.early.internal.ValueDrift;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.random.internal.Risk;
import io.driftbound.standard.linalg.internal.EjmlAlgebra;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.Target;
import io.driftbound.target.internal.CheckedDensity;
import io.driftbound.wiring.internal.Adapters;
import io.driftbound.wiring.internal.Configuration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs short chains alone on hard posteriors, and holds what they claim against exact answers. */
final class EarlyTrials implements Worker<EarlyTrials.Claim> {
  private static final List<Family> FAMILIES =
      List.of(
          Family.CENTRED,
          Family.UNCENTRED,
          Family.FUNNEL,
          Family.STUDENT,
          Family.LONG_TAILS,
          Family.MODES,
          Family.LABELS,
          Family.CONFLICT);

  private static final Adapters ADAPTERS = new Adapters(Configuration.defaults());

  /** The approximations. */
  enum Fit {
    /** The posterior itself. */
    EXACT,
    /** Its exact marginals with no correlations, from which the chains drift for a while. */
    EXACT_MARGINALS,
    MEAN_FIELD
  }

  /**
   * What came of one run.
   *
   * @param lower the chains' lower end for the worst value
   * @param least what that value's distance is known to be at least
   * @param most what it is at most, which is infinite if some value's is not known
   */
  record Claim(long seed, Fit fit, double lower, double least, double most, long gradients) {
    boolean exceeds() {
      return lower > CertifyRequest.DEFAULT_TOLERANCE;
    }

    boolean misses() {
      return lower > most;
    }
  }

  @Override
  public Claim judge(long seed) {
    Dice dice = new Dice(seed);
    Smooth posterior = (Smooth) FAMILIES.get(Math.floorMod(seed, FAMILIES.size())).member(dice);
    Fit fit = Fit.values()[Math.floorMod(seed / FAMILIES.size(), Fit.values().length)];
    List<NormalLaw> laws = fit == Fit.MEAN_FIELD ? MeanField.fit(posterior, dice) : List.of();
    CheckedDensity density = new CheckedDensity(new Batched(posterior));
    RandomStream random = ADAPTERS.create(RandomStreams.class, "xoshiro").stream(seed, 0);
    UnaryOperator<double[][]> law =
        normals ->
            switch (fit) {
              case EXACT -> draws(posterior, normals.length, dice);
              case EXACT_MARGINALS -> apart(posterior, normals.length, dice);
              case MEAN_FIELD ->
                  Stream.of(normals)
                      .map(
                          z ->
                              Vectors.of(
                                  z.length, j -> laws.get(j).mean() + laws.get(j).sd() * z[j]))
                      .toArray(double[][]::new);
            };
    List<ValueDrift> found = new ArrayList<>();
    // Only a coordinate's own law is kept when the correlations are broken.
    NamedDensity judged = fit == Fit.EXACT_MARGINALS ? coordinates(density) : density;
    ShortChains.from(
            judged,
            new DrawnStarts(judged, law, random),
            new EjmlAlgebra(),
            random,
            Progress.SILENT)
        .ifPresent(
            chains ->
                chains.run(
                    CertifyRequest.DEFAULT_TOLERANCE, Risk.USUAL.among(4).eachEnd(), found::add));
    return new Claim(
        seed,
        fit,
        found.stream().mapToDouble(ValueDrift::lower).max().orElse(0),
        fit == Fit.MEAN_FIELD ? worst(posterior, laws, Truth::low, 0) : 0,
        fit == Fit.MEAN_FIELD ? worst(posterior, laws, Truth::high, Double.POSITIVE_INFINITY) : 0,
        density.evaluations());
  }

  private static NamedDensity coordinates(Target density) {
    return NamedDensity.of(
        density,
        IntStream.range(0, density.dimension()).mapToObj(Integer::toString).toList(),
        x -> x);
  }

  private static double[][] draws(Smooth posterior, int count, Dice dice) {
    return Stream.generate(() -> posterior.draw(dice)).limit(count).toArray(double[][]::new);
  }

  /** Each coordinate of a row comes from another draw, and no two rows share an entry. */
  private static double[][] apart(Smooth posterior, int count, Dice dice) {
    int d = posterior.dimension();
    double[][] pool = draws(posterior, count * Math.min(d, 8) + d, dice);
    int stride = Math.min(d, 8);
    return IntStream.range(0, count)
        .mapToObj(s -> Vectors.of(d, j -> pool[s * stride + j][j]))
        .toArray(double[][]::new);
  }

  private static double worst(
      Smooth posterior, List<NormalLaw> laws, ToDoubleFunction<Truth> end, double unknown) {
    return posterior.values().stream()
        .mapToDouble(
            value ->
                value.coordinate().isPresent()
                    ? end.applyAsDouble(
                        value.marginal().distanceFrom(laws.get(value.coordinate().getAsInt())))
                    : unknown)
        .max()
        .orElseThrow();
  }

  @Override
  public void close() {}
}
