package io.driftbound.proof.internal;

import io.driftbound.glm.internal.Likelihood;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a posterior is furthest from normal, in terms that its user knows.
 *
 * @param coefficient the coefficient most correlated with the direction of weakest curvature
 * @param levelRows if that coefficient's column is an indicator, the rows on its rarer side
 * @param lines the lines of the rows that stand out by their reach, greatest first
 * @param reach the greatest reach of any row
 */
public record WeakSpot(int coefficient, OptionalLong levelRows, List<Long> lines, double reach) {
  private static final int MOST_LINES = 5;

  /** Finds the weak spot in one pass over the rows. */
  public static WeakSpot of(
      WhitenedGlm model, double[] weakestDirection, Matrix toOriginal, LinearAlgebra algebra) {
    int coefficient =
        IntStream.range(0, model.dimension())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    j ->
                        Math.abs(Vectors.dot(toOriginal.row(j), weakestDirection))
                            / Vectors.norm(toOriginal.row(j))))
            .orElseThrow();
    double[] column =
        OriginalColumns.recovery(toOriginal, algebra)
            .map(recovery -> recovery.row(coefficient))
            .orElse(new double[model.dimension()]);
    Survey survey = model.glm().rows().run(new Survey(model.glm().likelihood(), column));
    boolean indicator = survey.others == 0 && survey.ones > 0 && survey.zeros > 0;
    double reach = model.expansion().greatestReach();
    return new WeakSpot(
        coefficient,
        indicator ? OptionalLong.of(Math.min(survey.ones, survey.zeros)) : OptionalLong.empty(),
        survey.furthest.stream().filter(row -> row.reach() >= reach / 2).map(Row::line).toList(),
        reach);
  }

  private record Row(long line, double reach) implements Serializable {}

  private static final class Survey implements RowPass<RowBlock, Survey> {
    private static final long serialVersionUID = 1L;
    private static final double NEAR = 1e-4;

    private final Likelihood likelihood;
    private final double[] column;
    private List<Row> furthest = List.of();
    private long zeros;
    private long ones;
    private long others;

    Survey(Likelihood likelihood, double[] column) {
      this.likelihood = likelihood;
      this.column = column;
    }

    @Override
    public Survey fresh() {
      return new Survey(likelihood, column);
    }

    @Override
    public void add(RowBlock block) {
      double[] values = likelihood.predict(block, column);
      double[] reach = block.rowNorms();
      for (int i = 0; i < values.length; i++) {
        if (block.weight()[i] == 0) {
          continue;
        }
        if (Math.abs(values[i]) < NEAR) {
          zeros++;
        } else if (Math.abs(values[i] - 1) < NEAR) {
          ones++;
        } else {
          others++;
        }
        if (furthest.size() < MOST_LINES || reach[i] > furthest.get(MOST_LINES - 1).reach()) {
          keep(List.of(new Row(block.lines()[i], reach[i])));
        }
      }
    }

    @Override
    public void merge(Survey later) {
      zeros += later.zeros;
      ones += later.ones;
      others += later.others;
      keep(later.furthest);
    }

    private void keep(List<Row> more) {
      furthest =
          Stream.concat(furthest.stream(), more.stream())
              .sorted(Comparator.comparingDouble(row -> -row.reach()))
              .limit(MOST_LINES)
              .toList();
    }
  }
}
