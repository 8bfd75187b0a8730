package io.driftbound.posterior.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.PosteriorDraws;
import io.driftbound.estimate.internal.PosteriorSampling;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.progress.Progress;
import io.driftbound.proof.internal.GlobalBias;
import io.driftbound.proof.internal.LaplaceProof;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Brackets the error of Laplace approximations. */
public final class LaplaceAssessor {
  private static final String NO_DRAWS = "no draws were asked for";

  private final LinearAlgebra algebra;
  private final Progress progress;

  @Inject
  LaplaceAssessor(LinearAlgebra algebra, Progress progress) {
    this.algebra = algebra;
    this.progress = progress;
  }

  /**
   * Assesses a regression's Laplace approximation.
   *
   * @param toOriginal from whitened coordinates to the units wanted
   * @param samples the number of draws, 0 for the proof alone, or empty to let a pilot run choose
   */
  public LaplaceError assess(
      WhitenedGlm model,
      AffineMap toOriginal,
      List<String> names,
      OptionalInt samples,
      RandomStream random) {
    LaplaceError estimate =
        samples.orElse(-1) == 0
            ? unestimated(toOriginal, names)
            : estimate(
                sampling(toOriginal, samples, random).sample(model),
                toOriginal,
                names,
                Basis.ESTIMATED);
    progress.report("Proving the bound", 0, 0);
    LaplaceProof proof = LaplaceProof.of(model, algebra);
    double stretch = algebra.operatorNorm(toOriginal.axes());
    return new LaplaceError(
        estimate.whitened().withProved(proof.w1(), proof.w2()),
        estimate.original().withProved(proof.w1().times(stretch), proof.w2().times(stretch)),
        estimate.coefficients().stream()
            .map(
                one ->
                    new Coefficient(
                        one.name(),
                        one.approximateMean(),
                        one.approximateSd(),
                        one.exact(),
                        one.w1().withProved(proof.w1())))
            .toList(),
        estimate.draws(),
        ProofNotes.of(
            proof, estimate.whitened().w1().estimated(), model, toOriginal.axes(), names, algebra),
        estimate.warnings());
  }

  /** The paper's global bound on the Laplace approximation's W1, in original units. */
  public UpperBound paperBound(Posterior posterior) {
    return GlobalBias.of(posterior.whitened(), posterior.toOriginal().axes(), algebra);
  }

  /** Assesses the Laplace approximation of a whitened target that is declared log-concave. */
  public LaplaceError assessDeclared(
      Target whitened,
      AffineMap toOriginal,
      List<String> names,
      OptionalInt samples,
      RandomStream random) {
    return estimate(
        sampling(toOriginal, samples, random).sample(whitened), toOriginal, names, Basis.ASSUMED);
  }

  private PosteriorSampling sampling(
      AffineMap toOriginal, OptionalInt samples, RandomStream random) {
    int most = PosteriorSampling.mostDraws(toOriginal.axes().columns());
    samples.ifPresent(
        count ->
            Require.that(
                count >= PosteriorSampling.FEWEST_DRAWS && count <= most,
                "--samples",
                "from "
                    + PosteriorSampling.FEWEST_DRAWS
                    + " to "
                    + Words.count(most)
                    + " for this model, or 0 for a regression's proof alone",
                count));
    return new PosteriorSampling(algebra, random, progress, samples, toOriginal.axes());
  }

  private static LaplaceError unestimated(AffineMap toOriginal, List<String> names) {
    List<Coefficient> coefficients =
        IntStream.range(0, names.size())
            .mapToObj(
                j ->
                    new Coefficient(
                        names.get(j),
                        toOriginal.origin()[j],
                        toOriginal.scale(j),
                        Optional.empty(),
                        Bracket.unknown(NO_DRAWS)))
            .toList();
    return new LaplaceError(
        Distances.unknown(NO_DRAWS),
        Distances.unknown(NO_DRAWS),
        coefficients,
        Optional.empty(),
        List.of(),
        List.of());
  }

  private static LaplaceError estimate(
      PosteriorDraws draws, AffineMap toOriginal, List<String> names, Basis basis) {
    EstimatedBracket bracket = new EstimatedBracket(draws.sample(), toOriginal.axes(), basis);
    List<Coefficient> coefficients = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      double mode = toOriginal.origin()[j];
      coefficients.add(
          new Coefficient(
              names.get(j),
              mode,
              toOriginal.scale(j),
              Optional.of(bracket.moments(j, mode)),
              bracket.marginal(j)));
    }
    List<String> warnings =
        draws.diagnostics().reliable()
            ? List.of()
            : List.of(
                "The sampler did not pass its checks, so the estimated figures may be wrong. Try a"
                    + " larger --samples or a tighter prior.");
    return new LaplaceError(
        bracket.whitened(),
        bracket.original(),
        List.copyOf(coefficients),
        Optional.of(draws),
        List.of(),
        warnings);
  }
}
