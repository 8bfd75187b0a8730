package io.driftbound.benchmark.oracle.internal;

/** The oracle cannot answer this problem, for the reason in the message. */
public final class Unsolved extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure with its reason. */
  public Unsolved(String reason) {
    super(reason);
  }
}
