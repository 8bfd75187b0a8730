package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Risk;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.units.internal.Units;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What an approximation is measured against: the exact posterior's sample, its units and its
 * theorems.
 */
public final class Reference {
  /** Why an estimated figure is absent. */
  public static final UpperBound NO_DRAWS = UpperBound.absent("no draws were asked for");

  private final SampledPosterior exact;
  private final Risk budget;
  private final Units units;
  private final Theorems theorems;
  private final Supplier<View> whitened;

  /**
   * Nothing is worked out until it is asked for.
   *
   * @param budget the chance with which any one bracket may miss
   */
  public Reference(SampledPosterior exact, Risk budget) {
    this.exact = exact;
    this.budget = budget;
    this.units = Units.of(exact.posterior(), exact.draws(), exact.algebra());
    this.theorems = new Theorems(exact, units);
    this.whitened = Lazy.of(() -> units.whitened(risk()));
  }

  /** The posterior with its sample. */
  public SampledPosterior exact() {
    return exact;
  }

  /** The units of distance. */
  public Units units() {
    return units;
  }

  /** The theorems whose hypotheses the posterior meets. */
  public Theorems theorems() {
    return theorems;
  }

  /** The chance with which any one bracket may miss. */
  public Risk budget() {
    return budget;
  }

  /** The share of it for each end, at each look that the sample may have had. */
  public Risk risk() {
    return budget.among(draws().map(PosteriorDraws::looks).orElse(1)).eachEnd();
  }

  /** The view in posterior sds, of a posterior that has joint coordinates. */
  public View whitened() {
    return whitened.get();
  }

  /** The view in those coordinates' own units. */
  public View original() {
    return View.of(toOriginal().axes(), risk());
  }

  /** The posterior. */
  public Posterior posterior() {
    return exact.posterior();
  }

  /** Its sample, if it has one. */
  public Optional<PosteriorDraws> draws() {
    return exact.draws();
  }

  /** The back end that factorises. */
  public LinearAlgebra algebra() {
    return exact.algebra();
  }

  /** The number of coordinates. */
  public int dimension() {
    return exact.dimension();
  }

  /** From the frame to the joint coordinates. */
  public AffineMap toOriginal() {
    return posterior().frame().toOriginal();
  }

  /** The distances between the images of the posterior and of N(0, I). */
  public Distances laplace(View view) {
    return theorems.about(GaussianPartner.standard(dimension())).in(view);
  }

  /** Why a theorem says little of the Laplace approximation. */
  public List<String> notes() {
    return theorems.notes(laplace(whitened()));
  }

  /** The same, for an approximation whose proof goes through that one's. */
  public List<String> inheritedNotes() {
    return notes().stream()
        .map(note -> "The proof goes through the Laplace approximation's. " + note)
        .toList();
  }
}
