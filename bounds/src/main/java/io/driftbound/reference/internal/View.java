package io.driftbound.reference.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A linear image of the frame in which distances are measured: the whitened coordinates, the
 * original ones, or one of those in its sds.
 */
public final class View {
  private final Matrix whole;
  private final boolean identity;
  private final OptionalInt row;
  private final double widening;

  private View(Matrix whole, boolean identity, OptionalInt row, double widening) {
    this.whole = whole;
    this.identity = identity;
    this.row = row;
    this.widening = widening;
  }

  /** The frame itself. */
  static View identity(int dimension) {
    return new View(Matrix.identity(dimension), true, OptionalInt.empty(), 1);
  }

  /** The image under a matrix. */
  static View of(Matrix axes) {
    return new View(axes, false, OptionalInt.empty(), 1);
  }

  /** One coordinate of this image, scaled so that its row has length 1. */
  public View coordinate(int index) {
    return new View(whole, identity, OptionalInt.of(index), widening);
  }

  /** This view for a lower bound that is one of many, and so needs its margins multiplied. */
  public View widened(double factor) {
    return new View(whole, identity, row, factor * widening);
  }

  /** The matrix that makes the image. */
  public Matrix axes() {
    if (row.isEmpty()) {
      return whole;
    }
    double[] axis = whole.row(row.getAsInt());
    return Matrix.copyOf(Vectors.scaled(1 / Vectors.norm(axis), axis));
  }

  /** Which coordinate this is, if it is only one. */
  public OptionalInt row() {
    return row;
  }

  /** What Monte Carlo margins are multiplied by. */
  public double widening() {
    return widening;
  }

  /** The matrix of which this view is all or one row, unless that changes nothing. */
  Optional<Matrix> whole() {
    return identity ? Optional.empty() : Optional.of(whole);
  }

  /** The most that the image stretches a vector. */
  double stretch(LinearAlgebra algebra) {
    return identity || row.isPresent() ? 1 : algebra.operatorNorm(whole);
  }
}
