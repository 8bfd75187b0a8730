package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.pipeline.internal.BoundData;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.report.Datum;

/** Another program's draws, and what their checks found, for programs. */
record DrawsFindings(ImportedDraws draws, DrawChecks checks) {
  Datum.Fields data() {
    return Datum.fields()
        .with("count", checks.count())
        .with("ess", checks.effectiveSize())
        .with("columns", Datum.each(draws.files().get(0).names(), Datum::of))
        .with("sha256", Datum.each(draws.files(), file -> Datum.of(file.sha256())))
        .with(
            "stein_discrepancy",
            BoundData.part(checks.steinDiscrepancy(), figure -> Datum.of(figure.value())))
        .with(
            "stein_discrepancy_noise",
            BoundData.part(checks.steinDiscrepancy(), figure -> Datum.of(figure.noise())));
  }

  /** A coefficient's fields with its comparison added. */
  Datum.Fields extend(Datum.Fields fields, int coefficient) {
    DrawChecks.Marginal check = checks.marginals().get(coefficient);
    return fields
        .with("mean_error", check.meanError().value())
        .with("mean_noise", check.meanError().noise())
        .with("sd_error", check.sdError().value())
        .with("sd_noise", check.sdError().noise())
        .with("w1_sample", check.w1().value())
        .with("w1_noise", check.w1().noise())
        .with("ess", check.effectiveSize());
  }
}
