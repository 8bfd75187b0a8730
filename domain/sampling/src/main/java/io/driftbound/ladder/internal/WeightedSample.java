package io.driftbound.ladder.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Draws whose weighted means estimate those of the posterior, with their Monte Carlo errors.
 *
 * <p>The draws come in strata of independent units, and an error is found from the spread between
 * units. A unit is one importance draw; or an exact draw with its surrogate, weighted negatively;
 * or a whole chain, whose autocorrelation is then part of that spread.
 */
public final class WeightedSample {
  private static final double TAIL_SKEWNESS = 15;

  private final List<Draw> draws;
  private final double[] weights;
  private final List<Stratum> strata;
  private final double quantile;
  private final boolean walls;
  private final Basis basis;
  private final Unseen unseen;

  /** Consecutive draws, in so many units of one size. */
  private record Stratum(int units, int unitSize) {}

  private WeightedSample(
      List<Draw> draws, double[] weights, List<Stratum> strata, boolean wallSeen, Basis basis) {
    this.draws = List.copyOf(draws);
    this.walls = wallSeen || draws.stream().anyMatch(Draw::isInWall);
    this.weights = Vectors.scaled(1 / Vectors.sum(weights), weights);
    this.strata = strata;
    this.quantile = Estimate.quantile(degreesOfFreedom());
    this.basis = basis.weakest(Basis.ESTIMATED);
    this.unseen = Unseen.NONE;
  }

  private WeightedSample(WeightedSample same, double quantile, Unseen unseen) {
    this.draws = same.draws;
    this.walls = same.walls;
    this.weights = same.weights;
    this.strata = same.strata;
    this.quantile = quantile;
    this.basis = same.basis;
    this.unseen = unseen;
  }

  /** Independent draws with importance weights. */
  public static WeightedSample importance(List<Draw> draws, Basis basis) {
    return clusters(draws, 1, basis);
  }

  /** Weighted draws in independent clusters of one size. */
  static WeightedSample clusters(List<Draw> draws, int size, Basis basis) {
    double top = topLogWeight(draws);
    return new WeightedSample(
        draws,
        Vectors.of(draws.size(), s -> Math.exp(draws.get(s).logWeight() - top)),
        List.of(new Stratum(draws.size() / size, size)),
        false,
        basis);
  }

  /** Independent chains of one length, with whether an earlier sample found a wall. */
  static WeightedSample chains(List<List<Draw>> chains, boolean wallSeen, Basis basis) {
    List<Draw> draws = chains.stream().flatMap(List::stream).toList();
    return new WeightedSample(
        draws,
        Vectors.of(draws.size(), s -> 1),
        List.of(new Stratum(chains.size(), chains.get(0).size())),
        wallSeen,
        basis);
  }

  /** Many cheap draws of a surrogate, corrected by a few exact draws less their own surrogates. */
  static WeightedSample controlled(
      List<Draw> cheap, List<Draw> exact, List<Draw> surrogates, Basis basis) {
    List<Draw> draws = new ArrayList<>(cheap);
    for (int s = 0; s < exact.size(); s++) {
      draws.add(exact.get(s));
      draws.add(surrogates.get(s));
    }
    double top = topLogWeight(draws);
    IntToDoubleFunction share =
        s ->
            s < cheap.size()
                ? 1.0 / cheap.size()
                : ((s - cheap.size()) % 2 == 0 ? 1.0 : -1.0) / exact.size();
    return new WeightedSample(
        draws,
        Vectors.of(
            draws.size(), s -> share.applyAsDouble(s) * Math.exp(draws.get(s).logWeight() - top)),
        List.of(new Stratum(cheap.size(), 1), new Stratum(exact.size(), 2)),
        false,
        basis);
  }

  private static double topLogWeight(List<Draw> draws) {
    return draws.stream().mapToDouble(Draw::logWeight).max().orElseThrow();
  }

  /**
   * Whether the posterior may have a wall: a thin layer where the drift error is huge, and which a
   * sample can miss. Importance draws land beyond a wall and reveal it; a chain only turns back.
   */
  public boolean mayHaveWalls() {
    return walls;
  }

  /** What an upper bound from these draws rests on. It is never stronger than estimated. */
  public Basis basis() {
    return basis;
  }

  /** The same draws, whose intervals take a multiple of the 99% quantile. */
  public WeightedSample widened(double factor) {
    return new WeightedSample(this, factor * quantile, unseen);
  }

  /** What the draws are too few to show. */
  public Unseen unseen() {
    return unseen;
  }

  WeightedSample missing(Unseen other) {
    return new WeightedSample(this, quantile, other);
  }

  /**
   * The skewness to allow for in a mean whose terms grow like z⁴ or faster, whatever the draws
   * show: a sample that misses their tail looks symmetric. That of z⁴ itself is 10 over the same
   * root.
   */
  public double leastSkewness() {
    return TAIL_SKEWNESS / Math.sqrt(draws.size());
  }

