package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.target.Target;
import io.driftbound.target.internal.Curvature;

/** The posterior of a generalised linear model, in whatever coordinates its rows are in. */
public record Glm(Blocks<RowBlock> rows, long rowCount, Likelihood likelihood, GaussianPrior prior)
    implements Target {

  @Override
  public int dimension() {
    return prior.root().columns();
  }

  /** The likelihood's family. */
  public Family family() {
    return likelihood.family();
  }

  /** The kernel that does the arithmetic on rows. */
  public RowKernel kernel() {
    return likelihood.kernel();
  }

  /** Takes one pass over the rows, however many points there are. */
  @Override
  public Evaluation evaluate(double[][] points) {
    Evaluation sums = rows.run(new GradientPass(likelihood, points)).sums();
    prior.addTo(sums, points);
    return sums;
  }

  /** The log posterior to second order at a point, in one pass. */
  public Curvature curvature(double[] x) {
    Curvature data = rows.run(new CurvaturePass(likelihood, x)).sums();
    return new Curvature(
        data.value() + prior.logDensity(x),
        Vectors.plus(data.gradient(), prior.gradient(x)),
        data.precision().plus(prior.precision()));
  }

  /** The same posterior as a function of z, where x = map(z). This one's rows are closed. */
  public Glm convert(AffineMap map) {
    return new Glm(
        rows.convert(new Substitution(kernel(), map)), rowCount, likelihood, prior.through(map));
  }

  /** The same rows and prior with another family. */
  public Glm with(Family other) {
    return new Glm(rows, rowCount, new Likelihood(other, kernel()), prior);
  }

  /** The likelihood alone. */
  public Glm withoutPrior() {
    return new Glm(rows, rowCount, likelihood, GaussianPrior.flat(dimension()));
  }
}
