package io.driftbound.reference.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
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
  private final double slack;

  private View(Matrix whole, boolean identity, OptionalInt row, double widening, double slack) {
    this.slack = slack;
    this.whole = whole;
    this.identity = identity;
    this.row = row;
    this.widening = widening;
  }

  /** The frame itself. */
  static View identity(int dimension) {
    return new View(Matrix.identity(dimension), true, OptionalInt.empty(), 1, 0);
  }

  /** The image under a matrix. */
  static View of(Matrix axes) {
    return new View(axes, false, OptionalInt.empty(), 1, 0);
  }

  /** One coordinate of this image, scaled so that its row has length 1. */
  public View coordinate(int index) {
    return new View(whole, identity, OptionalInt.of(index), widening, slack);
  }

  /** This view for a lower bound that is one of many, and so needs its margins multiplied. */
  public View widened(double factor) {
    return new View(whole, identity, row, factor * widening, slack);
  }

  /** This view in units that are estimated, and may be off by a share. */
  View withSlack(double share) {
    return new View(whole, identity, row, widening, share);
  }

  /** The share by which its units may be off. */
  public double slack() {
    return slack;
  }

  /** Brackets that hold in the true units, from ones that hold in this view's. */
  public Distances allowingForUnits(Distances found) {
    return slack == 0
        ? found
        : new Distances(allowingForUnits(found.w1()), allowingForUnits(found.w2()));
  }

  private Bracket allowingForUnits(Bracket found) {
    return new Bracket(
        found.lower().stream().map(lower -> lower / (1 + slack)).findAny(),
        found.estimated().times(1 + slack),
        found.proved().times(1 + slack));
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
