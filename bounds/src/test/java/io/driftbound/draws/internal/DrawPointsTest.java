package io.driftbound.draws.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.regression.Regression;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.internal.CheckedDensity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The way back from rows of six digits, through models that are as strict as Stan. */
class DrawPointsTest {
  private static final double[] NOWHERE = {Double.NaN, Double.NaN};
  private static final List<Integer> ALL = List.of(0, 1, 2);

  private final RandomStream random = Regression.stream(1);
  private final double[][] points =
      Stream.generate(() -> random.normals(2)).limit(100).toArray(double[][]::new);

  /** Three values of two coordinates. Its density is never asked for. */
  private record Model(UnaryOperator<double[]> out, UnaryOperator<double[]> back)
      implements NamedDensity {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public Evaluation evaluate(double[][] at) {
      throw new AssertionError("The way back costs no gradient.");
    }

    @Override
    public List<String> names() {
      return List.of("v[2,1]", "v[2,2]", "v[2,3]");
    }

    @Override
    public boolean constrains() {
      return true;
    }

    @Override
    public double[][] constrain(double[][] at) {
      return Arrays.stream(at).map(out).toArray(double[][]::new);
    }

    @Override
    public boolean unconstrains() {
      return true;
    }

    @Override
    public double[][] unconstrain(double[][] values) {
      return Arrays.stream(values).map(back).toArray(double[][]::new);
    }
  }

  private Optional<double[][]> found(Model model, List<Integer> columns) {
    double[][] rows =
        Arrays.stream(model.constrain(points))
            .map(
                all ->
                    Vectors.of(
                        columns.size(),
                        c -> new BigDecimal(all[columns.get(c)], new MathContext(6)).doubleValue()))
            .toArray(double[][]::new);
    return DrawPoints.of(new CheckedDensity(model), columns, rows).map(way -> way.at(rows));
  }

  private void requireEveryPoint(Model model, List<Integer> columns) {
    double[][] found = found(model, columns).orElseThrow();
    for (int s = 0; s < points.length; s++) {
      assertThat(found[s]).containsExactly(points[s], within(1e-4));
    }
  }

  private static double[] only(double miss, double... point) {
    return Math.abs(miss) < 1e-8 ? point : NOWHERE.clone();
  }

  @Test
  void mendsTheSumsThatRoundingSpoils() {
    requireEveryPoint(
        new Model(
            x -> {
              double[] parts = {Math.exp(x[0]), Math.exp(x[1]), 1};
              return Vectors.scaled(1 / Vectors.sum(parts), parts);
            },
            v -> only(Vectors.sum(v) - 1, Math.log(v[0] / v[2]), Math.log(v[1] / v[2]))),
        List.of(2, 0, 1));
    requireEveryPoint(
        new Model(
            x -> new double[] {x[0], x[1], -x[0] - x[1]}, v -> only(Vectors.sum(v), v[0], v[1])),
        ALL);
    requireEveryPoint(
        new Model(
            x -> Vectors.scaled(1 / Math.sqrt(1 + Vectors.dot(x, x)), new double[] {x[0], x[1], 1}),
            v -> only(Vectors.norm(v) - 1, v[0] / v[2], v[1] / v[2])),
        ALL);
  }

  @Test
  void leavesASumThatIsOnlyNearlyFixed() {
    requireEveryPoint(
        new Model(
            x -> new double[] {x[0] / 100, x[1] / 500 - x[0] / 100, 0},
            v -> new double[] {100 * v[0], 500 * (v[0] + v[1])}),
        List.of(0, 1));
  }

  @Test
  void needsEveryParameterButNoOtherValue() {
    Model model = new Model(x -> new double[] {x[0], x[1], x[0] * x[1]}, v -> Arrays.copyOf(v, 2));
    requireEveryPoint(model, List.of(1, 0));
    assertThat(found(model, List.of(0, 2))).isEmpty();
  }

  @Test
  void findsNoWayWhereValuesForgetALength() {
    Model unit =
        new Model(
            x -> Arrays.copyOf(Vectors.scaled(1 / Vectors.norm(x), x), 3),
            v -> Arrays.copyOf(v, 2));
    assertThat(found(unit, ALL)).isEmpty();
  }
}
