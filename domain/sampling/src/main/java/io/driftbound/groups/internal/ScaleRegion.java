package io.driftbound.groups.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import java.util.List;

/**
 * The modes of θ's marginal that share a choice of coordinates. In its own coordinates w, the
 * Laplace approximation at the highest of them is N(0, I). Those of the main region are the z in
 * which the whole posterior is sampled.
 */
public final class ScaleRegion {
  /** Stands for a point that the other coordinates cannot write, where there is no density. */
  private static final double NOWHERE = 1e4;

  private final Whitening main;
  private final Whitening own;
  private final List<Modes.Mode> modes;

  private record Whitening(Ascent top, AffineMap map, Matrix inverse) {
    static Whitening at(Ascent top) {
      Matrix axes = top.laplace().orElseThrow();
      return new Whitening(top, new AffineMap(top.theta(), axes), Inverse.of(axes));
    }

    double[] whiten(double[] theta) {
      return inverse.times(Vectors.minus(theta, map.origin()));
    }

    double[] from(Whitening other, double[] point) {
      double[] image =
          whiten(top.coordinates().from(other.top.coordinates(), other.map.apply(point)));
      return Double.isFinite(Vectors.norm(image)) ? image : Vectors.of(image.length, j -> NOWHERE);
    }

    double logVolume(double[] point) {
      return top.logVolume() + top.coordinates().logVolume(map.apply(point));
    }
  }

  /**
   * Gathers some modes.
   *
   * @param top the main region's highest mode
   * @param found this region's, highest first
   * @param logEvidence the log of the mass of every region's modes
   */
  ScaleRegion(Ascent top, List<Ascent> found, double logEvidence, LinearAlgebra algebra) {
    this.main = Whitening.at(top);
    this.own = Whitening.at(found.get(0));
    Modes.Mode standard = Modes.Mode.standard(new double[top.theta().length]);
    this.modes =
        found.stream()
            .map(
                mode -> {
                  Matrix axes = own.inverse().times(mode.laplace().orElseThrow());
                  return standard
                      .moved(own.whiten(mode.theta()), axes.times(axes.transpose()), algebra)
                      .withShare(Math.exp(mode.logEvidence() - logEvidence));
                })
            .toList();
  }

  private boolean isMain() {
    return own.top().coordinates().bases().equals(main.top().coordinates().bases());
  }

  /** Its share of the Laplace evidence. */
  public double share() {
    return modes.stream().mapToDouble(Modes.Mode::share).sum();
  }

  /** Its modes in w, with their shares of its own mass. */
  public List<Modes.Mode> modes() {
    return modes.stream().map(mode -> mode.withShare(mode.share() / share())).toList();
  }

  /**
   * Its modes in z, with their shares of all the mass. Only the main region's keep their shapes.
   */
  List<Modes.Mode> modesInMain() {
    return isMain()
        ? modes
        : modes.stream()
            .map(
                mode ->
                    Modes.Mode.standard(outward(mode.laplace().origin())).withShare(mode.share()))
            .toList();
  }

  /** The w of a z. */
  public double[] inward(double[] z) {
    return isMain() ? z : own.from(main, z);
  }

  /** The z of a w. */
  public double[] outward(double[] w) {
    return isMain() ? w : main.from(own, w);
  }

  /** What the log density of a w gains as one of its z. */
  public double logStretch(double[] z, double[] w) {
    double stretch = isMain() ? 0 : main.logVolume(z) - own.logVolume(w);
    return Double.isFinite(stretch) && (isMain() || w[0] != NOWHERE)
        ? stretch
        : Double.NEGATIVE_INFINITY;
  }
}
