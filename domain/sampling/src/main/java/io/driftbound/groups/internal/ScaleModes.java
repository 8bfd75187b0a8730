package io.driftbound.groups.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The search for the modes of θ's Laplace marginal, each in the coordinates that suit it. */
record ScaleModes(Tasks tasks, LinearAlgebra algebra, RandomStream random, Progress progress) {
  /** The multiplications that the random starts may take, and their greatest number. */
  private static final double WORK = 1e9;

  private static final int MOST_STARTS = 8;

  /** How often one ascent may change its coordinates. */
  private static final int MOST_CHANGES = 3;

  /** Climbs from the start in each choice of coordinates, and from random points about those. */
  List<Ascent> search(GroupModel model) {
    int k = model.dimension();
    int affordable = Math.min(MOST_STARTS, (int) (WORK / (10.0 * k * (k + 1) * model.work())));
    List<Ascent> ascents = new ArrayList<>();
    BitSet far = model.coordinates().far();
    for (BitSet centred : choices(far)) {
      GroupModel own = model.centring(centred);
      List<double[]> starts = new ArrayList<>(own.coordinates().starts());
      int extra = centred.isEmpty() ? affordable : centred.equals(far) ? affordable / 2 : 0;
      for (int s = 0; s < extra; s++) {
        starts.add(Vectors.of(k, j -> starts.get(0)[j] + 6 * random.uniform() - 3));
      }
      for (double[] start : starts) {
        Ascent ascent = climb(own, start, ascents);
        if (!isKnown(ascents, ascent.coordinates(), ascent.theta())) {
          ascents.add(ascent);
        }
      }
    }
    return ascents;
  }

  /** None of the terms, all, each alone and all but each: every subset of up to three. */
  private static Set<BitSet> choices(BitSet far) {
    Set<BitSet> choices = new LinkedHashSet<>(List.of(new BitSet(), far));
    far.stream()
        .forEach(
            t -> {
              BitSet alone = new BitSet();
              alone.set(t);
              BitSet others = (BitSet) far.clone();
              others.clear(t);
              choices.addAll(List.of(alone, others));
            });
    return choices;
  }

  static boolean isKnown(List<Ascent> known, ScaleCoordinates coordinates, double[] theta) {
    return known.stream().anyMatch(ascent -> ascent.holds(coordinates, theta));
  }

  /** Climbs to a mode or a known one, and changes coordinates wherever others suit better. */
  Ascent climb(GroupModel model, double[] start, List<Ascent> known) {
    Ascent ascent = new Ascent(model, start, Double.NEGATIVE_INFINITY, Optional.empty());
    for (int changes = 0; changes <= MOST_CHANGES; changes++) {
      BitSet suited = ascent.coordinates().cancelling(ascent.theta());
      if (changes > 0 && suited.equals(ascent.coordinates().centred())) {
        break;
      }
      GroupModel own = model.centring(suited);
      ScaleCoordinates coordinates = own.coordinates();
      boolean mayChange = changes < MOST_CHANGES;
      ascent =
          new ScaleSearch(own, tasks, algebra, progress)
              .climb(
                  coordinates.from(ascent.coordinates(), ascent.theta()),
                  theta ->
                      isKnown(known, coordinates, theta)
                          || (mayChange && !coordinates.cancelling(theta).equals(suited)));
    }
    return ascent;
  }
}
