package io.driftbound.design.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.glm.internal.Probit;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The priors that a {@link Prior} stands for, before any prior statement.
 *
 * @param slope a slope's prior, given its column's sd
 * @param centred whether the intercept's is on its value at the column means
 * @param sd that of each sd of a group term, unless the terms have rstanarm's joint prior
 */
record DefaultPriors(
    DoubleFunction<PriorLaw> slope,
    PriorLaw intercept,
    boolean centred,
    PriorLaw sigma,
    PriorLaw dispersion,
    Optional<PriorLaw> sd) {
  private static final double WIDTH = 2.5;

  /** The probit link's slope at 0 over the logit's, by which rstanarm widens its priors. */
  private static final double PROBIT = 4 / Math.sqrt(2 * Math.PI);

  /** Makes the median absolute deviation of a normal law its sd, as R's {@code mad} does. */
  private static final double MAD = 1.4826;

  private static final PriorLaw FLAT = new PriorLaw.Flat();
  private static final PriorLaw EXPONENTIAL = new PriorLaw.GammaLaw(1, 1);

  static DefaultPriors of(
      Prior prior, Family family, ScalePass moments, Blocks<Encoder.Encoded> rows) {
    if (prior instanceof Prior.Brms) {
      return brms(family, moments, rows);
    }
    if (prior instanceof Prior.Flat) {
      return new DefaultPriors(sd -> FLAT, FLAT, false, FLAT, EXPONENTIAL, Optional.empty());
    }
    Moments response = moments.response();
    PriorLaw sigma = new PriorLaw.GammaLaw(1, 1 / response.sd());
    if (prior instanceof Prior.Normal normal) {
      PriorLaw each = new PriorLaw.Normal(0, normal.sd());
      return new DefaultPriors(sd -> each, each, false, sigma, EXPONENTIAL, Optional.empty());
    }
    boolean continuous = family.response() == Family.Response.CONTINUOUS;
    double width = WIDTH * (continuous ? response.sd() : family instanceof Probit ? PROBIT : 1);
    return new DefaultPriors(
        sd -> new PriorLaw.Normal(0, width / sd),
        new PriorLaw.Normal(continuous ? response.mean() : 0, width),
        true,
        sigma,
        EXPONENTIAL,
        Optional.empty());
  }

  /** brms takes the place and width of its Student laws from the response on the link's scale. */
  private static DefaultPriors brms(
      Family family, ScalePass moments, Blocks<Encoder.Encoded> rows) {
    double centre = 0;
    double width = WIDTH;
    if (family.response() != Family.Response.BINOMIAL) {
      boolean logged = family.response() == Family.Response.COUNT;
      double median = median(rows, new Quantity(logged, false, 0));
      double deviation = median(rows, new Quantity(logged, true, median));
      centre = tenths(median) - moments.offset().mean();
      width = Math.max(WIDTH, tenths(MAD * deviation));
    }
    PriorLaw scale = new PriorLaw.Student(3, 0, width);
    return new DefaultPriors(
        sd -> FLAT,
        new PriorLaw.Student(3, centre, width),
        true,
        scale,
        new PriorLaw.GammaLaw(0.01, 0.01),
        Optional.of(scale));
  }

  /** The median over the rows, each counted once. */
  private static double median(Blocks<Encoder.Encoded> rows, Quantity quantity) {
    try (Blocks<double[]> values = rows.map(quantity)) {
      return QuantilePass.quantiles(values, 0.5)[0];
    }
  }

  /**
   * A function of the response.
   *
   * @param logged whether to take its logarithm, with 0 counted as 0.1
   * @param deviation whether to take the distance of that from the centre
   */
  private record Quantity(boolean logged, boolean deviation, double centre)
      implements BlockMap<Encoder.Encoded, double[]> {
    @Override
    public double[] apply(Encoder.Encoded block) {
      return Arrays.stream(block.rows().response())
          .map(response -> logged ? Math.log(response == 0 ? 0.1 : response) : response)
          .map(value -> deviation ? Math.abs(value - centre) : value)
          .toArray();
    }
  }

  /** As R rounds: to the nearer candidate in floating point, and to the even one in a tie. */
  private static double tenths(double value) {
    double below = Math.floor(10 * value);
    double down = value - below / 10;
    double up = Math.ceil(10 * value) / 10 - value;
    return (down < up || (down == up && below % 2 == 0) ? below : Math.ceil(10 * value)) / 10;
  }
}
