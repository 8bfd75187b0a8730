package io.driftbound.groups.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.prior.internal.PriorConflicts;
import io.driftbound.prior.internal.PriorLaw;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The modes among which heavy-tailed priors on the fixed coefficients leave a choice: each may be
 * at its prior's centre or where the data put it. A fit at given scales reaches only the one that
 * it starts near, so the one with the most mass is chosen, and the others are weighed against it.
 *
 * @param ascents those of the scales, with the fixed coefficients at that mode
 * @param unsettled the fixed coefficients on which the mass left out would tell
 */
record FixedModes(List<Ascent> ascents, BitSet unsettled) {
  private static final int MOST_MODES = 8;

  /** The share of a coefficient's variance that the modes left out may hold. */
  private static final double NEGLIGIBLE = 0.02;

  /** How many times narrower than both the prior and the data a coefficient is pinned. */
  private static final double PINNING = 30;

  /** Searches the scales, and then again from every choice that may have mass. */
  static FixedModes of(GroupModel model, ScaleModes search) {
    List<Ascent> first = search.search(model);
    if (model.priors().areGaussian() || Ascent.heaviest(first).isEmpty()) {
      return new FixedModes(first, new BitSet());
    }
    List<Found> found = new ArrayList<>();
    first.forEach(ascent -> Found.at(ascent).ifPresent(found::add));
    Found before = heaviest(found);
    BitSet unsettled = widen(before, found, search);
    if (!heaviest(found).agreesWith(before.values())) {
      Found moved = heaviest(found);
      search
          .search(moved.ascent().model())
          .forEach(ascent -> Found.at(ascent).ifPresent(found::add));
      unsettled = widen(moved, found, search);
    }
    Found best = heaviest(found);
    List<Ascent> kept = new ArrayList<>();
    List<Found> rivals = new ArrayList<>();
    for (Found one : found) {
      Ascent ascent = one.ascent();
      if (!best.agreesWith(one.values())) {
        rivals.add(one);
      } else if (!ScaleModes.isKnown(kept, ascent.coordinates(), ascent.theta())) {
        kept.add(ascent);
      }
    }
    unsettled.or(best.unsettledBy(rivals));
    return new FixedModes(kept, unsettled);
  }

  private static Found heaviest(List<Found> found) {
    return found.stream()
        .filter(one -> one.ascent().isMode())
        .max(Comparator.comparingDouble(one -> one.ascent().logEvidence()))
        .orElseThrow();
  }

  /**
   * Adds the ascents from each new compromise, and names the coefficients if those are too many.
   */
  private static BitSet widen(Found from, List<Found> found, ScaleModes search) {
    GroupModel model = from.ascent().model();
    List<PriorLaw> laws = model.priors().laws();
    GroupModel released = model.withLaws(model.releasedLaws(from.values()));
    Optional<AffineMap> peak =
        released.preciselyGiven(from.ascent().theta()).map(ConditionalFit::priorNumbers);
    if (peak.isEmpty()) {
      return new BitSet();
    }
    AffineMap data = peak.get();
    Matrix covariance = data.axes().times(data.axes().transpose());
    DoubleFunction<PriorConflicts> among =
        witnesses ->
            new PriorConflicts(laws, data.origin(), covariance, witnesses, search.algebra());
    Layout layout = model.layout();
    PriorConflicts byRows = among.apply(model.coordinates().witnesses());
    // The effects can stand in for a coefficient too, at a cost to an sd that only the levels fix.
    PriorConflicts byLevels =
        among.apply(layout.groupings().stream().mapToInt(Grouping::levels).min().orElseThrow());
    Set<BitSet> tried = new HashSet<>();
    for (PriorConflicts.Compromise one :
        Stream.concat(byRows.best(MOST_MODES).stream(), byLevels.best(MOST_MODES / 2).stream())
            .toList()) {
      if (tried.add(one.held())
          && found.stream()
              .noneMatch(known -> known.ascent().isMode() && known.agreesWith(one.values()))) {
        climb(from.ascent(), pinned(released, laws, one.held(), data), search)
            .ifPresent(found::add);
      }
    }
    return byRows.unsettledBy(MOST_MODES);
  }

  private static GroupModel pinned(
      GroupModel released, List<PriorLaw> laws, BitSet held, AffineMap data) {
    List<PriorLaw> pins = new ArrayList<>(released.priors().laws());
    held.stream()
        .forEach(
            j -> {
              PriorLaw.Normal like = laws.get(j).likeness().orElseThrow();
              pins.set(
                  j,
                  new PriorLaw.Normal(like.mean(), Math.min(like.sd(), data.scale(j)) / PINNING));
            });
    return released.withLaws(pins);
  }

  /**
   * Lets the scales settle under normal priors that force a compromise, and then under the real.
   */
  private static Optional<Found> climb(Ascent from, GroupModel pinned, ScaleModes search) {
    Ascent rough =
        search.climb(
            pinned.given(from.theta()).map(pinned::startingFrom).orElse(pinned),
            from.theta(),
            List.of());
    return rough
        .model()
        .given(rough.theta())
        .map(fit -> rough.model().withLaws(from.model().priors().laws()).startingFrom(fit))
        .flatMap(real -> Found.at(search.climb(real, rough.theta(), List.of())));
  }

  /** An ascent, with the Gaussian there of the numbers that have priors. */
  private record Found(Ascent ascent, AffineMap numbers) {
    static Optional<Found> at(Ascent ascent) {
      return ascent
          .model()
          .preciselyGiven(ascent.theta())
          .map(fit -> new Found(ascent, fit.priorNumbers()));
    }

    double[] values() {
      return numbers.origin();
    }

    boolean agreesWith(double[] other) {
      return IntStream.range(0, other.length).noneMatch(j -> differs(other, j));
    }

    private boolean differs(double[] other, int j) {
      PriorLaw law = ascent.model().priors().laws().get(j);
      return !law.isGaussian()
          && Math.abs(other[j] - values()[j])
              > Math.max(law.likeness().orElseThrow().sd(), numbers.scale(j));
    }

    /** An ascent that reached no mode is taken to be as wide as this one. */
    BitSet unsettledBy(List<Found> rivals) {
      BitSet unsettled = new BitSet();
      for (Found rival : rivals) {
        Ascent other = rival.ascent();
        double share =
            Math.exp(
                other.isMode()
                    ? other.logEvidence() - ascent.logEvidence()
                    : other.value() - ascent.value());
        for (int j = 0; j < values().length; j++) {
          double gap = Math.hypot(rival.values()[j] - values()[j], rival.numbers().scale(j));
          if (differs(rival.values(), j)
              && share * Math.pow(gap / numbers.scale(j), 2) > NEGLIGIBLE) {
            unsettled.set(j);
          }
        }
      }
      return unsettled;
    }
  }
}
