package io.driftbound.ladder.internal;

import io.driftbound.groups.internal.Given;
import io.driftbound.groups.internal.Integrated;
import io.driftbound.groups.internal.Lattice;
import io.driftbound.groups.internal.Nested;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Weighted draws of a regression with group terms, given points z of its scales. Each point costs a
 * factorisation, and so gives two opposite draws of the latent vector.
 *
 * <p>For the Gaussian family these are draws of the conditional Gaussian, which is exact. Otherwise
 * the largest factor is {@link Integrated} out, and the Gaussian of the rest is moved and stretched
 * to where the posterior's gradient averages 0. To first order, that is the skew's shift.
 *
 * @param lattice the rule that integrates, unless the family is Gaussian
 */
record ScaleDraws(Nested nested, Optional<Lattice> lattice, Optional<RestShift> shift) {
  /** The draws at each point. */
  static final int PAIR = 2;

  private static final int BATCH = 256;

  /**
   * The draws at one point. Their weights are still densities of z, with no proposal taken off.
   *
   * @param lesson what they tell of the rest's law, if that was asked for
   */
  record Pair(List<Draw> draws, Optional<RestShift.Lesson> lesson) {
    /** The estimate of z's log marginal. */
    double logMarginal() {
      double sum = Weights.logSum(draws.stream().mapToDouble(Draw::logWeight).toArray());
      return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }
  }

  /** The draws of a model, unless its largest factor cannot be integrated out precisely enough. */
  static Optional<ScaleDraws> of(Nested nested, RandomStream random) {
    return nested.model().isGaussian()
        ? Optional.of(new ScaleDraws(nested, Optional.empty(), Optional.empty()))
        : Integrated.latticeFor(nested.given(new double[nested.dimension()]).orElseThrow(), random)
            .map(
                lattice ->
                    new ScaleDraws(
                        nested,
                        Optional.of(lattice),
                        Optional.of(
                            RestShift.none(
                                nested.dimension(), Integrated.restSize(nested.model())))));
  }

  /** These draws with what some weighted pairs have taught. */
  ScaleDraws taught(List<Pair> pairs, double[] weights, LinearAlgebra algebra) {
    return new ScaleDraws(
        nested,
        lattice,
        shift.map(
            old -> old.refitted(pairs.stream().map(Pair::lesson).toList(), weights, algebra)));
  }

  /** The pair at each point. */
  List<Pair> at(double[][] points, boolean learning, RandomStream random, Progress progress) {
    List<Pair> pairs = new ArrayList<>();
    for (int from = 0; from < points.length; from += BATCH) {
      progress.report(learning ? "Fitting the proposal" : "Sampling", from, points.length);
      double[][] batch = Arrays.copyOfRange(points, from, Math.min(points.length, from + BATCH));
      pairs.addAll(
          nested.tasks().map(batch.length, random, (s, own) -> at(batch[s], learning, own)));
    }
    return pairs;
  }

  private Pair at(double[] z, boolean learning, RandomStream random) {
    return nested
        .given(z)
        .map(
            fit -> lattice.isEmpty() ? exact(fit, z, random) : integrated(fit, z, learning, random))
        .orElseGet(
            () ->
                new Pair(
                    Collections.nCopies(
                        PAIR, Draw.weightless(z, nested.model().reported().names().size())),
                    Optional.empty()));
  }

  private Pair exact(Given fit, double[] z, RandomStream random) {
    double[] normals = random.normals(nested.model().reported().latentSize());
    return new Pair(
        Stream.of(normals, Vectors.scaled(-1, normals))
            .map(fit::draw)
            .map(latent -> Draw.ofValues(z, fit.logRatio(latent), fit.values(latent)))
            .toList(),
        Optional.empty());
  }

  private Pair integrated(Given fit, double[] z, boolean learning, RandomStream random) {
    RestShift law = shift.orElseThrow();
    double[] mean = law.meanAt(z);
    double[] normals = random.normals(mean.length);
    double[] offset = Vectors.of(mean.length, j -> law.sds()[j] * normals[j]);
    double logProposal = -Vectors.dot(normals, normals) / 2 - law.logVolume();
    List<Integrated> both =
        Stream.of(1, -1)
            .map(
                side ->
                    Integrated.at(
                        fit, Vectors.plus(mean, side, offset), lattice.orElseThrow(), random))
            .toList();
    return new Pair(
        both.stream()
            .map(one -> Draw.ofValues(z, one.logDensity() - logProposal, fit.values(one.latent())))
            .toList(),
        learning
            ? Optional.of(
                    new RestShift.Lesson(
                        z,
                        mean,
                        offset,
                        both.get(0).restGradient(fit),
                        both.get(1).restGradient(fit)))
                .filter(RestShift.Lesson::isFinite)
            : Optional.empty());
  }
}
