package io.driftbound.groups.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.target.internal.Curvature;
import io.driftbound.testkit.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The sparse elimination for a linear mixed model, against Commons Math's dense Cholesky factor.
 */
class ConditionalTest {
  private static final int ROWS = 600;
  private static final double FACTOR = 0.7;
  private static final Curvature PRIOR =
      new Curvature(
          -1.5, new double[] {0.3, -0.2}, Matrix.copyOf(new double[][] {{2, 0.5}, {0.5, 1}}));

  private final SplittableRandom random = new SplittableRandom(7);
  private final double[][] columns = {Vectors.of(ROWS, i -> 1), normals(ROWS)};
  private final double[] response = normals(ROWS);
  private final double[] weights = Vectors.of(ROWS, i -> 1 + i % 3);

  /**
   * Each factor is its levels, an x and its effects, the largest first. A slash nests the first.
   */
  @ParameterizedTest
  @ValueSource(strings = {"12x1", "9x2", "/24x1 6x1", "20x2 7x2 3x1", "110x1 100x1"})
  void isTheGaussianOfTheDenseNormalEquations(String design) {
    List<GroupTerm> terms = terms(design);
    List<Matrix> roots = terms.stream().map(term -> root(term.names().size())).toList();
    Conditional sparse = conditional(terms, roots, FACTOR);

    RealMatrix z = design(terms);
    RealMatrix weighted =
        z.transpose()
            .multiply(MatrixUtils.createRealDiagonalMatrix(weights))
            .scalarMultiply(FACTOR);
    int size = z.getColumnDimension();
    RealMatrix precision = weighted.multiply(z).add(priorPrecision(terms, roots, size));
    double[] linear =
        Vectors.plus(
            weighted.operate(response), Vectors.joined(new double[size - 2], PRIOR.gradient()));
    CholeskyDecomposition dense =
        new CholeskyDecomposition(precision.add(precision.transpose()).scalarMultiply(0.5));
    RealVector mode = dense.getSolver().solve(MatrixUtils.createRealVector(linear));
    RealMatrix root = dense.getL();

    assertThat(sparse.exists()).isTrue();
    assertThat(sparse.mode()).containsExactly(mode.toArray(), within(1e-9));
    assertThat(sparse.logDeterminant())
        .isCloseTo(Vectors.sum(Vectors.of(size, j -> Math.log(root.getEntry(j, j)))), within(1e-9));
    double atZero =
        PRIOR.value()
            - FACTOR
                / 2
                * Vectors.sum(Vectors.of(ROWS, i -> weights[i] * response[i] * response[i]));
    assertThat(sparse.height())
        .isCloseTo(atZero + Vectors.dot(linear, mode.toArray()) / 2, within(1e-8));

    double[] normals = normals(size);
    double[] draw = sparse.draw(normals);
    assertThat(root.preMultiply(Vectors.minus(draw, mode.toArray())))
        .containsExactly(normals, within(1e-9));
    assertThat(sparse.whiten(root.operate(normals))).containsExactly(normals, within(1e-9));
    assertThat(sparse.draw(Arrays.copyOfRange(normals, size - 2, size)))
        .containsExactly(Arrays.copyOfRange(draw, size - 2, size), within(1e-12));
  }

  @Test
  void doesNotExistUnlessThePrecisionIsPositiveDefinite() {
    assertThat(conditional(terms("12x1"), List.of(root(1)), -1).exists()).isFalse();
  }

  private Conditional conditional(List<GroupTerm> terms, List<Matrix> roots, double factor) {
    RowBlock rows =
        new RowBlock(columns, response, weights, new double[ROWS], new double[0][], new long[ROWS]);
    Layout layout =
        new Layout(List.of(rows), terms, Fixtures.registered(RowKernel.class, "scalar"));
    // A Gaussian likelihood is its own expansion, about any point.
    RowsQuadratic quadratic =
        RowsQuadratic.about(normals(layout.size()), layout, Family.gaussian(1));
    return new Conditional(quadratic, factor, new Scales(0, 0, roots, new double[0]), PRIOR);
  }

  private List<GroupTerm> terms(String design) {
    List<GroupTerm> terms = new ArrayList<>();
    for (String factor : design.replace("/", "").split(" ", -1)) {
      int levels = Integer.parseInt(factor.substring(0, factor.indexOf('x')));
      int width = factor.endsWith("x2") ? 2 : 1;
      terms.add(
          new GroupTerm(
              "g" + terms.size(),
              IntStream.range(0, levels).mapToObj(Integer::toString).toList(),
              IntStream.range(0, ROWS)
                  .map(
                      i ->
                          i < levels || design.startsWith("/")
                              ? i % levels
                              : random.nextInt(levels))
                  .toArray(),
              List.of("(Intercept)", "x").subList(0, width),
              Arrays.copyOf(columns, width)));
    }
    return terms;
  }

  private Matrix root(int width) {
    return Matrix.of(width, width, (i, j) -> j > i ? 0 : random.nextDouble(0.3, 1.5));
  }

  /** A column for each effect of each level, and then the fixed ones. */
  private RealMatrix design(List<GroupTerm> terms) {
    List<double[]> all = new ArrayList<>();
    for (GroupTerm term : terms) {
      for (int level = 0; level < term.levels().size(); level++) {
        int code = level;
        for (double[] column : term.columns()) {
          all.add(Vectors.of(ROWS, i -> term.codes()[i] == code ? column[i] : 0));
        }
      }
    }
    all.addAll(List.of(columns));
    return MatrixUtils.createRealMatrix(all.toArray(double[][]::new)).transpose();
  }

  private static RealMatrix priorPrecision(List<GroupTerm> terms, List<Matrix> roots, int size) {
    RealMatrix precision = MatrixUtils.createRealMatrix(size, size);
    int place = 0;
    for (int g = 0; g < terms.size(); g++) {
      RealMatrix root = MatrixUtils.createRealMatrix(roots.get(g).toArray());
      double[][] block = MatrixUtils.inverse(root.multiply(root.transpose())).getData();
      for (int level = 0; level < terms.get(g).levels().size(); level++) {
        precision.setSubMatrix(block, place, place);
        place += block.length;
      }
    }
    precision.setSubMatrix(PRIOR.precision().toArray(), place, place);
    return precision;
  }

  private double[] normals(int length) {
    return Vectors.of(length, i -> random.nextGaussian());
  }
}
