package io.driftbound.rates.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.pdmp.SwitchingRates;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.quadrature.internal.Stretch;
import io.driftbound.random.RandomStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Any two rates on the line. Their ceilings are found by sampling, a stretch at a time, and are
 * remembered, so an instance serves one thread.
 */
public final class LineRates implements SwitchingRates {
  private static final int SAMPLES = 32;
  private static final double MARGIN = 1.25;
  private static final double OVERLAP = 0.01;

  /** A stretch is halved while more proposals than this are expected in it. */
  private static final double MOST_PROPOSALS = 4;

  private final DoubleUnaryOperator rightwards;
  private final DoubleUnaryOperator leftwards;
  private final double[] features;
  private final double longest;
  private final Map<Span, Double> ceilings = new HashMap<>();

  private record Span(double from, double width, double direction) {}

  /**
   * The rates of turning back when moving in each direction.
   *
   * @param features ascending points that are sampled too, since they resolve the rates
   * @param longest the longest stretch with one ceiling
   */
  public LineRates(
      DoubleUnaryOperator rightwards,
      DoubleUnaryOperator leftwards,
      double[] features,
      double longest) {
    this.rightwards = rightwards;
    this.leftwards = leftwards;
    this.features = features.clone();
    this.longest = longest;
  }

  @Override
  public Local at(double[] x) {
    return new Local() {
      @Override
      public double rate(int coordinate, double[] velocity, RandomStream random) {
        return moving(velocity[0]).applyAsDouble(x[0]);
      }

      @Override
      public Ceiling ceiling(double[] velocity) {
        return ceilingFrom(x[0], velocity[0]);
      }
    };
  }

  private Ceiling ceilingFrom(double x, double direction) {
    for (double width = longest; Stretch.divisible(x, x + width); width /= 2) {
      double from = Math.floor(x / width) * width;
      double ceiling = ceilings.computeIfAbsent(new Span(from, width, direction), this::sampled);
      if (ceiling * width <= MOST_PROPOSALS) {
        double ahead = direction > 0 ? from + width - x : x - from;
        return new Ceiling(new double[] {ceiling}, new double[1], ahead + OVERLAP * width / 2);
      }
    }
    throw new InputException(
        "The switching rate is unbounded or undefined near x = " + Words.rounded(x, 4) + ".");
  }

  private double sampled(Span span) {
    double from = span.from() - OVERLAP * span.width();
    double to = span.from() + (1 + OVERLAP) * span.width();
    return MARGIN
        * DoubleStream.concat(
                Arrays.stream(Quadrature.grid(from, to, SAMPLES)),
                Arrays.stream(features).filter(x -> x > from && x < to))
            .map(moving(span.direction()))
            .reduce(0.05 / longest, Math::max);
  }

  private DoubleUnaryOperator moving(double direction) {
    return direction > 0 ? rightwards : leftwards;
  }
}
