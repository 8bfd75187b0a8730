package io.driftbound.processtype.internal;

import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.plugin.Settings;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Gaussian;
import io.driftbound.target.GaussianMixture;
import io.driftbound.target.LogDensity;
import io.driftbound.theorem.DriftTheorem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A target whose contraction is known in closed form.
 *
 * @param contractions what is known, by the name of the bound that it gives
 * @param curvatures the eigenvalues of a matrix that is at least −∇²log π everywhere
 * @param lipschitz the Lipschitz constant of its drift
 */
record BuiltInTarget(
    String name,
    LogDensity density,
    Function<RandomStream, double[]> sampler,
    Map<String, Contraction> contractions,
    double[] curvatures,
    double lipschitz) {
  private static final int MOST_COORDINATES = 500;
  private static final String CONCAVITY = "strong concavity";

  /** Whether the file describes a target, in which case it may give no expressions. */
  static boolean isNamedIn(StudyFile file) {
    Settings settings = file.settings();
    boolean named = settings.has("target") || settings.has("perturbation");
    if (named) {
      Keys.refuse(settings, "with a target or a perturbation", "drift", "approximate-drift");
      Keys.refuse(settings, "with a target", "noise", "lower", "upper", "rate", "approximate-rate");
    }
    return named;
  }

  static BuiltInTarget read(StudyFile file) {
    Settings settings = file.settings();
    return Keys.choice(settings, "target.type", List.of("gaussian", "mixture")).equals("gaussian")
        ? gaussian(file)
        : mixture(settings);
  }

  int dimension() {
    return density.dimension();
  }

  Optional<Gaussian> gaussian() {
    return density instanceof Gaussian normal ? Optional.of(normal) : Optional.empty();
  }

  Optional<StronglyConcave> concavity() {
    return Optional.ofNullable(contractions.get(CONCAVITY)).map(StronglyConcave.class::cast);
  }

  /** The drift theorem under each known contraction. */
  List<NamedBound> bounds(DriftError error) {
    return contractions.entrySet().stream()
        .map(
            known -> new NamedBound(known.getKey(), new DriftTheorem(known.getValue(), error).w1()))
        .toList();
  }

  /** A Gaussian's sd, if it is the same in every direction. */
  static OptionalDouble commonSd(Optional<Gaussian> gaussian) {
    return gaussian.map(Gaussian::principalVariances).stream()
        .filter(variances -> variances[0] == variances[variances.length - 1])
        .mapToDouble(variances -> Math.sqrt(variances[0]))
        .findFirst();
  }

  private static BuiltInTarget gaussian(StudyFile file) {
    Settings settings = file.settings();
    Keys.refuse(settings, "with a gaussian target", "target.separation");
    Gaussian normal;
    if (settings.has("target.covariance")) {
      Keys.refuse(settings, "with target.covariance", "target.sd");
      Matrix covariance = settings.matrix("target.covariance");
      double[] mean = mean(settings, covariance.rows());
      normal = Keys.under("target.", () -> Gaussian.of(mean, covariance, file.algebra()));
    } else {
      double[] mean = mean(settings, 1);
      double sd = settings.numberOr("target.sd", 1);
      normal = Keys.under("target.", () -> Gaussian.isotropic(mean, sd));
    }
    double[] precisions = Arrays.stream(normal.principalVariances()).map(v -> 1 / v).toArray();
    return new BuiltInTarget(
        "a Gaussian",
        normal,
        normal::draw,
        Map.of(CONCAVITY, normal.concavity()),
        precisions,
        Vectors.max(precisions));
  }

  private static BuiltInTarget mixture(Settings settings) {
    Keys.refuse(settings, "with a mixture", "target.mean", "target.sd", "target.covariance");
    double[] separation = vector(settings, "target.separation");
    double length = Vectors.norm(separation);
    Require.that(length <= 1e4, "The length of target.separation", "at most 10000", length);
    GaussianMixture mixture = new GaussianMixture(separation);
    Map<String, Contraction> contractions = new LinkedHashMap<>();
    contractions.put("the curvature profile", mixture.profile());
    mixture.concavity().ifPresent(concave -> contractions.put(CONCAVITY, concave));
    mixture.profile().eberle().ifPresent(rate -> contractions.put("Eberle's C and rho", rate));
    return new BuiltInTarget(
        "a mixture of two Gaussians " + Words.rounded(length, 4) + " apart",
        mixture,
        mixture::draw,
        contractions,
        Vectors.of(separation.length, j -> 1),
        Math.max(1, length * length / 4 - 1));
  }

  private static double[] mean(Settings settings, int dimension) {
    return settings.has("target.mean") ? vector(settings, "target.mean") : new double[dimension];
  }

  private static double[] vector(Settings settings, String key) {
    if (!settings.has(key)) {
      throw new InputException("The study needs '" + key + "', a number for each coordinate.");
    }
    double[] vector = settings.numbers(key);
    Require.that(
        vector.length >= 1 && vector.length <= MOST_COORDINATES,
        "The length of " + key,
        "from 1 to " + MOST_COORDINATES,
        vector.length);
    return vector;
  }
}
