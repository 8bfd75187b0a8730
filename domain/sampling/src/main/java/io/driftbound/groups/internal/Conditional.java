package io.driftbound.groups.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.internal.Curvature;
import java.util.Arrays;

/**
 * The Gaussian of the latent vector whose log density is a quadratic for the rows plus the priors,
 * at given scales.
 *
 * <p>Its precision H is factorised with the largest factor first. For that factor's level j, with
 * the block H_jj = G Gᵀ and the row H_jr, it keeps G and B = G⁻¹ H_jr. The rest then has the
 * precision H_rr − Σ BᵀB = L Lᵀ.
 */
final class Conditional {
  private final Layout layout;
  private final int width;
  private final double[] roots;
  private final double[] couplings;
  private final Skyline rest;

  /** The mode in the coordinates where this law is N(·, I). */
  private final double[] centre;

  private final double height;

  private final double logDeterminant;

  /**
   * Factorises the precision.
   *
   * @param factor what the rows' quadratic is multiplied by
   * @param prior the fixed coefficients' log prior, as a quadratic about 0
   */
  Conditional(RowsQuadratic rows, double factor, Scales scales, Curvature prior) {
    this.layout = rows.layout();
    this.width = layout.largest().width();
    this.roots = Vectors.scaled(factor, rows.own());
    this.couplings = Vectors.scaled(factor, rows.cross());
    this.rest = rows.rest().times(factor);
    addPriors(scales, prior.precision());
    Matrix precision = scales.precision(0);
    double blocks = 0;
    for (int j = 0; j < layout.largest().levels(); j++) {
      blocks += eliminate(j, precision);
    }
    this.logDeterminant = blocks + rest.factorise(layout.kernel());
    double[] linear = Vectors.scaled(factor, rows.linear());
    for (int f = 0; f < layout.fixedSize(); f++) {
      linear[layout.fixedStart() + f] += prior.gradient()[f];
    }
    this.centre = whiten(linear);
    this.height = factor * rows.constant() + prior.value() + Vectors.dot(centre, centre) / 2;
  }

  private void addPriors(Scales scales, Matrix fixed) {
    int place = 0;
    for (int g = 1; g < layout.groupings().size(); g++) {
      Matrix precision = scales.precision(g);
      for (int level = 0; level < layout.groupings().get(g).levels(); level++) {
        place = addBlock(place, precision);
      }
    }
    addBlock(place, fixed);
  }

  private int addBlock(int place, Matrix block) {
    for (int i = 0; i < block.rows(); i++) {
      for (int j = 0; j <= i; j++) {
        rest.add(place + i, place + j, block.get(i, j));
      }
    }
    return place + block.rows();
  }

  /** Finds one level's G and B, takes BᵀB from the rest, and returns log det G. */
  private double eliminate(int level, Matrix precision) {
    int[] touched = layout.touched(level);
    int start = width * layout.touchStart(level);
    double logVolume = 0;
    for (int c = 0; c < width; c++) {
      int row = (level * width + c) * width;
      int coupling = start + c * touched.length;
      for (int e = 0; e <= c; e++) {
        int other = (level * width + e) * width;
        double entry = roots[row + e] + precision.get(c, e);
        for (int k = 0; k < e; k++) {
          entry -= roots[row + k] * roots[other + k];
        }
        roots[row + e] = e == c ? Math.sqrt(entry) : entry / roots[other + e];
      }
      double inverse = 1 / roots[row + c];
      for (int a = 0; a < touched.length; a++) {
        double entry = couplings[coupling + a];
        for (int e = 0; e < c; e++) {
          entry -= roots[row + e] * couplings[start + e * touched.length + a];
        }
        couplings[coupling + a] = entry * inverse;
      }
      rest.subtractSquare(touched, couplings, coupling);
      logVolume += Math.log(roots[row + c]);
    }
    return logVolume;
  }

  /** A gradient in the latent vector, as one in the coordinates where this law is N(·, I). */
  double[] whiten(double[] gradient) {
    int restStart = layout.restStart();
    double[] white = gradient.clone();
    int entry = 0;
    for (int level = 0, place = 0; place < restStart; level++) {
      for (int c = 0; c < width; c++, place++) {
        for (int e = 0; e < c; e++) {
          white[place] -= roots[place * width + e] * white[place - c + e];
        }
        white[place] /= roots[place * width + c];
        for (int touched : layout.touched(level)) {
          white[restStart + touched] -= couplings[entry++] * white[place];
        }
      }
    }
    double[] others = rest.solve(Arrays.copyOfRange(white, restStart, white.length));
    System.arraycopy(others, 0, white, restStart, others.length);
    return white;
  }

  /** Whether the precision was positive definite, and nothing overflowed. */
  boolean exists() {
    return Double.isFinite(height + logDeterminant);
  }

  /** The quadratic's greatest value, without the normalising constants of the effects' laws. */
  double height() {
    return height;
  }

  /** The size of the terms that cancel in that, which sets its rounding error. */
  double size() {
    return Vectors.dot(centre, centre) + Math.abs(height);
  }

  /** ½ log det H. */
  double logDeterminant() {
    return logDeterminant;
  }

  double[] mode() {
    return draw(new double[centre.length]);
  }

  /**
   * The last entries of the latent vector at which as many standard normal numbers put it. They are
   * the whole vector, or no more than the rest.
   */
  double[] draw(double[] normals) {
    int count = Math.min(normals.length, layout.restSize());
    double[] others =
        rest.solveTransposed(
            Vectors.of(
                count,
                i -> centre[centre.length - count + i] + normals[normals.length - count + i]));
    if (count == normals.length) {
      return others;
    }
    double[] latent = Vectors.joined(new double[layout.restStart()], others);
    double[] effects = new double[width];
    for (int level = 0; level < layout.largest().levels(); level++) {
      centreOf(level, others, effects);
      for (int c = 0; c < width; c++) {
        effects[c] += normals[level * width + c];
      }
      colour(level, effects);
      System.arraycopy(effects, 0, latent, level * width, width);
    }
    return latent;
  }

  /** Writes one level's mean given the rest, in the coordinates where its law is N(·, I). */
  void centreOf(int level, double[] others, double[] into) {
    int entry = width * layout.touchStart(level);
    for (int c = 0; c < width; c++) {
      double value = centre[level * width + c];
      for (int touched : layout.touched(level)) {
        value -= couplings[entry++] * others[touched];
      }
      into[c] = value;
    }
  }

  /** Replaces a point in those coordinates by the level's effects, G⁻ᵀ times it. */
  void colour(int level, double[] point) {
    for (int c = width - 1; c >= 0; c--) {
      int row = (level * width + c) * width;
      point[c] /= roots[row + c];
      for (int e = 0; e < c; e++) {
        point[e] -= roots[row + e] * point[c];
      }
    }
  }
}
