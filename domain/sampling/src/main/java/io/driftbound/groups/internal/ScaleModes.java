package io.driftbound.groups.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import java.util.ArrayList;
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
    List<List<TermBasis>> choices = choices(model.coordinates().bases());
    for (int choice = 0; choice < choices.size(); choice++) {
      GroupModel own = model.in(choices.get(choice));
      List<double[]> starts = new ArrayList<>(own.coordinates().starts());
      int extra = choice < 2 ? affordable / (1 + choice) : 0;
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

  /**
   * Every term as written; every one with a far column centred; and either of those with one such
   * term in another basis.
   */
  private static List<List<TermBasis>> choices(List<TermBasis> bases) {
    List<Contrasts> terms = bases.stream().map(TermBasis::contrasts).toList();
    List<List<TermBasis>> plain =
        List.of(
            terms.stream().map(Contrasts::written).toList(),
            terms.stream().map(term -> term.isFar() ? term.centred() : term.written()).toList());
    Set<List<TermBasis>> choices = new LinkedHashSet<>(plain);
    for (int t = 0; t < terms.size(); t++) {
      if (terms.get(t).isFar()) {
        List<TermBasis> own = new ArrayList<>(terms.get(t).mixed());
        own.addAll(List.of(terms.get(t).written(), terms.get(t).centred()));
        for (TermBasis basis : own) {
          for (List<TermBasis> others : plain) {
            List<TermBasis> choice = new ArrayList<>(others);
            choice.set(t, basis);
            choices.add(choice);
          }
        }
      }
    }
    return List.copyOf(choices);
  }

  static boolean isKnown(List<Ascent> known, ScaleCoordinates coordinates, double[] theta) {
    return known.stream().anyMatch(ascent -> ascent.holds(coordinates, theta));
  }

  /** Climbs to a mode or a known one, and changes coordinates wherever others suit better. */
  Ascent climb(GroupModel model, double[] start, List<Ascent> known) {
    Ascent ascent = new Ascent(model, start, Double.NEGATIVE_INFINITY, Optional.empty());
    for (int changes = 0; changes <= MOST_CHANGES; changes++) {
      List<TermBasis> suited = ascent.coordinates().suiting(ascent.theta());
      if (changes > 0 && suited.equals(ascent.coordinates().bases())) {
        break;
      }
      GroupModel own = model.in(suited);
      ScaleCoordinates coordinates = own.coordinates();
      boolean mayChange = changes < MOST_CHANGES;
      ascent =
          new ScaleSearch(own, tasks, algebra, progress)
              .climb(
                  coordinates.from(ascent.coordinates(), ascent.theta()),
                  theta ->
                      isKnown(known, coordinates, theta)
                          || (mayChange && !coordinates.suiting(theta).equals(suited)));
    }
    return ascent;
  }
}
