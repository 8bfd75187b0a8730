package io.driftbound.modes.internal;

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

  private final Deque<Pair> pairs = new ArrayDeque<>();
  private double[] start;
  private double[] position;
  private double value;
  private double[] gradient;
  private double[] direction;
  private double length;

  /** The most that a coordinate may move. It grows slowly, since wild points can hang a solver. */
  private double trust = 1;

  private int failures;
  private int stepsLeft;
  private boolean level;

  /** A step, and by how much the gradient fell along it. */
  private record Pair(double[] step, double[] fall, double curvature) {}

  Climber(double[] start, double value, double[] gradient, int mostSteps) {
    this.start = start;
    this.position = start;
    this.value = value;
    this.gradient = gradient;
    this.stepsLeft = mostSteps;
    this.direction = gradient;
    this.level = Vectors.norm(gradient) == 0;
    this.length = trust / largest(gradient);
  }

  /** Counts this ascent as the rest of an earlier one, which had stopped on a saddle. */
  void continueFrom(Climber earlier) {
    start = earlier.start;
  }

  double[] start() {
    return start;
  }

  double[] position() {
    return position;
  }

  double value() {
    return value;
  }

  boolean isClimbing() {
    return !level && stepsLeft > 0 && failures < MOST_FAILURES;
  }

  /**
   * Whether it stopped because the ground was level, and not because it was stuck or out of steps.
   */
  boolean isLevel() {
    return level;
  }

  /** The point that it wants evaluated. */
  double[] next() {
    return Vectors.plus(position, length, direction);
  }

  /** Takes the result at that point. */
  void observe(double there, double[] gradientThere) {
    stepsLeft--;
    double expected = length * Vectors.dot(gradient, direction);
    double rise = there - value;
    if (rise >= 1e-4 * expected) {
      advance(there, gradientThere, rise);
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
    gradient = gradientThere;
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
