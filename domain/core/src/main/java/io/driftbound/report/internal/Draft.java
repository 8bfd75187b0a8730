package io.driftbound.report.internal;

import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Report;
import java.util.List;

/**
 * A result whose report and warnings may name remedies. Its public methods give them in {@link
 * Wording#PLAIN} words, and a front end asks here for its own.
 */
public interface Draft {
  /** The report, with its remedies not yet worded. */
  Report draftReport();

  /** The warnings, with their remedies not yet worded. */
  List<String> draftWarnings();

  /** The report in a front end's words. */
  default Report report(Wording wording) {
    return new ReportWording(wording).of(draftReport());
  }

  /** The warnings in a front end's words. */
  default List<String> warnings(Wording wording) {
    return wording.finish(draftWarnings());
  }
}
