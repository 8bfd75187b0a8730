package io.driftbound.nested.internal;

import io.driftbound.groups.internal.ConditionalFit;
import io.driftbound.groups.internal.GroupModel;
import io.driftbound.groups.internal.Integrated;
import io.driftbound.groups.internal.Lattice;
import io.driftbound.groups.internal.Nested;
import io.driftbound.importance.internal.Weigher;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.Weights;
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
  private static final int PAIR = 2;

  /** So many first points get the gradient in z, by which the sample is checked. */
  private static final int SCORED = 128;

  /** What a pair is wanted for, beside its weights and outputs. */
  private enum Extra {
    NOTHING,
    GRADIENT,
    LESSON
  }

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

  /** The pair at each point, with what it tells of the rest's law. */
  List<Pair> lessons(double[][] points, RandomStream random) {
    return nested.tasks().map(points.length, random, (s, own) -> at(points[s], Extra.LESSON, own));
  }

  /** These draws for one run of the importance sampler. */
  Weigher weigher() {
    return new Weigher() {
      private int weighed;

      @Override
      public List<Draw> weigh(double[][] points, RandomStream random) {
        int scored = SCORED - weighed;
        weighed += points.length;
        return nested
            .tasks()
            .map(
                points.length,
                random,
                (s, own) -> at(points[s], s < scored ? Extra.GRADIENT : Extra.NOTHING, own))
            .stream()
            .flatMap(pair -> pair.draws().stream())
            .toList();
      }

      @Override
      public int drawsPerPoint() {
        return PAIR;
      }
    };
  }

  private Draw draw(
      ConditionalFit fit, double[] z, double logDensity, double[] latent, Extra extra) {
    Draw draw = Draw.ofOutputs(z, logDensity, fit.values(latent));
    return extra == Extra.GRADIENT ? draw.withGradient(nested.gradient(z, fit, latent)) : draw;
  }

  private Pair at(double[] z, Extra extra, RandomStream random) {
    return nested
        .given(z)
        .map(
            fit ->
                lattice.isEmpty()
                    ? exact(fit, z, extra, random)
                    : integrated(fit, z, extra, random))
        .orElseGet(
            () ->
                new Pair(
                    Collections.nCopies(
                        PAIR, Draw.weightless(z, nested.model().reported().names().size())),
                    Optional.empty()));
  }

  private Pair exact(ConditionalFit fit, double[] z, Extra extra, RandomStream random) {
    GroupModel model = nested.model();
    double[] normals =
        random.normals(
            extra == Extra.GRADIENT ? model.latentSize() : model.reported().latentSize());
    double logStretch = nested.priorTails().stretch(normals, random);
    return new Pair(
        Stream.of(normals, Vectors.scaled(-1, normals))
            .map(fit::draw)
            .map(latent -> draw(fit, z, fit.logRatio(latent) + logStretch, latent, extra))
            .toList(),
        Optional.empty());
  }

  private Pair integrated(ConditionalFit fit, double[] z, Extra extra, RandomStream random) {
    RestShift law = shift.orElseThrow();
    double[] mean = law.meanAt(z);
    double[] normals = random.normals(mean.length);
    double logStretch = nested.priorTails().stretch(normals, random);
    double[] offset = Vectors.of(mean.length, j -> law.sds()[j] * normals[j]);
    double logProposal = -Vectors.dot(normals, normals) / 2 - law.logVolume() - logStretch;
    List<Integrated> both =
        Stream.of(1, -1)
            .map(
                side ->
                    Integrated.at(
                        fit, Vectors.plus(mean, side, offset), lattice.orElseThrow(), random))
            .toList();
    return new Pair(
        both.stream()
            .map(one -> draw(fit, z, one.logDensity() - logProposal, one.latent(), extra))
            .toList(),
        extra == Extra.LESSON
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
