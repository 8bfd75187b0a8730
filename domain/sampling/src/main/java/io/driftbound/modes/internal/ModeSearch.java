package io.driftbound.modes.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Climbs from a model's start and from random points, all in one batch. It steps off saddles, and
 * starts more ascents while a mode has been reached only once, since others may then be unseen.
 */
final class ModeSearch {
  private static final int STARTS = 16;
  private static final int MOST_WAVES = 4;
  private static final int MOST_SADDLES = 4;

  /** After each so many steps, the lower half of the ascents stop, as long as a few are left. */
  private static final int STAGE = 80;

  private static final int FEWEST_LEFT = 2;

  /**
   * An ascent from a further start stops after so many steps, if it is still far under a known
   * mode.
   */
  private static final int PROBATION = 15;

  /** Surveys are costly, so only so many may end in no mode. */
  private static final int MOST_FAULTS = 4;

  /**
   * Past so many coordinates, an ascent that is still crawling under a known mode is not worth one.
   */
  private static final int MANY = 100;

  /** Minus the log of the least share of the evidence that matters, a millionth. */
  static final double NEGLIGIBLE = Math.log(1e6);

  private final NamedDensity density;
  private final LinearAlgebra algebra;
  private final RandomStream random;
  private final Progress progress;
  private final List<Summit.Peak> peaks = new ArrayList<>();
  private final IdentityHashMap<Summit.Peak, Integer> visits = new IdentityHashMap<>();
  private final List<Fault> faults = new ArrayList<>();
  private final List<Climber> started = new ArrayList<>();
  private final List<Climber> climbing = new ArrayList<>();
  private final List<Climber> ended = new ArrayList<>();
  private int saddles;

  /** An ascent that ended at no mode. */
  record Fault(Climber climber, Summit summit) {}

  ModeSearch(NamedDensity density, LinearAlgebra algebra, RandomStream random, Progress progress) {
    this.density = density;
    this.algebra = algebra;
    this.random = random;
    this.progress = progress;
  }

  /** Starts ascents, or says that the density has no value anywhere that was tried. */
  private void start(double[][] starts, int count) {
    launch(starts, count, 2);
    for (double radius : new double[] {2, 2, 0.5, 0.1, 10, 100}) {
      if (climbing.size() < count / 4) {
        launch(new double[0][], count, radius);
      }
    }
    if (climbing.isEmpty()) {
      throw new InputException(
          "The model has no finite log density and gradient at its start, or at any of "
              + 7 * count
              + " random points. Check it and its data, or give it a start nearer its mass.");
    }
    started.addAll(climbing);
  }

  /** Only climbs, from fewer starts, and gives the ascents highest first. It takes no Hessian. */
  List<Climber> ascend(double[]... starts) {
    start(starts, STARTS / 4);
    for (int steps = 1; !climbing.isEmpty(); steps++) {
      advance(steps);
      climbing.removeIf(climber -> !climber.isClimbing());
    }
    return started.stream().sorted(Comparator.comparingDouble(one -> -one.value())).toList();
  }

  /** Searches from some starts, and from random ones. */
  void run(double[]... starts) {
    start(starts, STARTS);
    climb(Integer.MAX_VALUE);
    for (int wave = 1;
        wave < MOST_WAVES
            && peaks().size() > 1
            && peaks().stream().anyMatch(peak -> visits.getOrDefault(peak, 0) < 2);
        wave++) {
      launch(new double[0][], STARTS, 2);
      climb(Integer.MAX_VALUE);
    }
  }

  /**
   * Searches on from further points.
   *
   * @param found the density there
   * @param chart coordinates in which it is thought to be about N(0, I)
   */
  void runFrom(double[][] points, Target.Evaluation found, Chart chart) {
    for (int s = 0; s < points.length; s++) {
      if (Double.isFinite(found.logDensities()[s])) {
        climbing.add(
            new Climber(
                chart, points[s], found.logDensities()[s], found.gradients()[s], 2 * STAGE));
      }
    }
    climb(PROBATION);
  }

  /** Whether some ascent rose above every mode, as one does down a funnel. */
  boolean ranAway() {
    return peaks.isEmpty()
        || faults.stream().anyMatch(fault -> fault.climber().value() > peaks().get(0).value());
  }

  /** The modes that matter, highest first. */
  List<Summit.Peak> peaks() {
    double most = peaks.stream().mapToDouble(Summit.Peak::logEvidence).max().orElse(0);
    return peaks.stream()
        .filter(peak -> peak.logEvidence() > most - NEGLIGIBLE)
        .sorted(Comparator.comparingDouble(peak -> -peak.value()))
        .toList();
  }

  /** The ascents that ended at no mode, highest first. */
  List<Fault> faults() {
    return faults.stream()
        .sorted(Comparator.comparingDouble(fault -> -fault.climber().value()))
        .toList();
  }

  /** The first starts at which the density has a value. */
  List<double[]> starts() {
    return started.stream().map(Climber::start).toList();
  }

  /** The foothills of the first ascents, best first. */
  List<double[]> foothills() {
    return started.stream()
        .map(Climber::foothill)
        .sorted(Comparator.comparingDouble(foothill -> -foothill.logMass()))
        .map(Climber.Foothill::point)
        .toList();
  }

