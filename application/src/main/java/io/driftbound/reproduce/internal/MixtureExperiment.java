package io.driftbound.reproduce.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.random.SampleMean;
import io.driftbound.target.GaussianMixture;
import io.driftbound.theorem.DriftTheorem;
import io.driftbound.transport.internal.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Figure 1a: the distance between the mixture ½N(±δ/2, I) and the law whose drift is greater by ε
 * along δ.
 */
record MixtureExperiment(int dimension, double delta) {
  static final List<MixtureExperiment> ALL =
      Stream.concat(
              Stream.of(0.25, 0.5, 1.0, 2.0, 3.0).map(delta -> new MixtureExperiment(1, delta)),
              Stream.of(new MixtureExperiment(2, 1)))
          .toList();

  /** The paper's drift errors, after none at all, which shows the noise of the simulation. */
  static final List<Double> EPSILONS = List.of(0.0, 0.05, 0.1, 0.25, 0.5);

  /** The distance at one ε, found and bounded. */
  record Point(
      double epsilon, SampleMean simulated, double exact, UpperBound paper, UpperBound ours) {}

  /** The points of one experiment. */
  record Result(MixtureExperiment setting, List<Point> points) {}

  Result run(Sizes sizes, RandomStream random) {
    GaussianMixture mixture = new GaussianMixture(Vectors.of(dimension, k -> k == 0 ? delta : 0));
    Contraction papers = papersContraction(mixture);
    List<Point> points = new ArrayList<>();
    for (double epsilon : EPSILONS) {
      DriftError error = new DriftError.Uniform(UpperBound.proved(epsilon));
      double[] distances =
          Vectors.of(
              sizes.repeats(),
              repeat ->
                  Transport.w1(
                          sample(0, sizes.draws(), random), sample(epsilon, sizes.draws(), random))
                      .distance());
      points.add(
          new Point(
              epsilon,
              SampleMean.of(distances),
              mixture.shiftedDistance(epsilon),
              new DriftTheorem(papers, error).w1(),
              new DriftTheorem(mixture.profile(), error).w1()));
    }
    return new Result(this, points);
  }

  /** The paper's modulus 1 − δ/4 as printed, and Eberle's constants once concavity is lost. */
  private Contraction papersContraction(GaussianMixture mixture) {
    return delta < 2
        ? StronglyConcave.declared(1 - delta / 4)
        : mixture.profile().eberle().orElseThrow();
  }

  /** Tilting the mixture by exp(εx) moves both components by ε, and gives odds exp(δε) to one. */
  private double[][] sample(double epsilon, int count, RandomStream random) {
    double upper = 1 / (1 + Math.exp(-delta * epsilon));
    double[][] draws = new double[count][];
    for (int i = 0; i < count; i++) {
      draws[i] = random.normals(dimension);
      draws[i][0] += epsilon + (random.uniform() < upper ? delta : -delta) / 2;
    }
    return draws;
  }
}
