package io.driftbound.reference.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.proof.internal.LaplaceProof;
import io.driftbound.proof.internal.WeakSpot;
import io.driftbound.remedy.internal.Wording;
import java.util.List;
import java.util.stream.Collectors;

/** Says in words why a proof is missing or says little. */
final class ProofNotes {
  /** A bound of a whole posterior sd tells nobody that an approximation is good. */
  private static final double USELESS = 1;

  /** A proof this many times the estimated bound is loose, unless it is small all the same. */
  private static final double LOOSE = 5;

  private static final double SMALL = 0.1;
  private static final double RARE_SHARE = 0.1;

  /** Over this sd of a linear predictor, a row's weight is far from constant. */
  private static final double HIGH_REACH = 0.7;

  private ProofNotes() {}

  static List<String> of(
      LaplaceProof proof,
      UpperBound estimated,
      WhitenedGlm model,
      Matrix toOriginal,
      List<String> names,
      LinearAlgebra algebra) {
    double w1 = proof.w1().orInfinity();
    if (w1 < USELESS && (w1 < SMALL || w1 < LOOSE * estimated.orInfinity())) {
      return List.of();
    }
    String opening =
        proof.w1() instanceof UpperBound.Absent absent
            ? "There is no proved bound, because " + absent.reason(Wording.DRAFT) + "."
            : "The proof says little here: it holds W1 only under "
                + Words.roundedUp(w1, 2)
                + " posterior sds.";
    return List.of(
        opening
            + proof
                .weakestDirection()
                .map(
                    direction ->
                        cause(
                            WeakSpot.of(model, direction, toOriginal, algebra),
                            model.glm().rowCount(),
                            names))
                .orElse(""));
  }

  private static String cause(WeakSpot spot, long rows, List<String> names) {
    String name = "'" + names.get(spot.coefficient()) + "'";
    long levelRows = spot.levelRows().orElse(rows);
    String direction =
        levelRows <= RARE_SHARE * rows
            ? " The posterior's curvature falls fastest along "
                + name
                + ", which rests on a rare level: "
                + Words.count(levelRows)
                + " of "
                + Words.count(rows)
                + " rows."
            : " The posterior's curvature falls fastest along "
                + name
                + ", as it does when the responses are nearly separated or the rows are few for "
                + names.size()
                + (names.size() == 1 ? " coefficient." : " coefficients.");
    if (spot.reach() < HIGH_REACH) {
      return direction;
    }
    String lines = spot.lines().stream().map(String::valueOf).collect(Collectors.joining(", "));
    return direction
        + " Leverage is highest on "
        + (spot.lines().size() == 1 ? "line " : "lines ")
        + lines
        + ", where the linear predictor's posterior sd reaches "
        + Words.rounded(spot.reach(), 2)
        + ".";
  }
}
