package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.proof.internal.LaplaceProof;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The {@link LaplaceProof}, which asks for rows with concave log-likelihoods. It reaches any other
 * Gaussian by way of the Laplace approximation.
 */
record LocalCurvature(Reference reference, WhitenedGlm model, Supplier<LaplaceProof> proof)
    implements Theorem {
  static Optional<Theorem> on(Reference reference) {
    return reference
        .posterior()
        .capability(WhitenedGlm.class)
        .map(
            model ->
                new LocalCurvature(
                    reference,
                    model,
                    Lazy.of(
                        () -> {
                          reference.progress().report("Proving the bound", 0, 0);
                          return LaplaceProof.of(model, reference.algebra());
                        })));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    if (partner.isStandard()) {
      return (known, view) -> {
        double stretch = view.stretch(reference.algebra());
        return known.withProved(proof.get().w1().times(stretch), proof.get().w2().times(stretch));
      };
    }
    NormalLaw law = NormalLaw.of(partner, reference.algebra());
    return (known, view) -> {
      Distances detour = Triangle.sum(law.fromStandard(view.axes()), reference.laplace(view));
      return known.withProved(detour.w1().proved(), detour.w2().proved());
    };
  }

  @Override
  public List<String> notes(Distances whitened) {
    return ProofNotes.of(
        proof.get(),
        whitened.w1().estimated(),
        model,
        reference.toOriginal().axes(),
        reference.posterior().names(),
        reference.algebra());
  }
}