  /** The degrees of freedom of a Monte Carlo error. */
  public int degreesOfFreedom() {
    return strata.stream().mapToInt(Stratum::units).min().orElseThrow() - 1;
  }

  /** For each draw, the index of its independent unit. */
  public int[] units() {
    int[] units = new int[draws.size()];
    int draw = 0;
    int unit = 0;
    for (Stratum stratum : strata) {
      for (int u = 0; u < stratum.units(); u++, unit++, draw += stratum.unitSize()) {
        Arrays.fill(units, draw, draw + stratum.unitSize(), unit);
      }
    }
    return units;
  }

  /**
   * The weights that make these draws a sample of another law, given its log density up to a
   * constant. A control variate's corrections get none.
   */
  public double[] weightsFor(ToDoubleFunction<double[]> logDensity) {
    int plain = strata.get(0).units() * strata.get(0).unitSize();
    double[] logs =
        Vectors.of(
            plain, s -> logDensity.applyAsDouble(draws.get(s).z()) - draws.get(s).logProposal());
    return Arrays.copyOf(Weights.fromLogs(logs), draws.size());
  }

  /** The weights without a control variate's corrections, and so those of its surrogate. */
  public double[] plainWeights() {
    int plain = strata.get(0).units() * strata.get(0).unitSize();
    return Arrays.copyOf(
        Weights.fromLogs(Vectors.of(plain, s -> draws.get(s).logWeight())), draws.size());
  }

  /** Whether the draws can be resampled as they are, which a control variate's cannot. */
  public boolean isPlain() {
    return strata.size() == 1;
  }

  /** The draws. */
  public List<Draw> draws() {
    return draws;
  }

  /** A copy of the draws' weights, which sum to 1 and may be negative. */
  public double[] weights() {
    return weights.clone();
  }

  /** The posterior mean of a function of a draw. */
  public Estimate mean(ToDoubleFunction<Draw> function) {
    return mean(Vectors.of(draws.size(), s -> function.applyAsDouble(draws.get(s))));
  }

  /** The posterior mean of a quantity with one value for each draw. */
  public Estimate mean(double[] values) {
    double mean = Vectors.dot(weights, values);
    double[] influence = influence(values, mean);
    double variance = Vectors.dot(influence, influence);
    double error = Math.sqrt(variance);
    double skewness = 0;
    for (int u = 0; error > 0 && u < influence.length; u++) {
      double standardised = influence[u] / error;
      skewness += standardised * standardised * standardised;
    }
    return new Estimate(mean, error, skewness, quantile);
  }

  /**
   * The lower end of a 99% interval for the norm of a posterior mean vector μ.
   *
   * <p>Noise inflates a norm. If the error is Gaussian with covariance Σ, the estimate's norm has
   * its median under (‖μ‖² + tr Σ)^½, and passes its median by q √λ_max(Σ) no more often than a
   * standard normal passes q. Here λ_max(Σ) is bounded by the Frobenius norm.
   *
   * @param coordinates for each coordinate of the vector, its value at each draw
   */
  public double normOfMeanAtLeast(double[][] coordinates) {
    double[] mean = Vectors.of(coordinates.length, j -> Vectors.dot(weights, coordinates[j]));
    double[][] influence = new double[mean.length][];
    Arrays.setAll(influence, j -> influence(coordinates[j], mean[j]));
    double trace = 0;
    double squares = 0;
    for (int j = 0; j < mean.length; j++) {
      for (int k = 0; k <= j; k++) {
        double covariance = Vectors.dot(influence[j], influence[k]);
        trace += j == k ? covariance : 0;
        squares += (j == k ? 1 : 2) * covariance * covariance;
      }
    }
    double median = Math.max(0, Vectors.norm(mean) - quantile * Math.pow(squares, 0.25));
    return Math.sqrt(Math.max(0, median * median - trace));
  }

  /** Each unit's part in the error of a mean, scaled so that their squares sum to its variance. */
  private double[] influence(double[] values, double mean) {
    int units = 0;
    for (Stratum stratum : strata) {
      units += stratum.units();
    }
    double[] influence = new double[units];
    int draw = 0;
    int first = 0;
    for (Stratum stratum : strata) {
      int end = first + stratum.units();
      double total = 0;
      for (int u = first; u < end; u++) {
        for (int k = 0; k < stratum.unitSize(); k++, draw++) {
          influence[u] += weights[draw] * (values[draw] - mean);
        }
        total += influence[u];
      }
      double bessel = Math.sqrt(stratum.units() / (stratum.units() - 1.0));
      for (int u = first; u < end; u++) {
        influence[u] = (influence[u] - total / stratum.units()) * bessel;
      }
      first = end;
    }
    return influence;
  }
}
