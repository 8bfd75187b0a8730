package io.driftbound.failure;

import io.driftbound.remedy.internal.Wording;

/** Bad input, bad options or a model that cannot be fitted. The message names cause and cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure that the message explains in full. */
  public InputException(String message) {
    super(message);
  }

  /** A failure that the message explains in full, with the exception that revealed it. */
  public InputException(String message, Throwable cause) {
    super(cause instanceof InputException quoted ? quoted.redraftedIn(message) : message, cause);
  }

  /** A message that quotes this one keeps its remedies, for the front end to word. */
  private String redraftedIn(String message) {
    return String.valueOf(message).replace(getMessage(), getMessage(Wording.DRAFT));
  }

  @Override
  public String getMessage() {
    return getMessage(Wording.PLAIN);
  }

  /** The message in the words of one of Driftbound's front ends. It is not for other callers. */
  public String getMessage(Wording wording) {
    return wording.finish(String.valueOf(super.getMessage()));
  }
}
