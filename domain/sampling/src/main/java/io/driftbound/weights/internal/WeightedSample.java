package io.driftbound.weights.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.summaries.internal.ChainSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws whose weighted means estimate those of the posterior, with their Monte Carlo errors.
 *
 * <p>The draws come in strata of independent units, and an error is found from the spread between
 * units. A unit is one importance draw; or an exact draw with its stand-in, weighted negatively; or
 * a whole chain, whose autocorrelation is then part of that spread.
 */
public final class WeightedSample {
  private static final double TAIL_SKEWNESS = 15;

  private final List<Draw> draws;
  private final double[] weights;
  private final List<Stratum> strata;
  private final double[][] points;
  private final boolean walls;
  private final Basis basis;
  private final WallAllowance allowance;
  private final Optional<Scores> standard;
  private final Optional<ChainSummary> summary;

  /** Consecutive draws, in so many units of one size. */
  private record Stratum(int units, int unitSize) {}

  private WeightedSample(
      List<Draw> draws, double[] weights, List<Stratum> strata, boolean wallSeen, Basis basis) {
    this.draws = List.copyOf(draws);
    this.walls = wallSeen || draws.stream().anyMatch(Draw::isInWall);
    this.weights = Vectors.scaled(1 / Vectors.sum(weights), weights);
    this.strata = strata;
    this.points = draws.stream().map(Draw::z).toArray(double[][]::new);
    this.basis = basis.weakest(Basis.ESTIMATED);
    this.allowance = WallAllowance.NONE;
    this.standard = Optional.empty();
    this.summary = Optional.empty();
  }

  private WeightedSample(
      WeightedSample same,
      boolean walls,
      WallAllowance allowance,
      Optional<Scores> standard,
      Optional<ChainSummary> summary) {
    this.standard = standard;
    this.summary = summary;
    this.draws = same.draws;
    this.walls = walls;
    this.weights = same.weights;
    this.strata = same.strata;
    this.points = same.points;
    this.basis = same.basis;
    this.allowance = allowance;
  }

  /** Draws with importance weights, in independent clusters of one size. */
  public static WeightedSample clusters(List<Draw> draws, int size, Basis basis) {
    double top = topLogWeight(draws);
    return new WeightedSample(
        draws,
        Vectors.of(draws.size(), s -> Math.exp(draws.get(s).logWeight() - top)),
        List.of(new Stratum(draws.size() / size, size)),
        false,
        basis);
  }

  /** Independent chains of one length, with whether any of their paths met a wall. */
  public static WeightedSample chains(List<List<Draw>> chains, boolean wallSeen, Basis basis) {
    List<Draw> draws = chains.stream().flatMap(List::stream).toList();
    return new WeightedSample(
        draws,
        Vectors.of(draws.size(), s -> 1),
        List.of(new Stratum(chains.size(), chains.get(0).size())),
        wallSeen,
        basis);
  }

