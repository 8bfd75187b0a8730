package io.driftbound.hmc.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.maps.internal.Maps;
import io.driftbound.maps.internal.Spreads;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tunes HMC for any density: its map and path length between windows, and its step size all along.
 * A few copies find the mass, and then they are doubled as the map improves and steps get cheaper.
 * The copies pool what they learn, so the windows are short.
 */
public final class HmcWarmUp {
  /** How many copies there are at the start, unless more are needed. */
  public static final int FIRST_COPIES = 8;

  /** How many copies are tuned by the end. */
  public static final int COPIES = 32;

  /** Repeated until the copies have stopped drifting. */
  private static final Window APPROACH = new Window(FIRST_COPIES, 8, new HmcKernel.Effort(20, 3));

  private static final int MOST_APPROACHES = 30;

  /** A window's first steps, which are not learnt from. */
  private static final int SETTLING = 4;

  /** A map is fitted after each. */
  private static final List<Window> WINDOWS =
      List.of(
          new Window(16, 12, new HmcKernel.Effort(20, 4)),
          new Window(16, 16, new HmcKernel.Effort(32, 5)),
          new Window(COPIES, 12, new HmcKernel.Effort(64, 6)),
          new Window(COPIES, 16, new HmcKernel.Effort(128, 8)));

  private static final Window LAST = new Window(COPIES, 10, new HmcKernel.Effort(256, 8));

  /** How often the windows start again because a map has led the copies to more mass. */
  private static final int MOST_RESTARTS = 3;

  /** What the steps are tuned to: their acceptance, less the share of them that were halved. */
  private static final double EASE = 0.82;

  private static final double LONGEST_STEP = 1.3;

  /** The longest path, in sds of the widest direction. Half a period would repeat every square. */
  private static final double PATH = 0.85 * Math.PI;

  private final Target target;
  private final Chart guess;
  private final LinearAlgebra algebra;
  private final RandomStream random;
  private final Progress progress;
  private Maps maps;
  private HmcKernel chain;
  private HmcKernel.Points state;
  private double level = Double.NEGATIVE_INFINITY;
  private Optional<Arrival> arrival = Optional.empty();

  private record Window(int copies, int steps, HmcKernel.Effort effort) {}

  /** A tuned chain whose copies have reached the target. */
  public record Tuned(HmcKernel chain, HmcKernel.Points state) {}

  /**
   * Where copies are once they have stopped drifting.
   *
   * @param points in the target's coordinates
   * @param spread a diagonal Gaussian about them
   */
  public record Arrival(double[][] points, Chart spread) {}

  /**
   * Starts the copies.
   *
   * @param guess coordinates in which the target may be about N(0, I)
   * @param starts points in those, each with a density
   */
  public HmcWarmUp(
      Target target,
      Chart guess,
      double[][] starts,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    this.target = target;
    this.guess = guess;
    this.algebra = algebra;
    this.maps = new Maps(target, guess, algebra);
    this.random = random;
    this.progress = progress;
    this.chain = new HmcKernel(target, guess, firstStep(), Math.PI, APPROACH.effort());
    this.state = chain.init(starts);
  }

  private double firstStep() {
    return 0.5 / Math.pow(target.dimension(), 0.25);
  }

  /** How much mass the copies have found, on a log scale. */
  double level() {
    return level;
  }

  /** The level beside which the mass at another counts for nothing. */
  double farAbove(double other) {
    return other + 3 * Visited.noise(target.dimension()) + 5;
  }

  /** Runs the copies until they stop drifting, unless they never do. */
  public Optional<Arrival> approach() {
    return approach(MOST_APPROACHES);
  }

  /** The same for at most so many windows. */
  Optional<Arrival> approach(int windows) {
    for (int w = 0; w < windows && arrival.isEmpty(); w++) {
      Visited visited = run(APPROACH, Double.POSITIVE_INFINITY);
      Scores scores = recall(visited, visited.strays().or(visited::isStuck));
      Chart spread = maps.simplest(scores);
      adopt(spread, scores);
      if (visited.level() < level + Visited.noise(target.dimension()) && visited.isAtRest()) {
        arrival = Optional.of(new Arrival(spread.outward(state.positions()), spread));
      }
      level = visited.level();
    }
    return arrival;
  }

