package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.glm.Family;
import io.driftbound.linalg.Matrix;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every {@link RowKernel} must do, at lengths on both sides of every vector width. */
public abstract class RowKernelContract {
  private static final int[] LENGTHS = {0, 1, 2, 3, 4, 7, 8, 9, 15, 17, 33, Engine.BLOCK_ROWS};

  /** The entries past the rows in every array, which a kernel must neither use nor change. */
  private static final int SPARE = 9;

  private static final double UNTOUCHED = 1e100;

  private final Random random = new Random(1);

  /** One of the kernel's likelihoods, given its offsets and its t. */
  private interface Link {
    double evaluate(double[] offset, double[] t);
  }

  /** A row's term or its derivative at u. */
  private interface Term {
    double at(int row, double u);
  }

  /** For subclasses. */
  protected RowKernelContract() {}

  /** The adapter under test. */
  protected abstract RowKernel kernel();

  /** Linear combinations of columns replace what was in the output. */
  @Test
  public void combinesColumns() {
    RowKernel kernel = kernel();
    for (int rows : LENGTHS) {
      for (int width = 1; width <= 9; width++) {
        double[][] columns = arrays(width, rows);
        double[][] coefficients = new double[10 - width][];
        Arrays.setAll(coefficients, s -> random.doubles(columns.length, -1, 1).toArray());
        double[][] out = arrays(coefficients.length, rows);
        kernel.combine(columns, coefficients, rows, out);
        for (int s = 0; s < out.length; s++) {
          double[] weights = coefficients[s];
          assertRows(out[s], rows, i -> sum(columns.length, j -> weights[j] * columns[j][i]));
        }
      }
    }
  }

  /** Inner products are added to what was in the sums. */
  @Test
  public void addsProducts() {
    RowKernel kernel = kernel();
    for (int rows : LENGTHS) {
      for (int width = 1; width <= 9; width++) {
        double[][] left = arrays(10 - width, rows);
        double[][] right = arrays(width, rows);
        double[][] sums = Matrix.of(left.length, width, (s, j) -> 1).toArray();
        kernel.addProducts(left, right, rows, sums);
        Matrix expected =
            Matrix.of(left.length, width, (s, j) -> 1 + sum(rows, i -> left[s][i] * right[j][i]));
        assertThat(Matrix.copyOf(sums).minus(expected).frobeniusNorm()).isBetween(0.0, 1e-11);
      }
    }
  }

  /** The binomial and Bernoulli likelihoods hold far into both tails. */
  @Test
  public void evaluatesBinomialRows() {
    RowKernel kernel = kernel();
    for (int rows : LENGTHS) {
      double[] wins = padded(rows, i -> random.nextInt(4));
      double[] losses = padded(rows, i -> random.nextInt(4));
      double[] sign = padded(rows, i -> random.nextBoolean() ? 1 : -1);
      for (double reach : new double[] {3, 1000}) {
        assertLink(
            rows,
            reach,
            (offset, t) -> kernel.binomial(wins, losses, offset, rows, t),
            (i, u) -> wins[i] * logSigmoid(u) + losses[i] * logSigmoid(-u),
            (i, u) -> wins[i] * Math.exp(logSigmoid(-u)) - losses[i] * Math.exp(logSigmoid(u)));
        assertLink(
            rows,
            reach,
            (offset, t) -> kernel.bernoulli(sign, offset, rows, t),
            (i, u) -> logSigmoid(sign[i] * u),
            (i, u) -> sign[i] * Math.exp(logSigmoid(-sign[i] * u)));
      }
    }
  }

  /** The probit likelihood holds far into both tails, for single trials and for counts. */
  @Test
  public void evaluatesProbitRows() {
    RowKernel kernel = kernel();
    Family probit = Family.probit();
    for (int rows : LENGTHS) {
      double[] count = padded(rows, i -> random.nextInt(7) - 3);
      for (double reach : new double[] {3, 12, 1000}) {
        assertLink(
            rows,
            reach,
            (offset, t) -> kernel.probit(count, offset, rows, t),
            (i, u) -> Math.abs(count[i]) * probit.logLikelihood(count[i] > 0 ? 1 : 0, u),
            (i, u) -> Math.abs(count[i]) * probit.slope(count[i] > 0 ? 1 : 0, u));
      }
    }
    // Φ(−8) = 6.22096057427178e-16, which is lost if 1 − Φ(−8) is rounded first.
    assertThat(kernel.probit(new double[] {1e15}, new double[1], 1, new double[] {8}))
        .isCloseTo(-0.622096057427178, within(1e-12));
  }

  /** The Poisson likelihood is accurate, and stays finite at a hopeless point. */
  @Test
  public void evaluatesPoissonRows() {
    RowKernel kernel = kernel();
    for (int rows : LENGTHS) {
      double[] excess = padded(rows, i -> random.nextGaussian());
      double[] scale = padded(rows, i -> 5 * random.nextDouble());
      assertLink(
          rows,
          20,
          (offset, t) -> kernel.poisson(excess, scale, offset, rows, t),
          (i, u) -> excess[i] * u - scale[i] * (Math.expm1(u) - u),
          (i, u) -> excess[i] - scale[i] * Math.expm1(u));
    }
    double[] t = {1e4};
    assertThat(kernel.poisson(new double[1], new double[] {1}, new double[1], 1, t))
        .isFinite()
        .isLessThan(-1e80);
    assertThat(t[0]).isFinite().isNegative();
  }

  /** A kernel can be sent to an engine's workers, and has a name for the provenance. */
  @Test
  public void travels() {
    assertThat(Fixtures.shipped(kernel()).name()).isNotBlank().isEqualTo(kernel().name());
  }

  private void assertLink(int rows, double reach, Link link, Term term, Term slope) {
    double[] offset = padded(rows, i -> random.nextGaussian());
    double[] start = padded(rows, i -> reach * (2 * random.nextDouble() - 1));
    double[] t = start.clone();
    double value = link.evaluate(offset, t);
    double expected = sum(rows, i -> term.at(i, offset[i] + start[i]));
    assertThat(value)
        .as("the sum over %d rows", rows)
        .isCloseTo(expected, within(1e-11 * (1 + Math.abs(expected))));
    assertRows(t, rows, i -> slope.at(i, offset[i] + start[i]));
    assertThat(link.evaluate(offset, start)).as("a second evaluation").isEqualTo(value);
  }

  private static void assertRows(double[] actual, int rows, IntToDoubleFunction expected) {
    double[] wanted = padded(rows, expected);
    double[] errors = new double[wanted.length];
    Arrays.setAll(errors, i -> Math.abs(actual[i] - wanted[i]) / (1 + Math.abs(wanted[i])));
    assertThat(Arrays.stream(errors).max().orElseThrow())
        .as("the worst error in %d rows and the entries after them", rows)
        .isBetween(0.0, 1e-12);
  }

  private double[][] arrays(int count, int rows) {
    double[][] arrays = new double[count][];
    Arrays.setAll(arrays, j -> padded(rows, i -> random.nextGaussian()));
    return arrays;
  }

  private static double[] padded(int rows, IntToDoubleFunction entry) {
    return IntStream.range(0, rows + SPARE)
        .mapToDouble(i -> i < rows ? entry.applyAsDouble(i) : UNTOUCHED)
        .toArray();
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  private static double logSigmoid(double u) {
    return Math.min(u, 0) - Math.log1p(Math.exp(-Math.abs(u)));
  }
}
