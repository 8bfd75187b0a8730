package io.driftbound.target.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;

/**
 * The method of Broyden, Fletcher, Goldfarb and Shanno, which nears the maximum of a concave
 * function on gradients alone. It gives Newton's method a start where Hessians are dear, and
 * promises only not to go downhill.
 */
public final class SecantAscent {
  private static final int MOST_GRADIENTS = 60;

  /** The squared distance to the mode, in sds, at which Newton's method has nothing left to do. */
  private static final double CONVERGED = 1e-20;

  /** Under this squared distance a rise is lost in the rounding of the value. */
  private static final double NEAR = 1e-6;

  private final List<Secant> secants = new ArrayList<>();
  private final Matrix axes;

  /** A step, the fall in the gradient along it, and their inner product. */
  private record Secant(double[] step, double[] fall, double product) {}

  private SecantAscent(Matrix axes) {
    this.axes = axes;
  }

  /**
   * The best point that is reached from a Gaussian's mean, with its covariance as a first guess.
   */
  public static double[] climb(Target target, AffineMap guess) {
    SecantAscent ascent = new SecantAscent(guess.axes());
    double[] point = guess.origin();
    Target.Evaluation here = target.evaluate(new double[][] {point});
    double length = 1;
    for (int count = 0; count < MOST_GRADIENTS && length > 1e-3; count++) {
      double[] gradient = here.gradients()[0];
      double[] step = Vectors.scaled(length, ascent.direction(gradient));
      double promise = Vectors.dot(gradient, step);
      if (!(promise > CONVERGED)) {
        break;
      }
      double[] next = Vectors.plus(point, step);
      Target.Evaluation there = target.evaluate(new double[][] {next});
      double[] fall = Vectors.minus(gradient, there.gradients()[0]);
      double product = Vectors.dot(step, fall);
      boolean rose =
          promise < NEAR
              ? product < 2 * promise
              : there.logDensities()[0] - here.logDensities()[0] > 1e-4 * promise;
      if (rose && product > 0) {
        ascent.secants.add(new Secant(step, fall, product));
        point = next;
        here = there;
        length = 1;
      } else {
        length /= 4;
      }
    }
    return point;
  }

  /** The gradient times the inverse Hessian that the secants imply, by the two-loop recursion. */
  private double[] direction(double[] gradient) {
    double[] rest = gradient.clone();
    double[] parts = new double[secants.size()];
    for (int n = parts.length - 1; n >= 0; n--) {
      parts[n] = Vectors.dot(secants.get(n).step(), rest) / secants.get(n).product();
      Vectors.addScaled(rest, -parts[n], secants.get(n).fall());
    }
    double[] direction = Vectors.scaled(scale(), axes.times(axes.transposeTimes(rest)));
    for (int n = 0; n < parts.length; n++) {
      Secant secant = secants.get(n);
      double back = Vectors.dot(secant.fall(), direction) / secant.product();
      Vectors.addScaled(direction, parts[n] - back, secant.step());
    }
    return direction;
  }

  /** The factor that makes the first guess right along the last step. */
  private double scale() {
    if (secants.isEmpty()) {
      return 1;
    }
    Secant last = secants.get(secants.size() - 1);
    double[] whitened = axes.transposeTimes(last.fall());
    return last.product() / Vectors.dot(whitened, whitened);
  }
}
