package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Grid;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A Gaussian regression with an exponential prior on its unknown sigma. The coefficients have
 * normal priors, except that the last may have a Student t one. The coordinates are the
 * coefficients and log σ, and the coefficients are jointly normal given σ and the t law's λ.
 */
final class LinearModel implements Smooth, Formula {
  private final Design design;
  private final double[][] products;
  private final double[] priorSds;
  private final Optional<StudentLaw> student;
  private final double rate;
  private final Grid scales;
  private final List<Value> values = new ArrayList<>();

  private LinearModel(
      Design design, double[] priorSds, Optional<StudentLaw> student, double sigma) {
    this.design = design;
    this.priorSds = priorSds;
    this.student = student;
    products = design.products();
    rate = 1 / sigma;
    int count = design.rows().size();
    double room = 3 + 45.0 / (count - priorSds.length);
    Span logSigma =
        new Span(Math.log(sigma) - room, Math.log(sigma) + 6, 1 / Math.sqrt(2.0 * count + 8));
    scales =
        new Grid(
            point ->
                given(point).logEvidence()
                    + point[0]
                    - rate * Math.exp(point[0])
                    + student.map(law -> law.logMixing(point[1])).orElse(0.0),
            Stream.concat(Stream.of(logSigma), student.map(StudentLaw::mixingSpan).stream())
                .toArray(Span[]::new));
    for (Marginal marginal : scales.mixtures(point -> given(point).marginals())) {
      values.add(Value.of(Design.name(values.size()), marginal, values.size()));
    }
    values.add(Value.of("sigma", scales.along(0, Link.EXP), priorSds.length));
  }

  /** Normal priors, and from 2 to 200 more rows than coefficients. */
  static LinearModel withUnknownScale(Dice dice) {
    int p = dice.count(2, 20);
    double sigma = dice.logUniform(0.05, 20);
    double[] sds = DoubleStream.generate(() -> sigma * dice.logUniform(1, 30)).limit(p).toArray();
    Design design =
        Design.of(p + dice.count(2, 200), p - 1, dice)
            .responding(
                Arrays.stream(sds).map(sd -> sd * dice.normal()).toArray(),
                i -> sigma * dice.normal());
    return new LinearModel(design, sds, Optional.empty(), sigma);
  }

  /** One slope, whose data lie so far into the tail of its prior that each has a mode. */
  static LinearModel withStudentPrior(Dice dice) {
    int count = dice.count(15, 60);
    double sigma = dice.logUniform(0.05, 20);
    Design blank = Design.of(count, 1, dice);
    double[][] sums = blank.products();
    double error = sigma / Math.sqrt(sums[1][1] - sums[1][0] * sums[1][0] / count);
    double freedom = dice.oneOf(List.of(1.0, 3.0, 7.0));
    double ratio = dice.logUniform(3, 200);
    // What the prior charges the data's mode, and what the data then charge the prior's, in nats.
    double charge = freedom * Math.log(5 * ratio) + dice.uniform(-3, 15);
    double slope =
        dice.sign() * error * Math.sqrt(count * Math.expm1(2 * Math.max(2, charge) / count));
    double interceptSd = 10 * (sigma + Math.abs(slope * sums[1][0] / count));
    return new LinearModel(
        blank.responding(
            new double[] {5 * sigma * dice.normal(), slope}, i -> sigma * dice.normal()),
        new double[] {interceptSd, Double.NaN},
        Optional.of(new StudentLaw(freedom, error / ratio)),
        sigma * 2);
  }

  private Coefficients given(double[] point) {
    double[] sds = priorSds.clone();
    student.ifPresent(law -> sds[sds.length - 1] = law.sd(point[1]));
    double precision = Math.exp(-2 * point[0]);
    double[][] scaled = new double[products.length][products.length];
    for (int i = 0; i < scaled.length; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = precision * products[i][j];
      }
    }
    return Coefficients.of(scaled, 2 * point[0] * design.rows().size(), sds);
  }

  private Optional<StudentLaw> studentOn(int coefficient) {
    return student.filter(law -> coefficient == priorSds.length - 1);
  }

  @Override
  public String description() {
    return design.rows().size()
        + " rows"
        + student
            .map(law -> ", t prior on " + (int) law.freedom() + " degrees of freedom")
            .orElse("");
  }

  @Override
  public int dimension() {
    return values.size();
  }

  @Override
  public List<Value> values() {
    return values;
  }

  @Override
  public double[] draw(Dice dice) {
    double[] drawn = scales.draw(dice);
    double[] point = Arrays.copyOf(given(drawn).draw(dice), dimension());
    point[priorSds.length] = drawn[0];
    return point;
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    int p = priorSds.length;
    double sigma = Math.exp(point[p]);
    double log = point[p] - rate * sigma;
    gradient[p] = 1 - rate * sigma;
    for (double[] row : design.rows()) {
      double z = (row[p] - Design.predict(row, point)) / sigma;
      log -= z * z / 2 + point[p];
      gradient[p] += z * z - 1;
      for (int j = 0; j < p; j++) {
        gradient[j] += z / sigma * row[j];
      }
    }
    for (int j = 0; j < p; j++) {
      double x = point[j];
      double variance = priorSds[j] * priorSds[j];
      log += studentOn(j).map(law -> law.logDensity(x)).orElse(-x * x / variance / 2);
      gradient[j] += studentOn(j).map(law -> law.slope(x)).orElse(-x / variance);
    }
    return log;
  }

  @Override
  public String csv() {
    return String.join("\n", design.lines()) + "\n";
  }

  @Override
  public String formula() {
    return design.formula();
  }

  @Override
  public List<String> priors() {
    List<String> priors = new ArrayList<>(List.of("sigma ~ exponential(" + rate + ")"));
    for (int j = 0; j < priorSds.length; j++) {
      String name = Design.name(j);
      priors.add(
          studentOn(j)
              .map(law -> name + " ~ student_t(" + law.freedom() + ", 0, " + law.scale() + ")")
              .orElse(Design.normalPrior(j, priorSds[j])));
    }
    return priors;
  }

  @Override
  public double laplaceTarget(double[] coordinates) {
    return logDensity(coordinates, new double[coordinates.length]);
  }
}
