package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Family} must do. A wrong derivative or envelope makes a wrong proof, so both
 * are held against the log-likelihood on dense grids. It needs driftbound-standard's scalar kernel.
 */
public abstract class FamilyContract {
  private static final double STEP = 1e-4;
  private static final double FARTHEST = 40;
  private static final int SAMPLES = 120;

  /** For subclasses. */
  protected FamilyContract() {}

  /** The family under test. */
  protected abstract Family family();

  /** The responses to try, which by default suit the family's kind of response. */
  protected double[] responses() {
    return switch (family().response()) {
      case BINOMIAL -> new double[] {0, 1, 0.3};
      case COUNT -> new double[] {0, 1, 17};
      case CONTINUOUS -> new double[] {0, -2.5, 6};
    };
  }

  /** Each derivative matches differences of the one before, and the weight is never negative. */
  @Test
  public void hasConsistentDerivatives() {
    Family family = family();
    for (double y : responses()) {
      assertThat(family.logLikelihood(y, family.start(y))).as("the start for y = %s", y).isFinite();
      for (double eta : grid(-FARTHEST, FARTHEST)) {
        assertThat(family.weight(y, eta))
            .as("the weight at y = %s, eta = %s", y, eta)
            .isNotNegative();
        assertSlope("slope", t -> family.logLikelihood(y, t), eta, family.slope(y, eta));
        assertSlope("weight", t -> -family.slope(y, t), eta, family.weight(y, eta));
        assertSlope("weightSlope", t -> family.weight(y, t), eta, family.weightSlope(y, eta));
      }
    }
  }

  /** The likelihood of a block is the weighted sum of its rows', up to a constant. */
  @Test
  public void evaluatesBlocks() {
    Family family = Fixtures.shipped(family());
    double[] y = responses();
    int rows = y.length;
    double[] weight = IntStream.range(0, rows).mapToDouble(i -> 1 + 9 * i).toArray();
    double[] offset = IntStream.range(0, rows).mapToDouble(i -> 0.4 - 0.7 * i).toArray();
    RowBlock block =
        new RowBlock(new double[0][], y, weight, offset, new double[0][], new long[rows]);
    Family.BlockLikelihood likelihood =
        family.likelihood(block, Fixtures.registered(RowKernel.class, "scalar"));
    double expected = likelihood.evaluate(new double[rows]);
    double[] t = new double[rows];
    Arrays.fill(t, 1.5);
    double value = likelihood.evaluate(t);
    for (int i = 0; i < rows; i++) {
      double eta = offset[i] + 1.5;
      expected +=
          weight[i] * (family.logLikelihood(y[i], eta) - family.logLikelihood(y[i], offset[i]));
      assertThat(t[i])
          .as("row %d's slope", i)
          .isCloseTo(weight[i] * family.slope(y[i], eta), within(1e-9));
    }
    assertThat(value).isCloseTo(expected, within(1e-9));
  }

  /** The envelope, if there is one, holds on points, short and long intervals, and half-lines. */
  @Test
  public void staysWithinItsEnvelope() {
    Family family = family();
    double infinity = Double.POSITIVE_INFINITY;
    for (Envelope envelope : family.envelope().stream().toList()) {
      for (double y : responses()) {
        assertEnvelope(family, envelope, y, -infinity, infinity);
        for (double centre : grid(-30, 30)) {
          for (double radius : new double[] {0, 0.02, 0.3, 1.1, 4, 25}) {
            assertEnvelope(family, envelope, y, centre - radius, centre + radius);
          }
          assertEnvelope(family, envelope, y, centre, infinity);
          assertEnvelope(family, envelope, y, -infinity, centre);
        }
      }
    }
  }

