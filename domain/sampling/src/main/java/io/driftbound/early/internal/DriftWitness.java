package io.driftbound.early.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.summaries.internal.Series;

/**
 * A 1-Lipschitz function of one value t, whose mean the chains may show to be higher under the
 * posterior than under the approximation. None looks for a spread that shrinks: the chains cross
 * narrow directions before wide ones, so the spread of a value whose law is exact can shrink first.
 *
 * @param place the value's among those that are judged
 */
record DriftWitness(int place, Kind kind) {
  /** Values are cut off so far from the approximation's centre, in about its sds. */
  static final double CUT = 10;

  /** The posterior's mean deviation is assumed to be at least this share of its sd. */
  private static final double LEAST_DEVIATION = 0.5;

  /** The functions. */
  enum Kind {
    HIGHER,
    LOWER,
    WIDER
  }

  static double cut(double t) {
    return Double.isNaN(t) ? 0 : Math.max(-CUT, Math.min(CUT, t));
  }

  double at(double t) {
    return switch (kind) {
      case HIGHER -> t;
      case LOWER -> -t;
      case WIDER -> Math.abs(t);
    };
  }

  /** Each chain's mean of it. */
  double[] means(Series series) {
    return kind == Kind.WIDER ? series.sizes(place) : Vectors.scaled(at(1), series.places(place));
  }

  /**
   * A lower end for W1 in the posterior's sds S, whatever S is. W1 is at least the drift δ. It is
   * also at least κS − A, where A is the approximation's mean deviation and κS the posterior's. The
   * larger of the two, over S, is never under κδ/(δ + A).
   *
   * @param shape the approximation's own mean deviation over its sd, which is less if its tails are
   *     long
   */
  static double lowerEnd(double drift, double deviation, double shape) {
    return drift > 0 ? Math.min(LEAST_DEVIATION, 0.8 * shape) * drift / (drift + deviation) : 0;
  }
}
