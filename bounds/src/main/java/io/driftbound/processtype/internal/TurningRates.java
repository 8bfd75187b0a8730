package io.driftbound.processtype.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.pdmp.ZigZag;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.plugin.Settings;
import io.driftbound.rates.internal.LineRates;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The rates at which a zig-zag on the line turns back, with any refresh included.
 *
 * @param name the key that gave them
 * @param text them as the user wrote them
 * @param plus the rate when moving right
 * @param minus the rate when moving left
 * @param drift the log slope of their law, which is minus − plus
 */
record TurningRates(
    String name,
    String text,
    DoubleUnaryOperator plus,
    DoubleUnaryOperator minus,
    DoubleUnaryOperator drift) {
  /** How far under 0 rounding may take a rate that touches it. */
  private static final double ROUNDING = 1e-12;

  /** The rates under {@code rate}, or else those of {@code drift}, each after a prefix. */
  static TurningRates read(StudyFile file, String prefix, double refresh) {
    Settings settings = file.settings();
    String key = prefix + "rate";
    if (!settings.has(key)) {
      DoubleUnaryOperator drift = file.function(prefix + "drift");
      return new TurningRates(
          prefix + "drift",
          "the drift " + settings.text(prefix + "drift"),
          x -> Math.max(0, -drift.applyAsDouble(x)) + refresh,
          x -> Math.max(0, drift.applyAsDouble(x)) + refresh,
          drift);
    }
    Keys.refuse(settings, "with " + key, prefix + "drift");
    DoubleUnaryOperator plus = file.function(key + ".plus");
    DoubleUnaryOperator minus = file.function(key + ".minus");
    return new TurningRates(
        key,
        "the rates " + settings.text(key + ".plus") + " and " + settings.text(key + ".minus"),
        x -> plus.applyAsDouble(x) + refresh,
        x -> minus.applyAsDouble(x) + refresh,
        x -> minus.applyAsDouble(x) - plus.applyAsDouble(x));
  }

  boolean comeFromADrift() {
    return name.endsWith("drift");
  }

  void requireNonNegative(double[] points) {
    for (double x : points) {
      if (excess(x) < -ROUNDING) {
        throw new InputException(
            "'"
                + name
                + "' gives a negative rate at x = "
                + Words.rounded(x, 4)
                + ". Clip it with pmax(0, ...), or raise 'refresh'.");
      }
    }
  }

  /** The rate that both directions share, which only slows the process. */
  double excess(double x) {
    return Math.min(plus.applyAsDouble(x), minus.applyAsDouble(x));
  }

  /** The errors of the two rates at a point, put together by a sum or a maximum. */
  DoubleUnaryOperator errors(TurningRates other, DoubleBinaryOperator together) {
    return x ->
        together.applyAsDouble(
            Math.abs(plus.applyAsDouble(x) - other.plus.applyAsDouble(x)),
            Math.abs(minus.applyAsDouble(x) - other.minus.applyAsDouble(x)));
  }

  /** The process, by thinning under ceilings that are sampled at the points. */
  ZigZag thinned(double[] points, double stretch) {
    DoubleUnaryOperator rounded = rate -> rate < 0 && rate >= -ROUNDING ? 0 : rate;
    return new ZigZag(
        new LineRates(plus.andThen(rounded), minus.andThen(rounded), points, stretch), 0);
  }
}
