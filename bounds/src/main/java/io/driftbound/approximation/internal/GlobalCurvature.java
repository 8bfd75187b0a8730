package io.driftbound.approximation.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.Gram;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.List;
import java.util.Optional;

/**
 * What holds of a log posterior everywhere, in a chain's coordinates.
 *
 * @param concavity at most the least curvature k; 0 if there is no floor
 * @param smoothness at least the greatest curvature L; infinite if there is no ceiling
 * @param noise the root mean square of the gradient's estimate from one row, at the mode
 * @param noiseGrowth how fast that estimate can change with the distance from the mode
 */
public record GlobalCurvature(
    double concavity, double smoothness, double noise, double noiseGrowth) {
  /** More than the rounding error of an eigenvalue, as a share of the greatest. */
  private static final double ROUNDING = 1e-12;

  private static final GlobalCurvature UNBOUNDED =
      new GlobalCurvature(0, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);

  /** Takes one pass, unless the family's weight has no bound. */
  static GlobalCurvature of(Glm glm, ChainFrame frame, LinearAlgebra algebra) {
    Optional<Envelope> bounded =
        glm.family()
            .envelope()
            .filter(
                envelope ->
                    envelope.shapes().stream()
                        .allMatch(shape -> Double.isFinite(shape.greatest())));
    if (bounded.isEmpty()) {
      return UNBOUNDED;
    }
    AffineMap map = frame.toWhitened();
    Pass sums =
        glm.rows().run(new Pass(glm.likelihood(), bounded.get(), map.axes().transpose().toArray()));
    Matrix prior = glm.prior().through(map).precision();
    double greatest = algebra.greatestEigenvalue(prior.plus(sums.greatest.matrix()));
    double least = algebra.leastEigenvalue(prior.plus(sums.least.matrix()));
    return new GlobalCurvature(
        Math.max(0, least - ROUNDING * greatest),
        greatest * (1 + ROUNDING),
        Math.sqrt(sums.rows * sums.squaredSlopes),
        Math.sqrt(sums.rows * Math.max(0, algebra.greatestEigenvalue(sums.squared.matrix()))));
  }

  /** Sums over rows aᵢ whose weights lie between wᵢ⁻ and wᵢ⁺. */
  private static final class Pass implements RowPass<RowBlock, Pass> {
    private static final long serialVersionUID = 1L;

    private final Likelihood likelihood;
    private final Envelope envelope;
    private final double[][] axes;

    /** Σ wᵢ⁻ aᵢaᵢᵀ. */
    private final Gram least;

    /** Σ wᵢ⁺ aᵢaᵢᵀ. */
    private final Gram greatest;

    /** Σ (wᵢ⁺ ‖aᵢ‖)² aᵢaᵢᵀ. */
    private final Gram squared;

    /** Σ (φᵢ′ ‖aᵢ‖)² at the mode. */
    private double squaredSlopes;

    private long rows;

    Pass(Likelihood likelihood, Envelope envelope, double[][] axes) {
      this.likelihood = likelihood;
      this.envelope = envelope;
      this.axes = axes;
      this.least = new Gram(axes.length);
      this.greatest = new Gram(axes.length);
      this.squared = new Gram(axes.length);
    }

    @Override
    public Pass fresh() {
      return new Pass(likelihood, envelope, axes);
    }

    @Override
    public void add(RowBlock block) {
      int size = block.size();
      double[][] columns = new double[axes.length][size];
      likelihood.kernel().combine(block.columns(), axes, size, columns);
      double[] norms = block.withPredictors(columns, block.offset()).rowNorms();
      double[] low = new double[size];
      double[] high = new double[size];
      List<Envelope.Shape> shapes = envelope.shapes();
      for (int p = 0; p < shapes.size(); p++) {
        Envelope.Shape shape = shapes.get(p);
        // Only a shape that is constant is known to stay above zero on the whole line.
        double floor = shape.logSlope() == 0 ? shape.least(0, 0) : 0;
        for (int i = 0; i < size; i++) {
          double share = block.weight()[i] * envelope.share(p, block.response()[i]);
          low[i] += share * floor;
          high[i] += share * shape.greatest();
        }
      }
      least.add(likelihood.kernel(), columns, low);
      greatest.add(likelihood.kernel(), columns, high);
      squared.add(
          likelihood.kernel(),
          columns,
          Vectors.of(size, i -> high[i] * high[i] * norms[i] * norms[i]));
      double[] slopes = new double[size];
      likelihood.on(block).evaluate(slopes);
      Vectors.multiplyInto(slopes, norms, slopes);
      squaredSlopes += Vectors.dot(slopes, slopes);
      rows += size;
    }

    @Override
    public void merge(Pass later) {
      least.add(1, later.least);
      greatest.add(1, later.greatest);
      squared.add(1, later.squared);
      squaredSlopes += later.squaredSlopes;
      rows += later.rows;
    }
  }
}
