package io.driftbound.target.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.NamedDensity;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A user's density, held to its contract. It is never shown a point that is not finite, and
 * wherever it has no value the log density is minus infinity and the gradient is NaN.
 */
public final class CheckedDensity implements NamedDensity {
  private static final int MOST_COORDINATES = 200_000;
  private static final int MOST_NAMES = 200_000;

  private final NamedDensity density;
  private final int dimension;
  private final List<String> names;
  private long evaluations;
  private boolean asking;

  /** Refuses a density whose sizes and names do not agree, or pass a limit. */
  public CheckedDensity(NamedDensity density) {
    this.density = density;
    this.dimension = density.dimension();
    if (dimension < 1 || dimension > MOST_COORDINATES) {
      throw new InputException(
          "The model has "
              + Words.count(dimension)
              + " coordinates, but must have from 1 to "
              + Words.count(MOST_COORDINATES)
              + "."
              + (dimension < 1
                  ? ""
                  : " Integrate some out, or certify a smaller part of the data."));
    }
    this.names = List.copyOf(density.names());
    if (names.isEmpty() || names.size() > MOST_NAMES) {
      throw new InputException(
          "The model has "
              + Words.count(names.size())
              + " named values, but must have from 1 to "
              + Words.count(MOST_NAMES)
              + ". In Stan, move transformed parameters that you do not report into the model"
              + " block.");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(
            "The model names two values '" + name + "'. Give each its own name.");
      }
    }
    if (!density.constrains()) {
      requireSize(
          "names, which are its coordinates' unless it constrains them", names.size(), dimension);
    }
    density
        .start()
        .ifPresent(start -> requireSize("numbers in its start", start.length, dimension));
  }

  /**
   * Asks the density, unless it was cut off in an answer, which it might give to the next question.
   */
  private <T> T ask(Supplier<T> question) {
    if (asking) {
      throw new InputException("The model was stopped in the middle of a reply.");
    }
    asking = true;
    T answer = question.get();
    asking = false;
    return answer;
  }

  /** At how many points the density has been evaluated. */
  public long evaluations() {
    return evaluations;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean constrains() {
    return density.constrains();
  }

  @Override
  public Optional<double[]> start() {
    return density.start().map(double[]::clone);
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    double[] logs = Vectors.of(points.length, s -> Double.NEGATIVE_INFINITY);
    double[][] gradients = new double[points.length][];
    int[] asked = finite(points);
    if (asked.length > 0) {
      evaluations += asked.length;
      Evaluation found = ask(() -> density.evaluate(copies(points, asked)));
      requireSize("log densities", found.logDensities().length, asked.length);
      requireSize("gradients", found.gradients().length, asked.length);
      for (int i = 0; i < asked.length; i++) {
        if (Double.isFinite(found.logDensities()[i])) {
          double[] gradient = found.gradients()[i];
          requireSize("entries in a gradient", gradient.length, dimension);
          if (Double.isFinite(Vectors.norm(gradient))) {
            logs[asked[i]] = found.logDensities()[i];
            gradients[asked[i]] = gradient.clone();
          }
        }
      }
    }
    return new Evaluation(logs, filled(gradients, dimension));
  }

  /** The coordinates themselves unless the density constrains; NaN where there are no values. */
  @Override
  public double[][] constrain(double[][] points) {
    if (!density.constrains()) {
      return points;
    }
    double[][] values = new double[points.length][];
    int[] asked = finite(points);
    if (asked.length > 0) {
      double[][] found = ask(() -> density.constrain(copies(points, asked)));
      requireSize("lists of values", found.length, asked.length);
      for (int i = 0; i < asked.length; i++) {
        requireSize("values for its names", found[i].length, names.size());
        values[asked[i]] = found[i];
      }
    }
    return filled(values, names.size());
  }

  /** One that does not constrain has its points in its values. */
  @Override
  public boolean unconstrains() {
    return !density.constrains() || density.unconstrains();
  }

  /** Each point is all finite, or else all NaN. */
  @Override
  public double[][] unconstrain(double[][] values) {
    double[][] points = new double[values.length][];
    if (unconstrains() && values.length > 0) {
      double[][] given = copies(values, IntStream.range(0, values.length).toArray());
      double[][] found = density.constrains() ? ask(() -> density.unconstrain(given)) : given;
      requireSize("points for rows of values", found.length, values.length);
      Arrays.stream(found).forEach(x -> requireSize("coordinates in a point", x.length, dimension));
      Arrays.stream(finite(found)).forEach(s -> points[s] = found[s]);
    }
    return filled(points, dimension);
  }

  private static int[] finite(double[][] points) {
    return IntStream.range(0, points.length)
        .filter(s -> Double.isFinite(Vectors.norm(points[s])))
        .toArray();
  }

  private static double[][] copies(double[][] points, int[] chosen) {
    return Arrays.stream(chosen).mapToObj(s -> points[s].clone()).toArray(double[][]::new);
  }

  private static double[][] filled(double[][] rows, int length) {
    for (int s = 0; s < rows.length; s++) {
      if (rows[s] == null) {
        rows[s] = Vectors.of(length, j -> Double.NaN);
      }
    }
    return rows;
  }

  private static void requireSize(String what, int found, int wanted) {
    if (found != wanted) {
      throw new InputException(
          "The model gave "
              + found
              + " "
              + what
              + ", where "
              + wanted
              + (wanted == 1 ? " was" : " were")
              + " expected.");
    }
  }
}
