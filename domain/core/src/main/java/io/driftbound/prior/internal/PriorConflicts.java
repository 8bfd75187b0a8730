package io.driftbound.prior.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a posterior may have modes when priors that are not normal disagree with the data. Each
 * number with such a prior is either held at the prior's centre, at a cost to the likelihood, or
 * left where the data put it, at a cost to the prior. The sets of held numbers are searched best
 * first on a Gaussian likeness of the likelihood, which takes no pass over the rows.
 */
public final class PriorConflicts {
  /** A set this far under the best in log evidence is dropped. The likeness is only rough. */
  private static final double MARGIN = 100;

  /** The most sets that are weighed, and the multiplications that they may take. */
  private static final int MOST_SETS = 4096;

  private static final double MOST_WORK = 5e8;

  /** So many sds of the likelihood between it and the prior's centre make a valley. */
  private static final double APART = 3;

  /** A prior cannot hold its number against a slope of this much for each of its scales. */
  private static final double STRONGEST_PULL = 10;

  /** How many sets are offered beyond those that look like modes. */
  private static final int SPARE = 4;

  /** The share of the evidence that the modes which are not offered may have. */
  private static final double NEGLIGIBLE = 1e-3;

  private final List<PriorLaw> laws;
  private final double[] peak;
  private final Matrix covariance;
  private final DoubleUnaryOperator fall;
  private final LinearAlgebra algebra;
  private final int[] contested;
  private final List<Compromise> ranked;

  /**
   * One way to settle the conflict.
   *
   * @param held the numbers that are at their priors' centres
   * @param values all the numbers, with the others where the data then put them
   * @param isMode whether valleys seem to part it from the other ways
   */
  public record Compromise(BitSet held, double[] values, double logEvidence, boolean isMode) {}

  /**
   * Searches the sets.
   *
   * @param peak the numbers at the likelihood's own maximum, with any normal priors counted in it
   * @param covariance the inverse of its curvature there
   * @param witnesses how many observations fix an unknown scale, which can grow to excuse a poor
   *     fit; it is infinite if there is none
   */
  public PriorConflicts(
      List<PriorLaw> laws,
      double[] peak,
      Matrix covariance,
      double witnesses,
      LinearAlgebra algebra) {
    this.laws = laws;
    this.peak = peak;
    this.covariance = covariance;
    this.fall =
        square ->
            Double.isFinite(witnesses)
                ? witnesses * Math.log1p(square / witnesses) / 2
                : square / 2;
    this.algebra = algebra;
    this.contested = IntStream.range(0, laws.size()).filter(this::isContested).toArray();
    this.ranked = search();
  }

  private PriorLaw.Normal likeness(int j) {
    return laws.get(j).likeness().orElseThrow();
  }

  private double sd(int j) {
    return Math.sqrt(covariance.get(j, j));
  }

  /** Whether a number can lie outside its prior's core, and yet could be held in it. */
  private boolean isContested(int j) {
    if (laws.get(j).isGaussian()) {
      return false;
    }
    double gap = Math.abs(peak[j] - likeness(j).mean());
    return gap + APART * sd(j) > likeness(j).sd()
        && fall.applyAsDouble(Math.pow(gap / sd(j), 2)) + logPrior(j, peak[j]) < MARGIN;
  }

  /** The log of a prior's density about a value, over the likelihood's width. */
  private double logPrior(int j, double value) {
    double centre = likeness(j).mean();
    return laws.get(j).logDensity(centre + Math.hypot(value - centre, sd(j)))
        - laws.get(j).logDensity(centre)
        - Math.log(likeness(j).sd());
  }

