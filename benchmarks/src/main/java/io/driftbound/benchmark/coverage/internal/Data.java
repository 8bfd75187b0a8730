package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Laplace;
import io.driftbound.benchmark.oracle.internal.Likelihood;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.benchmark.oracle.internal.Row;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Makes up data of each kind, for a slope alone or with an intercept. Rows come in cells: two rows
 * with one predictor, a low response and a high one. So a large table has few distinct rows.
 */
final class Data {
  /** The control variate needs more lines than 10,000 + 20d², and every reach under 0.1. */
  private static final int MANY_LINES = 10_200;

  private static final double EDGE_OF_REACH = 0.0999;

  private final Dice dice;
  private final Regression model;
  private final boolean intercept;
  private final double unit;
  private final RealVector coefficients;

  /** Data for the family and prior of a model with no rows. */
  Data(Dice dice, Regression model, boolean intercept) {
    this.dice = dice;
    this.model = model;
    this.intercept = intercept;
    this.unit = dice.logUniform(0.2, 5);
    this.coefficients = predictors(dice.uniform(-1, 1) / unit).mapMultiply(dice.uniform(-1, 1));
  }

  Regression of(Kind kind) {
    return switch (kind) {
      case ORDINARY -> ordinary(2, 3000);
      case SEPARATED -> separated();
      case RARE_EVENTS -> rare(dice.count(1, 20));
      case LEVERAGE -> withLeverage(ordinary(5, 1000));
      case SOFT_WALL_NEAR -> walled(1, 8, 0.3, 2.5);
      case SOFT_WALL_FAR -> walled(1, 8, 2.5, 5);
      case HARD_WALL_NEAR -> walled(20, 5000, 0.3, 2.5);
      case HARD_WALL_FAR -> walled(20, 5000, 2.5, 5);
      case MANY_ROWS -> withinReach(inLines(ordinary(MANY_LINES, 2 * MANY_LINES)), false);
      case MANY_ROWS_RARE_EVENTS -> withinReach(inLines(rare(dice.count(100, 300))), true);
      case MANY_ROWS_LEVERAGE -> withReachAtTheEdge(inLines(ordinary(MANY_LINES, 2 * MANY_LINES)));
    };
  }

