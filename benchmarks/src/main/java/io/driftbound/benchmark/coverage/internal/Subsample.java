package io.driftbound.benchmark.coverage.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Laplace;
import io.driftbound.benchmark.oracle.internal.Law;
import io.driftbound.benchmark.oracle.internal.PosteriorLaw;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.benchmark.oracle.internal.Row;
import io.driftbound.benchmark.oracle.internal.Tallies;
import io.driftbound.benchmark.oracle.internal.Unsolved;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certify.Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The posterior of lines that the product draws. A certificate without draws reports their mode and
 * sds, and only one tally of the distinct rows has those.
 */
record Subsample(Regression regression, int size) implements StandIn {
  private static final int MOST_TALLIES = 2000;
  private static final int MOST_COPIES = 300;
  private static final double MATCH = 1e-6;

  static Subsample of(Regression data, Dice dice) {
    int copies = (int) Math.pow(MOST_TALLIES, 1.0 / (data.rows().size() - 1)) - 1;
    Regression spread = data.map(row -> row.spread(Math.max(1, Math.min(MOST_COPIES, copies))));
    // The more that is left out, the more often a flat prior leaves no posterior.
    double least = Double.isFinite(data.priorSd()) ? 0.1 : 0.8;
    return new Subsample(spread, Math.max(1, (int) (spread.lines() * dice.uniform(least, 1))));
  }

  @Override
  public Approximation approximation() {
    return new Approximation.Subsample(size);
  }

  @Override
  public Law law(Supplier<Certificate> withoutDraws) {
    List<Coefficient> reported = withoutDraws.get().coefficients();
    int[] copies = regression.rows().stream().mapToInt(Row::copies).toArray();
    List<Regression> matches =
        Tallies.of(size, copies).stream()
            .map(this::kept)
            .filter(kept -> matches(kept, reported))
            .toList();
    if (matches.size() != 1) {
      throw new Unsolved(matches.size() + " subsamples have the reported mode and sds");
    }
    return new PosteriorLaw(matches.get(0));
  }

  private Regression kept(int[] tally) {
    double scale = (double) regression.lines() / size;
    double[] factors = new double[tally.length];
    Arrays.setAll(factors, i -> scale * tally[i] / regression.rows().get(i).copies());
    return regression.reweighted(factors);
  }

  private static boolean matches(Regression kept, List<Coefficient> reported) {
    RealVector mode =
        new ArrayRealVector(reported.stream().mapToDouble(Coefficient::approximateMean).toArray());
    return Laplace.at(kept, mode)
        .filter(fit -> fit.distanceFromMode() < MATCH)
        .filter(
            fit ->
                IntStream.range(0, reported.size())
                    .allMatch(
                        j ->
                            Math.abs(
                                    Math.sqrt(fit.covariance().getEntry(j, j))
                                            / reported.get(j).approximateSd()
                                        - 1)
                                < MATCH))
        .isPresent();
  }
}
