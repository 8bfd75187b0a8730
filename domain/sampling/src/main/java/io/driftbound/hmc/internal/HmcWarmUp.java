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

  /** Scouts that start from an approximation are to show its error quickly, and halve no step. */
  private static final HmcKernel.Effort SCOUTING = new HmcKernel.Effort(10, 0);

  /** A path of so many steps shows that no map here suits the target. */
  private static final double SLOW = 50;

  /** How often the windows start again because a map has led the copies to more mass. */
  private static final int MOST_RESTARTS = 3;

  /** What the steps are tuned to: their acceptance, less the share of them that were halved. */
  private static final double EASE = 0.82;

  private static final double LONGEST_STEP = 2.2;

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
  private boolean learnt;

  /** Points with mass, in the target's coordinates, each of which is to get a copy. */
  private List<double[]> guests = new ArrayList<>();

  private record Window(int copies, int steps, HmcKernel.Effort effort) {
    int settling() {
      return Math.min(SETTLING, steps / 2);
    }
  }

  /** Hears of each step that the copies take. */
  @FunctionalInterface
  public interface Observer {
    /** Takes the kernel that made the step, and where it led in that one's coordinates. */
    void after(HmcKernel kernel, HmcKernel.Points state);
  }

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
  public Optional<Arrival> approach(int windows) {
    for (int w = 0; w < windows && arrival.isEmpty(); w++) {
      Visited visited = run(APPROACH);
      Scores all = visited.scores();
      Scores scores = recall(visited, all, visited.strays().or(visited::isStuck));
      Chart spread = maps.simplest(scores);
      adopt(spread, scores);
      if (visited.level() < level + Visited.noise(target.dimension()) && Visited.isAtRest(all)) {
        arrival = Optional.of(new Arrival(positions(), spread));
      }
      level = visited.level();
    }
    return arrival;
  }

  /** Takes so many short steps, and then learns a linear map from them. No copy is recalled. */
  public void scout(int steps, Observer observer) {
    Visited visited = run(new Window(0, steps, SCOUTING), Double.POSITIVE_INFINITY, observer);
    Scores scores = visited.scores();
    level = visited.level();
    adopt(maps.linear(scores), scores);
  }

  /**
   * The one of two warm-ups that has found far more mass. If neither has, it is this, and the
   * other's copies will join its own, so that R-hat shows if they stay apart.
   */
  public HmcWarmUp meet(HmcWarmUp other) {
    if (other.level > farAbove(level)) {
      return other;
    }
    if (other.arrival.isPresent() && !(level > farAbove(other.level))) {
      Stream.of(other.positions()).limit(FIRST_COPIES).forEach(guests::add);
    }
    return this;
  }

  /** Whether it has learnt its map. */
  boolean isLearnt() {
    return learnt;
  }

  /** Whether its paths need very many steps. */
  public boolean isSlow() {
    return chain.longestPath() / chain.stepSize() > SLOW;
  }

  private double[][] positions() {
    return chain.map().outward(state.positions());
  }

  /**
   * Finishes the tuning, for at least so many copies.
   *
   * @param joiners points with mass, each of which gets one of the copies that are added
   */
  Tuned tune(int copies, double[][] joiners) {
    guests.addAll(List.of(joiners));
    if (!learnt || !guests.isEmpty()) {
      learn();
    }
    grow(copies, new double[0][]);
    run(LAST);
    return new Tuned(chain, state.afresh());
  }

  /** Learns the map, which may lead the copies to more mass, and says where they then are. */
  public Arrival learn() {
    for (int restarts = 0; !runWindows(restarts < MOST_RESTARTS); restarts++) {
      arrival = Optional.empty();
      learnt = false;
      maps = new Maps(target, guess, algebra);
      approach();
    }
    learnt = true;
    return arrival.orElseThrow();
  }

  /** Whether the windows were run to their end, and not left for much more mass. */
  private boolean runWindows(boolean mayLeave) {
    List<Scores> last = List.of();
    for (Window window : learnt ? WINDOWS.subList(WINDOWS.size() - 1, WINDOWS.size()) : WINDOWS) {
      grow(window.copies(), guests.toArray(double[][]::new));
      guests = new ArrayList<>();
      double beyond = mayLeave ? farAbove(level) : Double.POSITIVE_INFINITY;
      Visited visited = run(window, beyond, (kernel, next) -> {});
      level = visited.level();
      if (level > beyond) {
        double[][] positions = state.positions();
        state =
            chain.init(
                Arrays.stream(visited.ranked())
                    .limit(FIRST_COPIES)
                    .mapToObj(c -> positions[c])
                    .toArray(double[][]::new));
        Scores recent = visited.scores(Visited.RECENT);
        adopt(maps.simplest(recent), recent);
        return false;
      }
      Scores scores = recall(visited, visited.scores(), visited.strays());
      Scores pooled = Scores.joined(Stream.concat(last.stream(), Stream.of(scores)).toList());
      adopt(maps.best(pooled), pooled);
      last = scores.size() < Visited.mostPoints(target.dimension()) ? List.of(scores) : List.of();
      arrival = Optional.of(new Arrival(positions(), maps.simplest(scores)));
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

  private Visited run(Window window) {
    return run(window, Double.POSITIVE_INFINITY, (kernel, next) -> {});
  }

  /** Takes a window's steps while tuning their size, but stops once the copies pass a level. */
  private Visited run(Window window, double beyond, Observer observer) {
    chain = chain.with(window.effort());
    Visited visited = new Visited(state, chain.map());
    for (int i = 0; i < window.steps(); i++) {
      progress.report("Tuning HMC", 0, 0);
      state = chain.step(state, random);
      observer.after(chain, state);
      if (i == window.settling()) {
        visited = new Visited(state, chain.map());
      } else {
        visited.add(state);
      }
      double ease = Math.max(0, state.acceptance() - state.splitShare());
      // Steps that are nearly all accepted may be far too small, and that gain would be slow.
      double factor = ease > 0.98 ? 1.6 : Math.exp((ease - EASE) * 2.5 / Math.sqrt(2.0 + i));
      chain = chain.withStepTimes(Math.min(LONGEST_STEP / chain.stepSize(), factor));
      if (Double.isFinite(beyond) && (i + 1) % Visited.RECENT == 0 && visited.level() > beyond) {
        break;
      }
    }
    return visited;
  }

  /** Each stray joins one of the highest copies, and takes over its past among some scores. */
  private Scores recall(Visited visited, Scores scores, IntPredicate strays) {
    int[] ranked = visited.ranked();
    int copies = visited.copies();
    int[] leaders =
        IntStream.range(0, copies)
            .map(c -> strays.test(c) ? ranked[c % (copies / 4 + 1)] : c)
            .toArray();
    state = state.at(leaders);
    return scores.at(
        IntStream.range(0, scores.size()).map(s -> s - s % copies + leaders[s % copies]).toArray());
  }

  /** Moves the copies into a map's coordinates, with paths that span its widest direction. */
  private void adopt(Transformation map, Scores scores) {
    double[][] positions = positions();
    double path = PATH * Math.max(1, Spreads.widestSd(map.inward(scores.points())));
    chain =
        new HmcKernel(
            target, map, Math.max(chain.stepSize(), firstStep() / 5), path, chain.effort());
    state = chain.init(map.inward(positions));
  }
}
