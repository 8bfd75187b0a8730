package io.driftbound.reproduce;

import io.driftbound.report.Report;
import io.driftbound.usecase.Provenance;

/** What came out of the paper's experiments. */
public interface Reproduction {

  /** What is needed to repeat the result. */
  Provenance provenance();

  /** The figures and findings. Its table holds every number that is plotted. */
  Report report();
}
