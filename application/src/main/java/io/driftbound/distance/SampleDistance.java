package io.driftbound.distance;

import io.driftbound.report.Report;
import java.util.List;

/** The distances between two samples, in the units of their columns. */
public interface SampleDistance {

  /** The Wasserstein distance of order 1. */
  double w1();

  /** The Wasserstein distance of order 2. */
  double w2();

  /** What the user should know before relying on the figures. */
  List<String> warnings();

  /** The result in a form that every format can write. */
  Report report();
}
