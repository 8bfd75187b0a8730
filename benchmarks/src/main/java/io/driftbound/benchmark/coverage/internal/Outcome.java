package io.driftbound.benchmark.coverage.internal;

import java.util.List;
import java.util.stream.Stream;

/** What came of one problem. */
sealed interface Outcome {
  Problem problem();

  /**
   * A certificate that was held against the truth.
   *
   * @param sampler the one finally used, in the product's words
   * @param reliable whether the certificate says that it passed its checks
   */
  record Judged(Problem problem, String family, String sampler, boolean reliable, List<End> ends)
      implements Outcome {
    Stream<End> on(End.Side side) {
      return ends.stream().filter(end -> end.side() == side);
    }

    boolean usedControlVariate() {
      return sampler.contains("control variate");
    }
  }

  /** A problem with no certificate, or with no truth. */
  record Skipped(Problem problem, Cause cause, String reason) implements Outcome {}

  /** Why a problem was not judged. */
  enum Cause {
    /** The product turned it down with a reason, as it does a chain that diverges. */
    REFUSED,
    /** The oracle could not answer it. */
    UNSOLVED,
    /** Something threw an exception that it should not have. */
    CRASHED
  }
}