  private List<Compromise> search() {
    Comparator<Compromise> bestFirst = Comparator.comparingDouble(one -> -one.logEvidence());
    Queue<Compromise> open = new PriorityQueue<>(bestFirst);
    Set<BitSet> seen = new HashSet<>();
    List<Compromise> found = new ArrayList<>();
    BitSet all = new BitSet();
    Arrays.stream(contested).forEach(all::set);
    double most = Math.min(MOST_SETS, MOST_WORK / Math.pow(contested.length, 3));
    List<BitSet> next = List.of(new BitSet(), all);
    while (true) {
      for (BitSet held : next) {
        if (seen.size() < Math.max(2, most) && seen.add(held)) {
          holding(held).ifPresent(open::add);
        }
      }
      if (open.isEmpty()) {
        break;
      }
      Compromise best = open.remove();
      found.add(best);
      next = Arrays.stream(contested).mapToObj(j -> flipped(best.held(), j)).toList();
    }
    found.sort(bestFirst);
    return found.stream()
        .filter(one -> one.logEvidence() > found.get(0).logEvidence() - MARGIN)
        .toList();
  }

  private static BitSet flipped(BitSet set, int j) {
    BitSet other = (BitSet) set.clone();
    other.flip(j);
    return other;
  }

  /** Conditions the Gaussian on some numbers being at their centres. */
  private Optional<Compromise> holding(BitSet held) {
    int[] places = held.stream().toArray();
    int m = places.length;
    if (m == 0) {
      return Optional.of(weighed(held, peak, 0, true));
    }
    return algebra
        .whitening(Matrix.of(m, m, (a, b) -> covariance.get(places[a], places[b])))
        .map(
            axes -> {
              double[] gaps =
                  axes.transposeTimes(
                      Vectors.of(m, a -> likeness(places[a]).mean() - peak[places[a]]));
              double[] pulls = axes.times(gaps);
              double square = Vectors.dot(gaps, gaps);
              double drop = fall.applyAsDouble(square);
              double[] values = peak.clone();
              double logLikelihood = -drop;
              boolean holds = true;
              for (int a = 0; a < m; a++) {
                Vectors.addScaled(values, pulls[a], covariance.row(places[a]));
                logLikelihood += Math.log(axes.get(a, a));
                holds &=
                    2 * drop * Math.abs(pulls[a]) * likeness(places[a]).sd()
                        <= STRONGEST_PULL * square;
              }
              return weighed(held, values, logLikelihood, holds);
            });
  }

  private Compromise weighed(BitSet held, double[] values, double logLikelihood, boolean holds) {
    int[] free = Arrays.stream(contested).filter(j -> !held.get(j)).toArray();
    return new Compromise(
        held,
        values,
        logLikelihood + Arrays.stream(free).mapToDouble(j -> logPrior(j, values[j])).sum(),
        holds
            && Arrays.stream(free)
                .allMatch(
                    j ->
                        Math.abs(values[j] - likeness(j).mean())
                            > Math.max(likeness(j).sd(), APART * sd(j))));
  }

  /** Up to so many that look like modes, a few others, and the likelihood's own maximum. */
  public List<Compromise> best(int most) {
    return Stream.of(
            ranked.stream().filter(Compromise::isMode).limit(most),
            ranked.stream().filter(one -> !one.isMode() && !one.held().isEmpty()).limit(SPARE),
            ranked.stream().filter(one -> !one.isMode() && one.held().isEmpty()))
        .flatMap(some -> some)
        .toList();
  }

  /** The numbers that differ among the modes, if so many of those leave out mass that matters. */
  public BitSet unsettledBy(int most) {
    List<Compromise> modes = ranked.stream().filter(Compromise::isMode).toList();
    DoubleUnaryOperator weight = log -> Math.exp(log - ranked.get(0).logEvidence());
    double whole = ranked.stream().mapToDouble(Compromise::logEvidence).map(weight).sum();
    double left = modes.stream().skip(most).mapToDouble(Compromise::logEvidence).map(weight).sum();
    BitSet unsettled = new BitSet();
    if (left > NEGLIGIBLE * whole) {
      for (Compromise mode : modes.subList(0, most + 1)) {
        BitSet changed = (BitSet) mode.held().clone();
        changed.xor(modes.get(0).held());
        unsettled.or(changed);
      }
    }
    return unsettled;
  }
}