  /**
   * Many cheap draws of a stand-in, corrected by a few exact ones.
   *
   * @param pairs each exact draw, followed by the stand-in's draw at the same point
   */
  public static WeightedSample controlled(List<Draw> cheap, List<Draw> pairs, Basis basis) {
    List<Draw> draws = new ArrayList<>(cheap);
    draws.addAll(pairs);
    int exact = pairs.size() / 2;
    double top = topLogWeight(draws);
    IntToDoubleFunction share =
        s ->
            s < cheap.size()
                ? 1.0 / cheap.size()
                : ((s - cheap.size()) % 2 == 0 ? 1.0 : -1.0) / exact;
    return new WeightedSample(
        draws,
        Vectors.of(
            draws.size(), s -> share.applyAsDouble(s) * Math.exp(draws.get(s).logWeight() - top)),
        List.of(new Stratum(cheap.size(), 1), new Stratum(exact, 2)),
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

  /** The same draws of a posterior in which an earlier sample may have found a wall. */
  public WeightedSample after(WeightedSample earlier) {
    return new WeightedSample(this, walls || earlier.walls, allowance, standard, summary);
  }

  /** What the draws are too few to show. */
  public WallAllowance allowance() {
    return allowance;
  }

  /** The same draws, with what they are too few to show. */
  public WeightedSample allowingFor(WallAllowance missed) {
    return new WeightedSample(this, walls, missed, standard, summary);
  }

  /**
   * The same draws, which are these points in the coordinates of the map that they were made in.
   */
  public WeightedSample standardised(Scores own) {
    return new WeightedSample(this, walls, allowance, Optional.of(own), summary);
  }

  /** The same draws, as a few of many that were summarised. */
  public WeightedSample among(ChainSummary all) {
    return new WeightedSample(this, walls, allowance, standard, Optional.of(all));
  }

  /** The summary of all the draws, if these are only a few of them. */
  public Optional<ChainSummary> summary() {
    return summary;
  }

  /** How many draws of the posterior itself were made. */
  public int exactSize() {
    return summary
        .map(all -> all.values().size())
        .orElse(isPlain() ? plainSize() : (draws.size() - plainSize()) / 2);
  }

  /**
   * The draws with their gradients, in the coordinates in which the posterior is nearest to N(0,
   * I). The terms of the identities have the lightest tails there.
   */
  public Scores standard() {
    return standard.orElseGet(() -> Scores.of(draws));
  }

  /** Whether every draw has its gradient. */
  public boolean hasGradients() {
    return draws.stream().allMatch(Draw::hasGradient);
  }

  /** The draws that have gradients, as a sample of their own. They are the first exact ones. */
  public WeightedSample withGradients() {
    if (hasGradients()) {
      return this;
    }
    int size = isPlain() ? strata.get(0).unitSize() : 1;
    List<Draw> found =
        IntStream.iterate(
                isPlain() ? 0 : plainSize(), s -> s < draws.size(), s -> s + (isPlain() ? 1 : 2))
            .mapToObj(draws::get)
            .takeWhile(Draw::hasGradient)
            .toList();
    return clusters(found.subList(0, found.size() / size * size), size, basis);
  }

  /**
   * How many draws come before a stand-in's corrections, which is all of them if there are none.
   */
  public int plainSize() {
    return strata.get(0).units() * strata.get(0).unitSize();
  }

  /** The units between two shares of the way through a plain sample, as a sample of their own. */
  public WeightedSample part(double from, double to) {
    Stratum all = strata.get(0);
    int first = (int) (from * all.units());
    int last = (int) (to * all.units());
    int size = all.unitSize();
    return new WeightedSample(
        draws.subList(first * size, last * size),
        Arrays.copyOfRange(weights, first * size, last * size),
        List.of(new Stratum(last - first, size)),
        walls,
        basis);
  }

  /** The weight of each independent unit among those draws. */
  public double[] unitWeights() {
    double[] each = plainWeights();
    int size = strata.get(0).unitSize();
    double[] sums = new double[strata.get(0).units()];
    for (int s = 0; s < size * sums.length; s++) {
      sums[s / size] += each[s];
    }
    return sums;
  }

  /** Where the draws are. The arrays must not be changed. */
  public double[][] points() {
    return points;
  }

  /** One value at each draw. */
  public double[] column(Value value) {
    return value.at(points, draws.stream().map(Draw::outputs).toArray(double[][]::new));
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
    return Math.min(strata.get(0).units(), strata.get(strata.size() - 1).units()) - 1;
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
    int plain = plainSize();
    double[] logs =
        Vectors.of(
            plain, s -> logDensity.applyAsDouble(draws.get(s).z()) - draws.get(s).logProposal());
    return Arrays.copyOf(Weights.fromLogs(logs), draws.size());
  }

  /** The weights without a control variate's corrections, and so those of its stand-in. */
  public double[] plainWeights() {
    int plain = plainSize();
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
    return new Estimate(mean, error, skewness, degreesOfFreedom());
  }

  /**
   * A lower end for the norm of a posterior mean vector μ.
   *
   * <p>Noise inflates a norm. If the error is Gaussian with covariance Σ, the estimate's norm has
   * its median under (‖μ‖² + tr Σ)^½, and passes its median by q √λ_max(Σ) no more often than a
   * standard normal passes q. Here λ_max(Σ) is bounded by the Frobenius norm.
   *
   * @param coordinates for each coordinate of the vector, its value at each draw
   */
  public double normOfMeanAtLeast(double[][] coordinates, Risk risk) {
    double[] mean = Vectors.of(coordinates.length, j -> Vectors.dot(weights, coordinates[j]));
    double[][] influence = new double[mean.length][];
    Arrays.setAll(influence, j -> influence(coordinates[j], mean[j]));
    // The covariance has the trace and the norm of the units' own products, which may be fewer.
    double[][] factors =
        influence[0].length < influence.length ? Images.transposed(influence) : influence;
    double trace = 0;
    double squares = 0;
    for (int j = 0; j < factors.length; j++) {
      for (int k = 0; k <= j; k++) {
        double product = Vectors.dot(factors[j], factors[k]);
        trace += j == k ? product : 0;
        squares += (j == k ? 1 : 2) * product * product;
      }
    }
    double median =
        Math.max(
            0, Vectors.norm(mean) - risk.quantile(degreesOfFreedom()) * Math.pow(squares, 0.25));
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