  private void launch(double[][] given, int more, double radius) {
    int d = density.dimension();
    double[][] points = Arrays.copyOf(given, given.length + more);
    for (int s = given.length; s < points.length; s++) {
      points[s] = Vectors.of(d, j -> radius * (2 * random.uniform() - 1));
    }
    Target.Evaluation found = density.evaluate(points);
    for (int s = 0; s < points.length; s++) {
      if (Double.isFinite(found.logDensities()[s])) {
        climbing.add(
            new Climber(
                points[s],
                found.logDensities()[s],
                found.gradients()[s],
                Math.min(2000, 400 + 20 * d)));
      }
    }
  }

  private void climb(int probation) {
    for (int steps = 0; !climbing.isEmpty() || !ended.isEmpty(); ) {
      climbing.removeIf(climber -> climber.steps() >= probation && isTooLow(climber));
      climbing.stream().filter(climber -> !climber.isClimbing()).forEach(ended::add);
      climbing.removeAll(ended);
      peaks.forEach(this::gather);
      Optional<Climber> highest = ended.stream().max(Comparator.comparingDouble(Climber::value));
      // An end under an ascent that is still going may turn out too low to be worth a survey.
      if (highest.isPresent()
          && climbing.stream().allMatch(other -> other.value() < highest.get().value() + 1)) {
        ended.remove(highest.get());
        survey(highest.get());
      } else if (!climbing.isEmpty()) {
        advance(++steps);
      }
    }
  }

  /** Takes every ascent one step, which is the one with this number. */
  private void advance(int steps) {
    progress.report("Finding the modes", 0, 0);
    Target.Evaluation found =
        density.evaluate(climbing.stream().map(Climber::next).toArray(double[][]::new));
    for (int c = 0; c < climbing.size(); c++) {
      climbing.get(c).observe(found.logDensities()[c], found.gradients()[c]);
    }
    if (steps % STAGE == 0) {
      climbing.sort(Comparator.comparingDouble(climber -> -climber.value()));
      int left = Math.min(climbing.size(), Math.max(FEWEST_LEFT, climbing.size() / 2));
      climbing.subList(left, climbing.size()).clear();
    }
  }

  /** A mode this much lower would have to be thousands of times as wide to matter. */
  private boolean isTooLow(Climber climber) {
    return peaks.stream()
        .anyMatch(
            peak -> climber.value() < peak.value() - NEGLIGIBLE - 20 - 2.0 * density.dimension());
  }

  /** Stops the ascents that have come near a known mode and lie on its parabola. */
  private void gather(Summit.Peak peak) {
    double near = Math.max(1, density.dimension() / 4.0);
    List<Climber> high =
        Stream.concat(climbing.stream(), ended.stream())
            .filter(climber -> climber.value() > peak.value() - near)
            .toList();
    double[][] offsets =
        peak.laplace().inward(high.stream().map(Climber::position).toArray(double[][]::new));
    for (int c = 0; c < offsets.length; c++) {
      double square = Vectors.dot(offsets[c], offsets[c]);
      if (square < near
          && Math.abs(peak.value() - square / 2 - high.get(c).value()) < square / 4 + 0.05) {
        visits.merge(peak, 1, Integer::sum);
        climbing.remove(high.get(c));
        ended.remove(high.get(c));
      }
    }
  }

  private boolean isWorthSurveying(Climber climber) {
    // Once one ascent has run away, another that is still rising has very likely followed it.
    boolean follows =
        !climber.isLevel()
            && faults.stream().anyMatch(fault -> !fault.climber().isLevel())
            && ranAway();
    boolean isLong =
        !climber.isLevel()
            && density.dimension() > MANY
            && !peaks.isEmpty()
            && climber.value() < peaks().get(0).value();
    return !isTooLow(climber)
        && !follows
        && !isLong
        && faults.size() < (climber.isLevel() ? 2 : 1) * MOST_FAULTS;
  }

  private void survey(Climber climber) {
    if (!isWorthSurveying(climber)) {
      return;
    }
    // Down a funnel a Hessian is lost in rounding, and so is not worth its cost.
    Summit summit =
        climber.isInAFunnel()
            ? new Summit.Slope(
                climber.start(),
                Vectors.minus(climber.position(), climber.start()),
                Vectors.of(density.dimension(), j -> 1))
            : Survey.of(density, climber.position(), algebra);
    if (summit instanceof Summit.Peak peak) {
      Summit.Peak same =
          peaks.stream()
              .filter(
                  known ->
                      Vectors.norm(
                              known.laplace().inward(new double[][] {peak.laplace().origin()})[0])
                          < 0.5)
              .findFirst()
              .orElse(peak);
      if (visits.merge(same, 1, Integer::sum) == 1) {
        peaks.add(peak);
      }
    } else if (summit instanceof Summit.Saddle saddle && saddles++ < MOST_SADDLES) {
      int before = climbing.size();
      launch(
          new double[][] {
            Vectors.plus(saddle.point(), saddle.step()),
            Vectors.minus(saddle.point(), saddle.step())
          },
          0,
          0);
      climbing.subList(before, climbing.size()).forEach(next -> next.continueFrom(climber));
    } else if (summit instanceof Summit.Saddle saddle) {
      // Just beside a bent ridge the density curves upwards along it, so saddles never end there.
      faults.add(
          new Fault(
              climber, new Summit.Ridge(saddle.point(), saddle.step(), saddle.scales(), false)));
    } else {
      faults.add(new Fault(climber, summit));
    }
  }
}
