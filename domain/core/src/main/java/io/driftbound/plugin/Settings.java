package io.driftbound.plugin;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.Matrix;
import java.util.Set;

/**
 * Values that the user gave by dotted key. A key that is missing or of the wrong type raises an
 * {@link InputException} that names it.
 */
public interface Settings {

  /** Whether the key has a value. */
  boolean has(String key);

  /** A value as text. */
  String text(String key);

  /** A finite number. */
  double number(String key);

  /** A list of finite numbers. A single number is a list of one. */
  double[] numbers(String key);

  /** A matrix, written as a list of rows. */
  Matrix matrix(String key);

  /** Every key that has a value. */
  Set<String> keys();

  /** A whole number. */
  default int integer(String key) {
    double value = number(key);
    return (int) Require.that(value == (int) value, key, "a whole number", value);
  }

  /** A finite number, or the fallback if the key has no value. */
  default double numberOr(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }
}
