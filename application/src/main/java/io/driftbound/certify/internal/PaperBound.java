package io.driftbound.certify.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.proof.internal.GlobalBias;
import io.driftbound.reference.internal.Reference;
import io.driftbound.remedy.internal.Wording;
import java.util.Optional;

/** The paper's global bound on the Laplace approximation's W1 in original units, beside ours. */
record PaperBound(UpperBound theirs, Bracket ours) {
  /** There is one only for a regression. */
  static Optional<PaperBound> of(Reference reference) {
    return reference
        .posterior()
        .rows()
        .map(
            model ->
                new PaperBound(
                    GlobalBias.of(model, reference.toOriginal().axes(), reference.algebra()),
                    reference.laplace(reference.original()).w1()));
  }

  String sentence() {
    String gives =
        theirs instanceof UpperBound.Absent absent
            ? "gives no bound, because " + absent.reason(Wording.DRAFT)
            : "gives " + Words.roundedUp(theirs.orInfinity(), 3);
    return "For the Laplace approximation's W1 in original units, the paper's global theorem "
        + gives
        + "."
        + ours.upper()
            .known()
            .map(
                bound ->
                    " Driftbound's bound is "
                        + Words.roundedUp(bound.value(), 3)
                        + " ("
                        + bound.basis().label()
                        + ").")
            .orElse("");
  }
}