  /** Each row's weight moves by no more than its L times the change in its slope. */
  @Test
  public void keepsToItsLocalLogSlope() {
    Family family = family();
    for (Envelope envelope : family.envelope().stream().toList()) {
      for (double y : responses()) {
        for (double eta : grid(-8, 8)) {
          double limit =
              IntStream.range(0, envelope.shapes().size())
                  .filter(p -> envelope.share(p, y) > 0)
                  .mapToDouble(p -> envelope.shapes().get(p).logSlopeFrom(eta - 0.01, eta + 0.01))
                  .reduce(0, Math::max);
          for (double end : Double.isFinite(limit) ? grid(eta - 6, eta + 6) : new double[0]) {
            assertAtMost(
                "logSlopeFrom",
                Math.abs(family.weight(y, end) - family.weight(y, eta)),
                (1 + 1e-9) * limit * Math.abs(family.slope(y, end) - family.slope(y, eta)) + 1e-12,
                () -> "y = " + y + ", from eta = " + eta + " to " + end);
          }
        }
      }
    }
  }

  private static void assertEnvelope(
      Family family, Envelope envelope, double y, double from, double to) {
    double least = mixed(envelope, y, shape -> shape.least(from, to));
    double peak = mixed(envelope, y, shape -> Math.min(shape.peak(from, to), shape.greatest()));
    double steepest = mixed(envelope, y, shape -> shape.steepest(from, to));
    double convexity = mixed(envelope, y, shape -> shape.convexity(from, to));
    double concavity = mixed(envelope, y, shape -> shape.concavity(from, to));
    double logSlope =
        envelope.shapes().stream().mapToDouble(Envelope.Shape::logSlope).reduce(0, Math::max);
    for (double eta : grid(Math.max(from, -FARTHEST), Math.min(to, FARTHEST))) {
      double weight = family.weight(y, eta);
      double slope = Math.abs(family.weightSlope(y, eta));
      double bend = difference(t -> family.weightSlope(y, t), eta);
      double rounding = 1e-10 * weight + Double.MIN_NORMAL;
      double blur = 1e-5 * (weight + Math.abs(bend)) + Double.MIN_NORMAL;
      Supplier<String> place =
          () -> "y = " + y + ", eta = " + eta + " in [" + from + ", " + to + "]";
      assertAtMost("least", least, weight + rounding, place);
      assertAtMost("peak", weight - rounding, peak, place);
      assertAtMost("steepest", slope - rounding, steepest, place);
      assertAtMost("convexity", Math.max(0, bend - blur), convexity, place);
      assertAtMost("concavity", Math.max(0, -bend - blur), concavity, place);
      assertAtMost("logSlope", slope, logSlope * (weight + rounding) + rounding, place);
    }
  }

  private static double mixed(Envelope envelope, double y, ToDoubleFunction<Envelope.Shape> bound) {
    double sum = 0;
    for (int p = 0; p < envelope.shapes().size(); p++) {
      double share = envelope.share(p, y);
      assertAtMost("share", 0, share, () -> "y = " + y);
      sum += share == 0 ? 0 : share * bound.applyAsDouble(envelope.shapes().get(p));
    }
    return sum;
  }

  private static void assertAtMost(String method, double low, double high, Supplier<String> place) {
    if (!(low <= high)) {
      throw new AssertionError(
          method + " fails at " + place.get() + ": " + low + " is over " + high);
    }
  }

  private static void assertSlope(
      String method, DoubleUnaryOperator function, double eta, double claimed) {
    double rounding = 1e-13 * (1 + Math.abs(function.applyAsDouble(eta))) / STEP;
    assertThat(claimed)
        .as("%s at eta = %s", method, eta)
        .isFinite()
        .isCloseTo(difference(function, eta), within(1e-6 * (1e-2 + Math.abs(claimed)) + rounding));
  }

  private static double difference(DoubleUnaryOperator function, double eta) {
    return (function.applyAsDouble(eta + STEP) - function.applyAsDouble(eta - STEP)) / (2 * STEP);
  }

  private static double[] grid(double from, double to) {
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(i -> from + (to - from) * i / SAMPLES)
        .distinct()
        .toArray();
  }
}
