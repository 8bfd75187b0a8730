package io.driftbound.nested.internal;

import io.driftbound.failure.InputException;
import io.driftbound.groups.internal.ConditionalFit;
import io.driftbound.groups.internal.Nested;
import io.driftbound.groups.internal.ScaleSurrogate;
import io.driftbound.importance.internal.ImportanceDraws;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Independent draws of the nested Laplace approximation.
 *
 * @param sample of all the named values
 * @param scales a larger sample of the scales, sds and correlations alone, which need no fits
 * @param logRatios the log of the posterior's density over the approximation's, at some draws
 */
public record NestedLaplaceDraws(WeightedSample sample, double[][] scales, double[] logRatios) {
  private static final int FEWEST_FITS = 600;
  private static final int MOST_PER_FIT = 8;
  private static final int MOST_SCALE_DRAWS = 40_000;
  private static final int BATCH = 256;

  private record Cluster(List<Draw> draws, double logRatio) {}

  /**
   * Enough draws, up to so many, that their noise adds little to that of the posterior's sample.
   */
  public static NestedLaplaceDraws beside(
      PosteriorDraws exact, Nested nested, int most, RandomStream random, Progress progress) {
    double worth = exact.diagnostics().effectiveSize();

    double[][] scales = new double[(int) Math.min(MOST_SCALE_DRAWS, Math.max(8000, 4 * worth))][];
    Arrays.setAll(scales, s -> nested.scaleValues(random.normals(nested.dimension())));
    Optional<ScaleSurrogate> surrogate =
        exact.cheapDraws() > 0 ? nested.surrogate() : Optional.empty();
    if (surrogate.isPresent()) {
      BiFunction<Boolean, Integer, List<Draw>> draws =
          (corrected, count) ->
              new ImportanceDraws(
                      new Standard(nested.dimension()),
                      new ScaleStandIn(nested, surrogate.get(), corrected),
                      random,
                      progress)
                  .upTo(count).stream().map(Draw::unweighted).toList();
      WeightedSample sample =
          WeightedSample.controlled(
              draws.apply(false, exact.cheapDraws()),
              draws.apply(true, exact.diagnostics().samples()),
              exact.sample().basis());
      return new NestedLaplaceDraws(
          sample,
          scales,
          sample.draws().stream()
              .limit(Math.min(exact.cheapDraws(), 4000))
              .mapToDouble(draw -> draw.logProposal() + Vectors.dot(draw.z(), draw.z()) / 2)
              .toArray());
    }
    int fits = (int) Math.min(most / 2.0, Math.max(FEWEST_FITS, worth / 3));
    int each = Math.min(MOST_PER_FIT, most / fits);
    List<Cluster> clusters = clusters(nested, fits, each, random, progress);
    return new NestedLaplaceDraws(
        WeightedSample.clusters(
            clusters.stream().flatMap(one -> one.draws().stream()).toList(),
            each,
            exact.sample().basis()),
        scales,
        clusters.stream().mapToDouble(Cluster::logRatio).toArray());
  }

  /** The named values at so many independent draws. */
  public static double[][] values(
      Nested nested, int count, RandomStream random, Progress progress) {
    return clusters(nested, count, 1, random, progress).stream()
        .map(one -> one.draws().get(0).outputs())
        .toArray(double[][]::new);
  }

  private static List<Cluster> clusters(
      Nested nested, int count, int each, RandomStream random, Progress progress) {
    List<Cluster> clusters = new ArrayList<>();
    while (clusters.size() < count) {
      progress.report("Drawing from the approximation", clusters.size(), count);
      clusters.addAll(
          nested
              .tasks()
              .map(
                  Math.min(BATCH, count - clusters.size()),
                  random,
                  (s, own) -> cluster(nested, each, own)));
    }
    return clusters;
  }

  private static Cluster cluster(Nested nested, int each, RandomStream random) {
    double[] z = random.normals(nested.dimension());
    ConditionalFit fit =
        nested
            .given(z)
            .orElseThrow(
                () ->
                    new InputException(
                        "The nested Laplace approximation reaches scales so extreme that the model"
                            + " cannot be fitted there. Give the sds a firmer prior, as with "
                            + Argument.PRIOR_ON.of("'sd ~ exponential(1)'")
                            + "."));
    return new Cluster(
        Stream.generate(() -> fit.draw(random.normals(nested.model().reported().latentSize())))
            .limit(each)
            .map(latent -> Draw.ofOutputs(z, 0, fit.values(latent)))
            .toList(),
        fit.logRatioAtDraw(random) + Vectors.dot(z, z) / 2);
  }

  /** N(0, I). */
  private record Standard(int dimension) implements Proposal {
    @Override
    public double[][] draw(int count, RandomStream random) {
      return Stream.generate(() -> random.normals(dimension)).limit(count).toArray(double[][]::new);
    }

    @Override
    public double[] logDensities(double[][] points) {
      return Vectors.of(points.length, s -> -Vectors.dot(points[s], points[s]) / 2);
    }
  }
}
