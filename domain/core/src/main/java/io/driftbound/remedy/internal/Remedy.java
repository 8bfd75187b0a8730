package io.driftbound.remedy.internal;

import java.util.List;

/**
 * Something that a message tells its reader to use. Its {@code toString()} is a token, so that it
 * can be joined into any string: {@code "Leave out " + Argument.SAMPLES.of(0) + "."}.
 */
public sealed interface Remedy {

  /** An option: alone, with a value, or with any one of several values. */
  record Give(Argument argument, List<String> values) implements Remedy {
    @Override
    public String toString() {
      return Drafts.token(argument.name(), values);
    }
  }

  /** Something to do, which each front end offers in a way of its own or not at all. */
  enum Action implements Remedy {
    /** A subject and its verb, such as "result.draws gives", whose object is the exact draws. */
    TAKE_EXACT_DRAWS,
    /** The use case that compares and tunes the methods. */
    RUN_PLAN,
    /** The use case that certifies. */
    RUN_CERTIFY,
    /** That use case, asked for exact draws. */
    RUN_CERTIFY_FOR_DRAWS,
    /** The use case that samples, with HMC. */
    RUN_HMC;

    @Override
    public String toString() {
      return Drafts.token(name(), List.of());
    }
  }

  /**
   * A passage that is left out where the front end lacks any remedy in it. It holds the space that
   * sets it off from its neighbour, and no other aside.
   */
  static String aside(String passage) {
    return Drafts.aside(passage);
  }
}
