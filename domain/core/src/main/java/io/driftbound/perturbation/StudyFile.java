package io.driftbound.perturbation;

import io.driftbound.expression.internal.Expression;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.line.LawPair;
import io.driftbound.plugin.Settings;
import io.driftbound.random.RandomStream;
import java.util.function.DoubleUnaryOperator;

/**
 * A study file's keys, with the back ends that reading it may need.
 *
 * @param random a stream for any check by simulation
 */
public record StudyFile(Settings settings, LinearAlgebra algebra, RandomStream random) {
  /** The function of x that a key gives as an expression. */
  public DoubleUnaryOperator function(String key) {
    if (!settings.has(key)) {
      throw new InputException(
          "The study needs '" + key + "', an expression in x, as in " + key + " = \"-x\".");
    }
    String text = settings.text(key);
    try {
      return Expression.parse(text).asFunctionOf("x");
    } catch (InputException e) {
      throw new InputException(key + ": " + e.getMessage(), e);
    }
  }

  /** A positive number, or the fallback if the key has no value. */
  public double positive(String key, double fallback) {
    return Require.positive(key, settings.numberOr(key, fallback));
  }

  /** The laws whose log densities have the slopes {@code drift} and {@code approximate-drift}. */
  public LawPair laws() {
    return LawPair.of(function("drift"), function("approximate-drift"));
  }
}
