package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.certificate.Coefficient;
import io.driftbound.failure.internal.Words;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Another program's draws, and what their checks found, for people. */
final class DrawsText {
  private DrawsText() {}

  static List<Block> blocks(DrawsFindings findings, List<Coefficient> coefficients, String level) {
    List<List<Datum>> rows = new ArrayList<>();
    for (int j = 0; j < coefficients.size(); j++) {
      DrawChecks.Marginal check = findings.checks().marginals().get(j);
      List<Datum> row = new ArrayList<>(List.of(Datum.of(coefficients.get(j).name())));
      for (DrawChecks.Figure figure : List.of(check.meanError(), check.sdError(), check.w1())) {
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
        new Block.Paragraph(legend(findings, level)),
        new Block.Paragraph(findings.draws().reminder()));
  }

  private static String legend(DrawsFindings findings, String level) {
    ImportedDraws draws = findings.draws();
    return "A perfect sample with this autocorrelation stays under each noise "
        + level
        + " of the time, and"
        + " a * marks a figure that does not. "
        + findings
            .checks()
            .steinDiscrepancy()
            .map(
                figure ->
                    "The Stein discrepancy is "
                        + Words.rounded(figure.value(), 2)
                        + ", where a perfect sample's would be about "
                        + Words.rounded(figure.noise(), 2)
                        + ". ")
            .orElse("")
        + "Read "
        + Words.count(findings.checks().count())
        + " draws of "
        + Words.list(draws.files().get(0).names())
        + (draws.unused().isEmpty()
            ? "."
            : ", and did not use " + Words.list(draws.unused()) + ".");
  }
}
