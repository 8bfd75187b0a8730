package io.driftbound.benchmark.oracle.internal;

/** A distance that a certificate brackets. */
public enum Figure {
  WHITENED_W1("W1, whitened"),
  WHITENED_W2("W2, whitened"),
  ORIGINAL_W1("W1, original"),
  ORIGINAL_W2("W2, original"),
  FIRST_COEFFICIENT("first coefficient"),
  SECOND_COEFFICIENT("second coefficient"),
  WORST_PARAMETER("worst parameter");

  private final String label;

  Figure(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
