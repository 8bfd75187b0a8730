package io.driftbound.reproduce.internal;

import io.driftbound.chain.AdaptiveMetropolis;
import io.driftbound.chain.ChainLoop;
import io.driftbound.chain.Drift;
import io.driftbound.chain.Stability;
import io.driftbound.chain.StepSizes;
import io.driftbound.chain.UnadjustedLangevin;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.transport.internal.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** One repeat of Figure 1b at one N: ULA and AGULA at equal cost, against a long exact chain. */
record TradeOffExperiment(int rows, LogisticPosterior posterior, Sizes sizes, RandomStream random) {
  static final double RADIUS = 3;
  private static final int D = LogisticPosterior.DIMENSION;

  /** The reference chain's first tenth is warm-up. */
  private static final int WARM_UP_SHARE = 10;

  /**
   * A sample's distance from the reference, in posterior sds.
   *
   * @param joint W1 to as many reference draws, which is the paper's measure
   * @param marginal the mean over the principal axes of W1 to many more, which has far less noise
   */
  record Gap(double joint, double marginal) {}

  /** The gaps of a second exact sample, and of both chains at each budget. */
  record Result(int rows, Gap floor, List<Gap> ula, List<Gap> agula) {}

  /** The steps that AGULA gets for the cost of so many of ULA's: N(T/d − 1). */
  static long agulaSteps(int rows, int ulaSteps) {
    return (long) rows * (ulaSteps - D) / D;
  }

  /**
   * The constant step with which so many steps from the mode come closest, in whitened W2, to a
   * Gaussian target with these variances.
   */
  static double bestStep(double[] variances, long steps) {
    double stable = 2 * Arrays.stream(variances).min().orElseThrow();
    return DoubleStream.iterate(0.98 * stable, step -> step > 1e-6 * stable, step -> 0.98 * step)
        .boxed()
        .min(
            Comparator.comparingDouble(
                step -> Arrays.stream(variances).map(v -> squaredError(step / v, steps)).sum()))
        .orElseThrow();
  }

  /** On N(0, 1), n steps of size h from 0 reach the variance (1 − (1 − h)²ⁿ)/(1 − h/2). */
  private static double squaredError(double step, long steps) {
    double sd = Math.sqrt((1 - Math.pow(1 - step, 2.0 * (double) steps)) / (1 - step / 2));
    return (sd - 1) * (sd - 1);
  }

  Result run() {
    double[][] reference = posterior.whiten(reference());
    double[][] first = Arrays.copyOf(reference, reference.length / 2);
    double[][] second = Arrays.copyOfRange(reference, first.length, reference.length);
    Drift exact = Drift.exact(posterior);
    Drift taylor = Drift.taylor(posterior.mode(), posterior.covariance().map(v -> 1 / v));
    return new Result(
        rows,
        gap(thin(second), first),
        sizes.budgets().stream().map(steps -> gap(ends(exact, steps), first)).toList(),
        sizes.budgets().stream()
            .map(steps -> gap(ends(taylor, agulaSteps(rows, steps)), first))
            .toList());
  }

  /** The mode, or the nearest point just inside the ball. */
  private double[] start() {
    return Vectors.scaled(
        Math.min(1, 0.999 * RADIUS / Vectors.norm(posterior.mode())), posterior.mode());
  }

  private double[][] reference() {
    AdaptiveMetropolis chain =
        new AdaptiveMetropolis(
            posterior.within(RADIUS), Math.sqrt(posterior.covariance().values()[0]));
    List<double[]> path = new ArrayList<>();
    loop()
        .run(
            chain,
            chain.init(new double[][] {start()}),
            sizes.referenceSteps(),
            state -> path.add(state.positions()[0]));
    return path.subList(path.size() / WARM_UP_SHARE, path.size()).toArray(double[][]::new);
  }

  /** Where the runs of a chain end, whitened. */
  private double[][] ends(Drift drift, long steps) {
    double[] variances = posterior.covariance().values();
    double step = bestStep(variances, steps);
    double widest = Math.sqrt(Vectors.max(variances));
    UnadjustedLangevin chain =
        new UnadjustedLangevin(
                drift,
                StepSizes.constant(step),
                new Stability(posterior.mode(), Vectors.of(D, k -> widest), step))
            .projectedOnBall(RADIUS);
    return posterior.whiten(
        loop().run(chain, chain.init(ChainLoop.copies(sizes.draws(), start())), steps).positions());
  }

  private ChainLoop loop() {
    return new ChainLoop(random, Progress.SILENT, "");
  }

  private double[][] thin(double[][] path) {
    double[][] kept = new double[sizes.draws()][];
    Arrays.setAll(kept, i -> path[i * (path.length / kept.length)]);
    return kept;
  }

  private Gap gap(double[][] sample, double[][] reference) {
    return new Gap(
        Transport.w1(sample, thin(reference)).distance(),
        Vectors.sum(
                Vectors.of(D, k -> Transport.w1(axis(sample, k), axis(reference, k)).distance()))
            / D);
  }

  private static double[][] axis(double[][] points, int k) {
    return Arrays.stream(points).map(z -> new double[] {z[k]}).toArray(double[][]::new);
  }
}
