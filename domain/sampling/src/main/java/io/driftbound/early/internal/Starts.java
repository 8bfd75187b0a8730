package io.driftbound.early.internal;

import java.util.function.Consumer;

/**
 * Independent draws of an approximation. They come in two halves, one for the scouts and one for
 * the judges, so that what the first choose says nothing of what the second will find.
 */
public interface Starts {
  /** Which half is meant. */
  enum Half {
    SCOUTS,
    JUDGES
  }

  /**
   * Draws of some values.
   *
   * @param effectiveSize the independent draws that each column is worth
   */
  record Columns(double[][] columns, double effectiveSize) {}

  /** The places, among the model's names, of the values that are judged. */
  int[] values();

  /** So many draws in the model's own coordinates. One that is not known there is all NaN. */
  double[][] points(Half half, int count);

  /** Shows the scouts' draws of the values, in batches of so many, a batch at a time. */
  void scouted(int batch, Consumer<double[][]> rows);

  /** The judges' draws of the values at some places among {@link #values}. */
  Columns judged(int[] places);
}
