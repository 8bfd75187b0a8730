package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.CoefficientPriors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.target.Target;
import java.util.stream.IntStream;

/** The log prior −½‖root · x − centre‖². A flat prior has a root of zeros. */
public record GaussianPrior(Matrix root, double[] centre) {

  private static final double WIDENING = 10;

  /** No prior. */
  public static GaussianPrior flat(int dimension) {
    return new GaussianPrior(Matrix.of(dimension, dimension, (i, j) -> 0), new double[dimension]);
  }

  /** N(0, sd²) on each coordinate. */
  public static GaussianPrior isotropic(int dimension, double sd) {
    return new GaussianPrior(Matrix.identity(dimension).times(1 / sd), new double[dimension]);
  }

  /**
   * These priors if they are normal or flat. Any other is replaced by a normal one that is wide
   * enough to leave a fit to the data.
   */
  public static GaussianPrior near(CoefficientPriors priors) {
    int d = priors.laws().size();
    double[] inverseSds = new double[d];
    double[] centre = new double[d];
    for (int j = 0; j < d; j++) {
      PriorLaw law = priors.laws().get(j);
      // Beside flat slopes, a heavy-tailed intercept cannot make up for separated data.
      boolean yields =
          j == 0 && law instanceof PriorLaw.Student && d > 1 && priors.flatCount() == d - 1;
      inverseSds[j] =
          yields
              ? 0
              : law.likeness().map(normal -> 1 / normal.sd()).orElse(0.0)
                  / (law.isGaussian() ? 1 : WIDENING);
      centre[j] = inverseSds[j] * law.likeness().map(PriorLaw.Normal::mean).orElse(0.0);
    }
    return new GaussianPrior(Matrix.diagonal(inverseSds), centre).through(priors.functionals());
  }

  /** Whether some coefficient has no prior. */
  public boolean isPartlyFlat() {
    return IntStream.range(0, root.rows()).anyMatch(j -> Vectors.norm(root.row(j)) == 0);
  }

  /** XᵀX with rows added that fix each coefficient that has a prior as firmly as the data would. */
  Matrix fixing(Matrix design) {
    int d = root.columns();
    double[] lengths = Vectors.of(d, j -> Math.sqrt(design.get(j, j)));
    double[] sizes =
        Vectors.of(root.rows(), i -> Vectors.norm(Vectors.of(d, j -> root.get(i, j) / lengths[j])));
    Matrix rows = Matrix.of(root.rows(), d, (i, j) -> sizes[i] > 0 ? root.get(i, j) / sizes[i] : 0);
    return design.plus(rows.transpose().times(rows));
  }

  /** Minus the Hessian. */
  public Matrix precision() {
    return root.transpose().times(root);
  }

  /** The log prior less its value at the origin. */
  public double logDensity(double[] x) {
    double[] image = root.times(x);
    return Vectors.dot(image, centre) - Vectors.dot(image, image) / 2;
  }

  /** The gradient of the log prior. */
  public double[] gradient(double[] x) {
    return root.transposeTimes(Vectors.minus(centre, root.times(x)));
  }

  /** Adds the log prior and its gradient at each point to an evaluation. */
  void addTo(Target.Evaluation sums, double[][] points) {
    for (int s = 0; s < points.length; s++) {
      double[] image = root.times(points[s]);
      sums.logDensities()[s] += Vectors.dot(image, centre) - Vectors.dot(image, image) / 2;
      Vectors.add(sums.gradients()[s], root.transposeTimes(Vectors.minus(centre, image)));
    }
  }

  /** The same prior as a function of z, where x = map(z). */
  public GaussianPrior through(AffineMap map) {
    return new GaussianPrior(
        root.times(map.axes()), Vectors.minus(centre, root.times(map.origin())));
  }
}
