package io.driftbound.failure;

/** Bad input, bad options or a model that cannot be fitted. The message names cause and cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure that the message explains in full. */
  public InputException(String message) {
    super(message);
  }

  /** A failure that the message explains in full, with the exception that revealed it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
