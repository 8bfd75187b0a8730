package io.driftbound.failure.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;

/** Checks on numbers that a user supplies. Each accepts the valid range, so NaN fails too. */
public final class Require {
  private Require() {}

  /** Returns the value if it is finite and above zero. */
  public static double positive(String name, double value) {
    return that(value > 0 && Double.isFinite(value), name, "a positive number", value);
  }

  /** The same check of an option's value. */
  public static double positive(Argument option, double value) {
    return positive(option.toString(), value);
  }

  /** Returns the value if it is finite and not below zero. */
  public static double nonNegative(String name, double value) {
    return that(value >= 0 && Double.isFinite(value), name, "zero or a positive number", value);
  }

  /** The same check of an option's value. */
  public static double nonNegative(Argument option, double value) {
    return nonNegative(option.toString(), value);
  }

  /** Returns the value if it is strictly between 0 and 1. */
  public static double share(String name, double value) {
    return that(value > 0 && value < 1, name, "between 0 and 1, as 0.95 is for 95%", value);
  }

  /** The same check of an option's value. */
  public static double share(Argument option, double value) {
    return share(option.toString(), value);
  }

  /** Returns the value if the condition holds, and otherwise says what was wanted. */
  public static double that(boolean holds, String name, String wanted, double value) {
    if (!holds) {
      throw new InputException(name + " must be " + wanted + ", but is " + Words.number(value));
    }
    return value;
  }

  /** The same check of an option's value. */
  public static double that(boolean holds, Argument option, String wanted, double value) {
    return that(holds, option.toString(), wanted, value);
  }
}
