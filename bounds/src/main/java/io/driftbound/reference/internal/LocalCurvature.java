package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.proof.internal.LaplaceProof;
import io.driftbound.units.internal.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The {@link LaplaceProof}, which asks for rows with concave log-likelihoods. It reaches any other
 * Gaussian by way of the Laplace approximation or the corrected one.
 */
record LocalCurvature(SampledPosterior exact, WhitenedGlm model, Supplier<LaplaceProof> proof)
    implements Theorem {
  static Optional<LocalCurvature> on(SampledPosterior exact, Units units) {
    return exact
        .posterior()
        .rows()
        .map(model -> new LocalCurvature(exact, model, Lazy.of(() -> prove(exact, model))));
  }

  private static LaplaceProof prove(SampledPosterior exact, WhitenedGlm model) {
    exact.progress().report("Proving the bound", 0, 0);
    return LaplaceProof.of(model, exact.algebra());
  }

  @Override
  public boolean isProof() {
    return true;
  }

  @Override
  public Claim about(GaussianPartner partner) {
    Claim laplace = stretched(() -> new LaplaceProof.Proved(proof.get().w1(), proof.get().w2()));
    if (partner.isStandard()) {
      return laplace;
    }
    NormalLaw law = NormalLaw.of(partner, exact.algebra());
    Claim detour =
        (known, view) -> {
          Distances sum = Triangle.sum(law.fromStandard(view.axes()), laplace.sharpen(known, view));
          return known.withProved(sum.w1().proved(), sum.w2().proved());
        };
    if (!partner.isWhite() || !Arrays.equals(partner.mean(), model.expansion().shift())) {
      return detour;
    }
    Claim direct = stretched(() -> proof.get().corrected());
    return (known, view) ->
        Triangle.tighter(direct.sharpen(known, view), detour.sharpen(known, view));
  }

  @Override
  public Claim about(SkewLaw skew) {
    return stretched(
        Lazy.of(() -> proof.get().skew(skew.fromCentred(Matrix.identity(model.dimension())))));
  }

  private Claim stretched(Supplier<LaplaceProof.Proved> whitened) {
    return (known, view) -> {
      double stretch = view.stretch(exact.algebra());
      return known.withProved(
          whitened.get().w1().times(stretch), whitened.get().w2().times(stretch));
    };
  }

  @Override
  public List<String> notes(Distances whitened) {
    return ProofNotes.of(
        proof.get(),
        whitened.w1().estimated(),
        model,
        exact.posterior().frame().toOriginal().axes(),
        exact.posterior().names(),
        exact.algebra());
  }
}