  /**
   * Finishes the tuning, for at least so many copies.
   *
   * @param joiners points with mass, each of which gets one of the copies that are added
   */
  Tuned tune(int copies, double[][] joiners) {
    for (int restarts = 0;
        !learn(restarts == 0 ? joiners : new double[0][], restarts < MOST_RESTARTS);
        restarts++) {
      arrival = Optional.empty();
      maps = new Maps(target, guess, algebra);
      approach();
    }
    grow(copies, new double[0][]);
    run(LAST, Double.POSITIVE_INFINITY);
    return new Tuned(chain, state.afresh());
  }

  /** Whether the windows were run to their end, and not left for much more mass. */
  private boolean learn(double[][] joiners, boolean mayLeave) {
    List<Scores> last = List.of();
    for (Window window : WINDOWS) {
      grow(window.copies(), last.isEmpty() ? joiners : new double[0][]);
      double beyond = mayLeave ? farAbove(level) : Double.POSITIVE_INFINITY;
      Visited visited = run(window, beyond);
      level = visited.level();
      if (level > beyond) {
        double[][] positions = state.positions();
        state =
            chain.init(
                Arrays.stream(visited.ranked())
                    .limit(FIRST_COPIES)
                    .mapToObj(c -> positions[c])
                    .toArray(double[][]::new));
        adopt(maps.simplest(visited.scores()), visited.scores());
        return false;
      }
      Scores scores = recall(visited, visited.strays());
      Scores pooled = Scores.joined(Stream.concat(last.stream(), Stream.of(scores)).toList());
      adopt(maps.best(pooled), pooled);
      last = List.of(scores);
    }
    return true;
  }

  /** Adds copies of the copies, which part from them within a few steps. */
  private void grow(int copies, double[][] joiners) {
    double[][] now = state.positions();
    double[][] joining = chain.map().inward(joiners);
    int more =
        Math.max(
            copies - now.length,
            joiners.length + Math.floorMod(-now.length - joiners.length, Maps.HELD_OUT));
    if (more > 0) {
      double[][] all = Arrays.copyOf(now, now.length + more);
      for (int c = 0; c < more; c++) {
        all[now.length + c] = c < joining.length ? joining[c] : now[c % now.length];
      }
      state = chain.init(all);
    }
  }

  /** Takes a window's steps while tuning their size, but stops once the copies pass a level. */
  private Visited run(Window window, double beyond) {
    chain = chain.with(window.effort());
    List<HmcKernel.Points> seen = new ArrayList<>();
    for (int i = 0; i < window.steps(); i++) {
      progress.report("Tuning HMC", 0, 0);
      state = chain.step(state, random);
      seen.add(state);
      double ease = Math.max(0, state.acceptance() - state.splitShare());
      // Steps that are nearly all accepted may be far too small, and that gain would be slow.
      double factor = ease > 0.98 ? 1.6 : Math.exp((ease - EASE) * 2.5 / Math.sqrt(2.0 + i));
      chain = chain.withStepTimes(Math.min(LONGEST_STEP / chain.stepSize(), factor));
      if (Double.isFinite(beyond) && seen.size() % Visited.RECENT == 0) {
        Visited recent =
            Visited.of(seen.subList(seen.size() - Visited.RECENT, seen.size()), chain.map());
        if (recent.level() > beyond) {
          return recent;
        }
      }
    }
    Visited visited = Visited.of(seen.subList(SETTLING, seen.size()), chain.map());
    return visited;
  }

  /** Each stray joins one of the highest copies, and takes over its past. */
  private Scores recall(Visited visited, IntPredicate strays) {
    int[] ranked = visited.ranked();
    int copies = visited.copies();
    int[] leaders =
        IntStream.range(0, copies)
            .map(c -> strays.test(c) ? ranked[c % (copies / 4 + 1)] : c)
            .toArray();
    double[][] positions = state.positions();
    state = chain.init(Arrays.stream(leaders).mapToObj(c -> positions[c]).toArray(double[][]::new));
    return visited
        .scores()
        .at(
            IntStream.range(0, visited.scores().size())
                .map(s -> s - s % copies + leaders[s % copies])
                .toArray());
  }

  /** Moves the copies into a map's coordinates, with paths that span its widest direction. */
  private void adopt(Transformation map, Scores scores) {
    double[][] positions = chain.map().outward(state.positions());
    double path = PATH * Math.max(1, Spreads.widestSd(map.inward(scores.points())));
    chain =
        new HmcKernel(
            target, map, Math.max(chain.stepSize(), firstStep() / 5), path, chain.effort());
    state = chain.init(map.inward(positions));
  }
}
