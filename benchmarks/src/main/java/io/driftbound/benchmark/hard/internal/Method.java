package io.driftbound.benchmark.hard.internal;

import java.util.Locale;

/** The approximation that a run is asked to judge. */
enum Method {
  LAPLACE,
  MEAN_FIELD,
  EXACT_DRAWS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
