package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A monotone change of one coordinate, of any shape. The log of its slope is linear between evenly
 * spaced knots, and level beyond them.
 *
 * @param places the image of each knot
 * @param logSlopes the log of the slope there
 */
record Warp(int coordinate, double[] places, double[] logSlopes) implements Transformation {
  static final int KNOTS = 41;
  private static final double SPACING = 0.25;

  /** Where a knot is. The middle one is at 0. */
  static double knot(int k) {
    return SPACING * (k - (KNOTS - 1) / 2.0);
  }

  /** The warp with these slopes that takes 0 to a place. */
  static Warp of(int coordinate, double middle, double[] logSlopes) {
    double[] places = new double[KNOTS];
    Warp warp = new Warp(coordinate, places, logSlopes);
    for (int k = 1; k < KNOTS; k++) {
      places[k] = warp.image(k - 1, SPACING);
    }
    double shift = middle - places[KNOTS / 2];
    return new Warp(coordinate, Vectors.of(KNOTS, k -> places[k] + shift), logSlopes);
  }

  /** The rate at which the log slope changes, at an offset from a knot within its piece. */
  private double bend(int k, double offset) {
    return offset < 0 || k == KNOTS - 1 ? 0 : (logSlopes[k + 1] - logSlopes[k]) / SPACING;
  }

  private double image(int k, double offset) {
    double bend = bend(k, offset);
    return places[k]
        + Math.exp(logSlopes[k]) * (bend == 0 ? offset : Math.expm1(bend * offset) / bend);
  }

  @Override
  public Image at(double[][] points) {
    double[][] images = new double[points.length][];
    double[] logs = new double[points.length];
    double[] bends = new double[points.length];
    for (int s = 0; s < points.length; s++) {
      double z = points[s][coordinate];
      int k = (int) Math.max(0, Math.min(KNOTS - 1, (z - knot(0)) / SPACING));
      double offset = k == 0 ? z - knot(0) : Math.max(0, z - knot(k));
      images[s] = points[s].clone();
      images[s][coordinate] = image(k, offset);
      bends[s] = bend(k, offset);
      logs[s] = logSlopes[k] + bends[s] * offset;
    }
    return new Image(
        images,
        logs,
        gradients ->
            changed(gradients, s -> gradients[s][coordinate] * Math.exp(logs[s]) + bends[s]),
        gradients ->
            changed(gradients, s -> (gradients[s][coordinate] - bends[s]) / Math.exp(logs[s])));
  }

  @Override
  public double[][] inward(double[][] points) {
    return changed(
        points,
        s -> {
          double x = points[s][coordinate];
          int found = Arrays.binarySearch(places, x);
          int k = Math.max(0, found < 0 ? -found - 2 : found);
          double straight = (x - places[k]) / Math.exp(logSlopes[k]);
          double bend = bend(k, straight);
          return knot(k) + (bend == 0 ? straight : Math.log1p(bend * straight) / bend);
        });
  }

  private double[][] changed(double[][] vectors, IntToDoubleFunction entry) {
    double[][] copies = new double[vectors.length][];
    for (int s = 0; s < vectors.length; s++) {
      copies[s] = vectors[s].clone();
      copies[s][coordinate] = entry.applyAsDouble(s);
    }
    return copies;
  }
}
