package io.driftbound.units.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Risk;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A linear image of the frame in which a bracket is wanted, with the risk that each of its ends may
 * take. The image is the whitened coordinates, the original ones, or one linear value in its sds.
 */
public final class View {
  private final Matrix whole;
  private final boolean identity;
  private final OptionalInt row;
  private final Risk risk;
  private final double slack;

  private View(Matrix whole, boolean identity, OptionalInt row, Risk risk, double slack) {
    this.whole = whole;
    this.identity = identity;
    this.row = row;
    this.risk = risk;
    this.slack = slack;
  }

  /** The frame itself. */
  static View identity(int dimension, Risk risk) {
    return new View(Matrix.identity(dimension), true, OptionalInt.empty(), risk, 0);
  }

  /** The image under a matrix. */
  public static View of(Matrix axes, Risk risk) {
    return new View(axes, false, OptionalInt.empty(), risk, 0);
  }

  /** One linear value, scaled so that its row has length 1. */
  public static View of(Value.Linear form, Risk risk) {
    return new View(form.map().axes(), false, OptionalInt.of(form.row()), risk, 0);
  }

  /** This view for each of so many brackets, which share its risk. */
  public View among(int brackets) {
    return new View(whole, identity, row, risk.among(brackets), slack);
  }

  /** This view in units that are estimated, and may be off by a share. */
  View withSlack(double share) {
    return new View(whole, identity, row, risk, share);
  }

  /** Brackets that hold in the true units, from ones that hold in this view's. */
  public Distances allowingForUnits(Distances found) {
    return new Distances(
        Units.rescaled(found.w1(), 1, slack), Units.rescaled(found.w2(), 1, slack));
  }

  /** The matrix that makes the image. */
  public Matrix axes() {
    if (row.isEmpty()) {
      return whole;
    }
    double[] axis = whole.row(row.getAsInt());
    return Matrix.copyOf(Vectors.scaled(1 / Vectors.norm(axis), axis));
  }

  /** Which row of the whole this is, if it is only one. */
  public OptionalInt row() {
    return row;
  }

  /** The chance with which each end of a bracket may fail. */
  public Risk risk() {
    return risk;
  }

  /** The matrix of which this view is all or one row, unless that changes nothing. */
  public Optional<Matrix> whole() {
    return identity ? Optional.empty() : Optional.of(whole);
  }

  /** The most that the image stretches a vector. */
  public double stretch(LinearAlgebra algebra) {
    return identity || row.isPresent() ? 1 : algebra.operatorNorm(whole);
  }

  /**
   * Views are keys to work that is done, so their matrices are compared by identity, which is
   * quick.
   */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof View view
        && whole == view.whole
        && row.equals(view.row)
        && risk.equals(view.risk)
        && slack == view.slack;
  }

  @Override
  public int hashCode() {
    return Objects.hash(System.identityHashCode(whole), row, risk);
  }
}