  private Regression ordinary(int fewest, int most) {
    int cells = cells();
    int size = Math.max(2, dice.count(fewest, most) / cells);
    // Near η = 0 a binary response has no third derivative, and the fourth leads.
    double spread = dice.chance(0.2) ? 0.1 : 2;
    List<Row> rows = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      rows.addAll(cell(cell, dice.uniform(-spread, spread), size));
    }
    return model.with(rows);
  }

  private Regression rare(int events) {
    int cells = cells();
    List<Row> rows = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      double eta =
          dice.uniform(-8, -4) * (model.likelihood() instanceof Likelihood.Probit ? 0.44 : 1);
      rows.addAll(
          cell(
              cell,
              eta,
              Math.ceil(Math.max(1.0, (double) events / cells) / model.likelihood().mean(eta))));
    }
    return model.with(rows);
  }

  /** Only the prior keeps the slope finite. */
  private Regression separated() {
    return model.with(
        List.of(
            new Row(predictors(-unit * dice.logUniform(0.3, 3)), 0, 0, dice.count(1, 30), 1),
            new Row(predictors(unit * dice.logUniform(0.3, 3)), 1, 0, dice.count(1, 30), 1)));
  }

  private int cells() {
    return intercept ? dice.count(2, 3) : dice.count(1, 3);
  }

  /** So many trials whose responses have about the mean that η gives. Both responses occur. */
  private List<Row> cell(int index, double eta, double size) {
    RealVector x =
        predictors(unit * (index + dice.uniform(0.5, 1)) * (index == 2 ? dice.sign() : 1));
    double offset = eta - x.dotProduct(coefficients);
    double low = lowResponse(eta);
    double high = highResponse(eta);
    double share = (model.likelihood().mean(eta) - low) / (high - low);
    double highs = Math.max(1, Math.min(size - 1, Math.rint(size * share)));
    return List.of(new Row(x, low, offset, size - highs, 1), new Row(x, high, offset, highs, 1));
  }

  private double lowResponse(double eta) {
    if (model.likelihood() instanceof Likelihood.Gaussian gaussian) {
      return eta - gaussian.sigma();
    }
    return isBinary() ? 0 : Math.floor(Math.exp(eta) / 2);
  }

  private double highResponse(double eta) {
    if (model.likelihood() instanceof Likelihood.Gaussian gaussian) {
      return eta + gaussian.sigma();
    }
    return isBinary() ? 1 : Math.ceil(1.5 * Math.exp(eta));
  }

  private boolean isBinary() {
    return model.likelihood() instanceof Likelihood.Logistic
        || model.likelihood() instanceof Likelihood.Probit;
  }

  private Regression withLeverage(Regression bulk) {
    Laplace fit = Laplace.of(bulk);
    List<Row> rows = new ArrayList<>(bulk.rows());
    for (int left = dice.count(1, 2); left > 0; left--) {
      rows.add(outlier(fit, dice.logUniform(0.5, 5)));
    }
    return bulk.with(rows);
  }

  /** A row far out, whose response the bulk finds neither certain nor absurd. */
  private Row outlier(Laplace fit, double reach) {
    RealVector x = farOut(fit, reach);
    double eta = dice.uniform(-3, 2);
    double y = dice.chance(0.5) ? lowResponse(eta) : highResponse(eta);
    return new Row(x, y, eta - x.dotProduct(fit.mode()), 1, 1);
  }

  /**
   * One wall or two. Each is a row that the mode fits well, and a point so many sds away does not.
   */
  private Regression walled(double softest, double hardest, double nearest, double farthest) {
    Regression bulk = ordinary(10, 20_000);
    Laplace fit = Laplace.of(bulk);
    List<Row> rows = new ArrayList<>(bulk.rows());
    for (int left = dice.chance(0.2) ? 2 : 1; left > 0; left--) {
      RealVector x = farOut(fit, dice.logUniform(softest, hardest));
      int repeats = dice.chance(0.5) ? 1 : dice.count(2, 50);
      double depth = dice.uniform(nearest, farthest) * fit.sd(x);
      double y = isBinary() && dice.chance(0.5) ? 1 : 0;
      rows.add(new Row(x, y, (2 * y - 1) * depth - x.dotProduct(fit.mode()), 1, repeats));
    }
    return bulk.with(rows);
  }

  /** Predictors whose slope alone gives η this sd. */
  private RealVector farOut(Laplace fit, double reach) {
    int slope = intercept ? 1 : 0;
    return predictors(dice.sign() * reach / Math.sqrt(fit.covariance().getEntry(slope, slope)));
  }

  private RealVector predictors(double x) {
    return new ArrayRealVector(intercept ? new double[] {1, x} : new double[] {x});
  }

  /** The same weights, on enough lines for the control variate and not many more. */
  private static Regression inLines(Regression data) {
    double total = data.rows().stream().mapToDouble(Row::total).sum();
    return data.map(
        row -> {
          int lines = (int) Math.ceil(MANY_LINES * row.total() / total);
          return new Row(row.x(), row.y(), row.offset(), row.total() / lines, lines);
        });
  }

  /** Adds lines of reach near 0.1, which hold up to about half of the curvature. */
  private Regression withReachAtTheEdge(Regression bulk) {
    Regression smooth = withinReach(bulk, false);
    Row far = outlier(Laplace.of(smooth), 0.12);
    Row other = new Row(far.x(), far.y() == 0 ? 1 : 0, far.offset(), 1, dice.count(1, 30));
    List<Row> rows = new ArrayList<>(smooth.rows());
    rows.add(new Row(far.x(), far.y(), far.offset(), 1, dice.count(1, 100)));
    rows.add(other);
    return withinReach(smooth.with(rows), true);
  }

  /** Scales the weights until the greatest reach is just under 0.1, or else at most that. */
  private Regression withinReach(Regression data, boolean atTheEdge) {
    double target = dice.uniform(0.09, EDGE_OF_REACH);
    Regression scaled = data;
    for (int round = 0; round < 8; round++) {
      double ratio = Math.pow(Laplace.of(scaled).greatestReach() / target, 2);
      scaled = scaled.map(row -> row.times(atTheEdge ? ratio : Math.max(1, ratio)));
    }
    return scaled;
  }
}
