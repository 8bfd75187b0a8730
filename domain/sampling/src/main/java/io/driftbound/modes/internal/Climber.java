package io.driftbound.modes.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * One ascent by limited-memory BFGS. It asks for one point at a time, so many can share a batch.
 */
final class Climber {
  private static final int MEMORY = 20;

  /** A rise that is this small, and is expected to be followed by no larger, ends the ascent. */
  private static final double LEVEL = 1e-8;

  private static final int MOST_FAILURES = 16;

  /** Near a mode the gradient shrinks. One that has grown so many times is down a funnel. */
  private static final double STEEP = 1e4;

  /** Such an ascent has this many steps to level out. */
  private static final int PATIENCE = 160;

  private static final double FAR = 8;

  /** About the most numbers of its way that are kept. */
  private static final int MOST_KEPT = 1_000_000;

  private final Deque<Pair> pairs = new ArrayDeque<>();

  /** The coordinates in which it climbs. Its callers see only the model's own. */
  private final Chart chart;

  private final int mostSteps;
  private double[] start;
  private double[] position;
  private double value;
  private double[] gradient;
  private double[] direction;
  private double length;

  /** The most that a coordinate may move. It grows slowly, since wild points can hang a solver. */
  private double trust;

  private int failures;
  private int steps;
  private boolean level;
  private double gentlest = Double.POSITIVE_INFINITY;

  /**
   * The points of its way that had more mass about them than any before, and not far less than the
   * last.
   */
  private final Deque<Foothill> foothills = new ArrayDeque<>();

  /** A point with the log of the mass about it, by the curvature along the step to it. */
  record Foothill(double[] point, double logMass) {}

  /** A step, and by how much the gradient fell along it. */
  private record Pair(double[] step, double[] fall, double curvature) {}

  Climber(double[] start, double value, double[] gradient, int mostSteps) {
    this(Chart.identity(start.length).at(start), start, value, gradient, mostSteps);
  }

  /** An ascent in a chart, whose first step goes a small part of the way to that one's origin. */
  Climber(Chart chart, double[] start, double value, double[] gradient, int mostSteps) {
    this.chart = chart;
    this.start = start;
    foothills.add(new Foothill(start, Double.NEGATIVE_INFINITY));
    this.position = chart.inward(new double[][] {start})[0];
    this.value = value;
    this.gradient = chart.pull(new double[][] {gradient})[0];
    this.mostSteps = mostSteps;
    this.direction = this.gradient;
    this.level = Vectors.norm(gradient) == 0;
    this.trust = Math.max(1, largest(position) / 8);
    this.length = trust / largest(direction);
  }

  /** How many points it has tried. */
  int steps() {
    return steps;
  }

  /** Counts this ascent as the rest of an earlier one, which had stopped on a saddle. */
  void continueFrom(Climber earlier) {
    start = earlier.start;
  }

  double[] start() {
    return start;
  }

  /** Where it first came near the most mass that it passed, before any funnel drew it in. */
  Foothill foothill() {
    return foothills.getFirst();
  }

  double[] position() {
    return chart.outward(new double[][] {position})[0];
  }

  double value() {
    return value;
  }

  boolean isClimbing() {
    return !level
        && steps < mostSteps
        && failures < MOST_FAILURES
        && !(steps > PATIENCE && isInAFunnel());
  }

  /** Whether it has gone far, and its gradient has only grown. */
  boolean isInAFunnel() {
    return Vectors.norm(gradient) > STEEP * gentlest && isFar();
  }

  /** Whether it has moved some coordinate much further than the starts are spread. */
  boolean isFar() {
    return largest(Vectors.minus(position(), start)) > FAR;
  }

  /**
   * Whether it stopped because the ground was level, and not because it was stuck or out of steps.
   */
  boolean isLevel() {
    return level;
  }

  /** The point that it wants evaluated. */
  double[] next() {
    return chart.outward(new double[][] {Vectors.plus(position, length, direction)})[0];
  }

  /** Takes the result at that point. */
  void observe(double there, double[] gradientThere) {
    steps++;
    double expected = length * Vectors.dot(gradient, direction);
    double rise = there - value;
    if (rise >= 1e-4 * expected) {
      advance(there, chart.pull(new double[][] {gradientThere})[0], rise);
    } else if (expected < LEVEL + 100 * Math.ulp(value)) {
      level = true;
    } else {
      failures++;
      length *= Math.max(0.1, Math.min(0.5, expected / (2 * (expected - rise))));
    }
  }

  private void advance(double there, double[] gradientThere, double rise) {
    double[] step = Vectors.scaled(length, direction);
    double[] fall = Vectors.minus(gradient, gradientThere);
    double curvature = Vectors.dot(step, fall);
    boolean concave = curvature > 1e-12 * Vectors.norm(step) * Vectors.norm(fall);
    if (concave) {
      pairs.addFirst(new Pair(step, fall, curvature));
      if (pairs.size() > MEMORY) {
        pairs.removeLast();
      }
    }
    trust = Math.max(trust, 2 * largest(step));
    position = Vectors.plus(position, step);
    value = there;
    double logMass = there + step.length / 2.0 * Math.log(curvature / Vectors.dot(fall, fall));
    if (concave && logMass > foothills.getLast().logMass()) {
      if (foothills.size() > Math.max(1, MOST_KEPT / step.length)) {
        foothills.removeLast();
      }
      foothills.add(new Foothill(position(), logMass));
      foothills.removeIf(earlier -> earlier.logMass() < logMass - 3.0 * step.length);
    }
    gradient = gradientThere;
    gentlest = Math.min(gentlest, Vectors.norm(gradient));
    failures = 0;
    direction = newtonStep();
    double slope = Vectors.dot(gradient, direction);
    level = !(slope > 0) || (rise < LEVEL && slope < LEVEL);
    // Where the ground bends upwards the model of it is no guide, so the stride doubles.
    length =
        Math.min(trust / largest(direction), concave ? 1 : 2 * largest(step) / largest(direction));
  }

  /** The two-loop recursion. */
  private double[] newtonStep() {
    double[] step = gradient.clone();
    if (pairs.isEmpty()) {
      return step;
    }
    double[] parts = new double[pairs.size()];
    int k = 0;
    for (Pair pair : pairs) {
      parts[k] = Vectors.dot(pair.step(), step) / pair.curvature();
      Vectors.addScaled(step, -parts[k++], pair.fall());
    }
    Pair last = pairs.getFirst();
    step = Vectors.scaled(last.curvature() / Vectors.dot(last.fall(), last.fall()), step);
    for (Iterator<Pair> older = pairs.descendingIterator(); older.hasNext(); ) {
      Pair pair = older.next();
      Vectors.addScaled(
          step, parts[--k] - Vectors.dot(pair.fall(), step) / pair.curvature(), pair.step());
    }
    return step;
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }
}
