package io.driftbound.estimate.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.glm.internal.SkewMap;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.random.internal.Risk;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The transport step. Moving the posterior to Y = Z − φ(Z) cancels the quadratic part of its drift
 * error. One coupling of Y with G ~ N(0, I) then has, for every matrix L and p = 1, 2 and 4,
 *
 * <pre>
 *   ‖L(Y − G)‖ₚ ≤ δₚ(L) = ‖Le‖ₚ + cₚ ‖ ‖LD²‖_HS ‖ₚ,      c₁ = c₂ = 1,  c₄ = 3^¼
 * </pre>
 *
 * <p>with c₁ = √(2/π) if L has one row. So in the image under L,
 *
 * <pre>
 *   Wₚ(π, N(c, I)) ≤ ‖L(φ(Z) − c)‖ₚ + δₚ(L)
 *   Wₚ(π, skew)    ≤ ‖L(φ(Z) − φ(Y))‖ₚ + δₚ(L) + c₂ₚ ‖LT‖_HS δ₂ₚ(I)/3 + σ(LT) δ₂ₚ(I)²/6
 * </pre>
 *
 * <p>The last two terms must take δ in the frame, since T carries an error in any direction into
 * the image. The posterior's mean is m + E[e + Dr/2], whose noise is of second order.
 */
public final class TransportBracket {
  private static final UpperBound NO_PROOF = UpperBound.absent("no proof was attempted");
  private static final double C4 = Math.pow(3, 0.25);
  private static final double NEGLIGIBLE = 4e-4;

  private final WeightedSample sample;
  private final SkewMap map;
  private final LinearAlgebra algebra;
  private final Matrix axes;
  private final MovedDraws image;

  /** δ₂(I) and δ₄(I), which every image shares. */
  private final Supplier<List<Linearised>> inFrame;

  /** The bracket in the frame's own coordinates, where L = I. */
  public TransportBracket(WeightedSample sample, SkewMap map, LinearAlgebra algebra) {
    this.sample = sample;
    this.map = map;
    this.algebra = algebra;
    this.axes = Matrix.identity(map.mean().length);
    this.image = MovedDraws.of(sample, map);
    this.inFrame = Lazy.of(() -> List.of(delta(2), delta(4)));
  }

  private TransportBracket(TransportBracket frame, Matrix axes, MovedDraws image) {
    this.sample = frame.sample;
    this.map = frame.map;
    this.algebra = frame.algebra;
    this.axes = axes;
    this.image = image;
    this.inFrame = frame.inFrame;
  }

  /** The bracket for another L, from that for L = I. */
  public TransportBracket through(Matrix other) {
    return new TransportBracket(this, other, image.through(other, sample, map));
  }

  /** The bracket for one row of L, scaled to length 1. */
  public TransportBracket coordinate(int j) {
    double length = Vectors.norm(axes.row(j));
    return new TransportBracket(
        this, Matrix.copyOf(Vectors.scaled(1 / length, axes.row(j))), image.row(j, length));
  }

  /** The distances from N(centre, I). The lower end is the better of two, each at this risk. */
  public Distances ofGaussian(double[] centre, Risk risk) {
    double bySkew = SkewSeparation.atLeast(map, centre, axes, algebra) - upper(skew(1), 1, risk);
    return distances(
        Math.max(bySkew, meansApart(centre, risk)), gaussian(centre, 1), gaussian(centre, 2), risk);
  }

  /** The distances from the skew approximation, each of whose ends may take this risk. */
  public Distances ofSkew(Risk risk) {
    return distances(meansApart(map.mean(), risk), skew(1), skew(2), risk);
  }

  /**
   * The margin of the bound on W1 from N(centre, I), or else from the skew approximation, as a
   * share of that bound plus a size that is negligible.
   */
  public double halfWidth(Optional<double[]> centre, Risk risk) {
    Linearised bound = centre.map(found -> gaussian(found, 1)).orElseGet(() -> skew(1));
    return bound.margin(risk) / (bound.value() + NEGLIGIBLE);
  }

  private Distances distances(double lower, Linearised first, Linearised second, Risk risk) {
    double w1 = upper(first, 1, risk);
    double w2 = Math.max(w1, upper(second, 2, risk));
    OptionalDouble least = OptionalDouble.of(Math.max(0, Math.min(lower, w1)));
    return new Distances(
        new Bracket(least, UpperBound.of(w1, sample.basis()), NO_PROOF),
        new Bracket(least, UpperBound.of(w2, sample.basis()), NO_PROOF));
  }

  private double upper(Linearised bound, int p, Risk risk) {
    return bound.value() + bound.margin(risk) + unseen(p);
  }

  private double unseen(int p) {
    double share = p == 1 ? sample.allowance().mean() : Math.sqrt(sample.allowance().square());
    return share == 0 ? 0 : share * algebra.operatorNorm(axes);
  }

  private Linearised gaussian(double[] centre, int p) {
    return norm(shifted(image.moves(), Vectors.scaled(-1, axes.times(centre))), p).plus(delta(p));
  }

  private Linearised skew(int p) {
    Matrix gram = map.gram(axes);
    Linearised whole = inFrame.get().get(p - 1);
    return norm(image.bends(), p)
        .plus(delta(p))
        .plus(whole.times((p == 1 ? 1 : C4) * Math.sqrt(Math.max(0, gram.trace())) / 3))
        .plus(whole.squared().times(Math.sqrt(Math.max(0, algebra.greatestEigenvalue(gram))) / 6));
  }

  private Linearised delta(int p) {
    double[] squares = new double[image.noises()[0].length];
    for (double[] row : image.noises()) {
      Vectors.add(squares, row);
    }
    double c = p == 4 ? C4 : p == 1 && axes.rows() == 1 ? Math.sqrt(2 / Math.PI) : 1;
    return norm(image.errors(), p).plus(Linearised.norm(sample, squares, p).times(c));
  }

  private Linearised norm(double[][] coordinates, int p) {
    return Linearised.norm(sample, Images.dots(coordinates, coordinates), p);
  }

  /** A lower bound on the distance between the posterior's mean and a centre. */
  private double meansApart(double[] centre, Risk risk) {
    double[][] terms = shifted(image.errors(), axes.times(Vectors.minus(map.mean(), centre)));
    for (int j = 0; j < terms.length; j++) {
      Vectors.addScaled(terms[j], 0.5, image.pulls()[j]);
    }
    return sample.normOfMeanAtLeast(terms, risk) - unseen(1);
  }

  private static double[][] shifted(double[][] coordinates, double[] shift) {
    double[][] moved = new double[coordinates.length][coordinates[0].length];
    for (int j = 0; j < moved.length; j++) {
      Arrays.fill(moved[j], shift[j]);
    }
    Vectors.add(moved, coordinates);
    return moved;
  }
}
