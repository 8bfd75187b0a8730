package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.Reference;
import io.driftbound.certificate.Coefficient;
import io.driftbound.draws.internal.DrawsError;
import io.driftbound.draws.internal.MarginalCheck;
import io.driftbound.failure.internal.Words;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What is found about another program's draws beside the distances, and how reports tell it. */
record DrawsFindings(ImportedDraws draws, DrawsError error, MarginalCheck.Figure steinDiscrepancy) {
  static final String PRIOR_REMINDER =
      "The draws are compared with the posterior of this formula, family and prior. The prior must"
          + " be the one that you fitted, or the difference between priors will show as error. The"
          + " default is rstanarm's; brms's is flat on the slopes. See --prior and --prior-sd.";

  static DrawsFindings of(ImportedDraws draws, Reference reference) {
    DrawsError error = new DrawsError(reference, draws.series(), draws.gaussian());
    return new DrawsFindings(draws, error, error.steinDiscrepancy());
  }

  Datum.Fields data() {
    return Datum.fields()
        .with("count", draws.series().size())
        .with("ess", draws.series().effectiveSize())
        .with("columns", Datum.each(draws.files().get(0).names(), Datum::of))
        .with("sha256", Datum.each(draws.files(), file -> Datum.of(file.sha256())))
        .with("stein_discrepancy", steinDiscrepancy.value())
        .with("stein_discrepancy_noise", steinDiscrepancy.noise());
  }

  /** A coefficient's fields with its comparison added. */
  Datum.Fields extend(Datum.Fields fields, int coefficient) {
    MarginalCheck check = error.marginals().get(coefficient);
    return fields
        .with("mean_error", check.meanError().value())
        .with("mean_noise", check.meanError().noise())
        .with("sd_error", check.sdError().value())
        .with("sd_noise", check.sdError().noise())
        .with("w1_sample", check.w1().value())
        .with("w1_noise", check.w1().noise())
        .with("ess", check.effectiveSize());
  }

  List<Block> blocks(List<Coefficient> coefficients) {
    List<List<Datum>> rows = new ArrayList<>();
    for (int j = 0; j < coefficients.size(); j++) {
      MarginalCheck check = error.marginals().get(j);
      List<Datum> row = new ArrayList<>(List.of(Datum.of(coefficients.get(j).name())));
      for (MarginalCheck.Figure figure : List.of(check.meanError(), check.sdError(), check.w1())) {
        row.add(
            Datum.of(
                String.format(
                    Locale.ROOT, "%.3f%s", figure.value(), figure.isSignificant() ? "*" : " ")));
        row.add(Datum.of(String.format(Locale.ROOT, "%.3f", figure.noise())));
      }
      row.add(new Datum.Whole(Math.round(check.effectiveSize())));
      rows.add(row);
    }
    return List.of(
        new Block.Table(
            List.of(
                "In posterior sds",
                "error in mean",
                "noise",
                "error in sd",
                "noise",
                "W1",
                "noise",
                "effective draws"),
            rows),
        new Block.Paragraph(
            "A perfect sample with this autocorrelation stays under each noise 99 times in 100, and"
                + " a * marks a figure that does not. The Stein discrepancy is "
                + Words.rounded(steinDiscrepancy.value(), 2)
                + ", where a perfect sample's would be about "
                + Words.rounded(steinDiscrepancy.noise(), 2)
                + ". Read "
                + Words.count(draws.series().size())
                + " draws of "
                + Words.list(draws.files().get(0).names())
                + (draws.unused().isEmpty()
                    ? "."
                    : ", and did not use " + Words.list(draws.unused()) + ".")),
        new Block.Paragraph(PRIOR_REMINDER));
  }

  /** Whether the draws pass every test against a perfect sample. */
  static boolean showNoError(Findings findings) {
    return findings.draws().isPresent() && findings.whitened().w1().lower().orElse(0) == 0;
  }
}
