package io.driftbound.sampler.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.groups.internal.Nested;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.posterior.internal.Large;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a sampler starts from.
 *
 * @param size the number of draws, unless a pilot run is to choose it
 * @param earlier the samples that fell short, the last one last
 * @param heavy draws known to have mass, which a sampler must account for
 */
public record SamplingContext(
    Posterior posterior,
    OptionalInt size,
    LinearAlgebra algebra,
    RandomStream random,
    Progress progress,
    List<PosteriorDraws> earlier,
    List<Draw> heavy) {
  /**
   * One draw with this share of a sample's weight stands for mass that the sample hardly reached.
   */
  private static final double HEAVY_SHARE = 0.02;

  private static final int MOST_HEAVY = 4;

  /** The fewest draws that may be asked for, below which no check on them means anything. */
  public static final int FEWEST_DRAWS = 100;

  /** The most numbers kept, as draws times coordinates, and the most draws. */
  private static final int MOST_NUMBERS = 8_000_000;

  private static final int MOST_DRAWS = 400_000;

  /** That of the first sampler. */
  public SamplingContext(
      Posterior posterior,
      OptionalInt size,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    this(posterior, size, algebra, random, progress, List.of(), List.of());
  }

  /** That of the next one, after a sample that fell short. */
  public SamplingContext after(PosteriorDraws draws) {
    return new SamplingContext(
        posterior,
        size,
        algebra,
        random,
        progress,
        Stream.concat(earlier.stream(), Stream.of(draws)).toList(),
        Stream.concat(
                heavy.stream(),
                heaviest(draws.sample()).filter(draw -> draw.z().length == density().dimension()))
            .toList());
  }

  /** The same, with another listener. */
  public SamplingContext reportingTo(Progress other) {
    return new SamplingContext(posterior, size, algebra, random, other, earlier, heavy);
  }

  /** The same, with other draws to account for. */
  public SamplingContext knowing(List<Draw> others) {
    return new SamplingContext(posterior, size, algebra, random, progress, earlier, others);
  }

  private static Stream<Draw> heaviest(WeightedSample sample) {
    double[] weights = sample.plainWeights();
    return IntStream.range(0, weights.length)
        .filter(s -> weights[s] > HEAVY_SHARE)
        .boxed()
        .sorted(Comparator.comparingDouble(s -> -weights[s]))
        .limit(MOST_HEAVY)
        .map(sample.draws()::get);
  }

  /**
   * The most draws of a posterior that fit in memory. Those of group terms keep only the scales.
   */
  public static int mostDraws(Posterior posterior) {
    int byValues = 3 * MOST_NUMBERS / posterior.values().size();
    int kept =
        posterior
            .capability(Nested.class)
            .map(Nested::dimension)
            .orElse(posterior.frame().dimension());
    return Math.min(Math.min(MOST_DRAWS, byValues), MOST_NUMBERS / kept);
  }

  /** The most that may be asked for. Summaries take no more memory as they grow. */
  public static int mostAsked(Posterior posterior) {
    return posterior.capability(Large.class).isPresent() ? MOST_DRAWS : mostDraws(posterior);
  }

  /** The most that fit in memory, of draws that keep every coordinate. */
  public int mostWholeDraws() {
    return Math.min(mostDraws(posterior), MOST_NUMBERS / density().dimension());
  }

  /** Whether chains on the posterior are summarised, since its draws are too long to keep. */
  public boolean isLarge() {
    return posterior.capability(Large.class).isPresent();
  }

  /** The posterior in its frame. */
  public Target density() {
    return posterior.frame().density();
  }

  /** Draws near one mode cannot see another, unless it is known that there is none. */
  public Basis basis() {
    return posterior
        .capability(LogConcavity.class)
        .map(LogConcavity::basis)
        .or(() -> posterior.capability(OwnSampler.class).map(own -> Basis.ESTIMATED))
        .orElse(Basis.ASSUMED);
  }

  /** The draws with the model's outputs, which it is asked for. */
  public List<Draw> withOutputs(List<Draw> draws) {
    double[][] outputs = posterior.outputsAt(draws.stream().map(Draw::z).toArray(double[][]::new));
    return IntStream.range(0, outputs.length)
        .mapToObj(s -> draws.get(s).withOutputs(outputs[s]))
        .toList();
  }
}
