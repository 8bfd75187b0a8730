package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Grid;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Independent coordinates, each with one normal and one Student t factor. Either may be the prior,
 * which is centred on 0. In the first coordinate the two are so far apart that each has a mode.
 */
final class Conflict implements Smooth {
  /**
   * One coordinate, which is normal given the t law's λ.
   *
   * @param centre that of the t law
   */
  private record Factor(StudentLaw student, double centre, NormalLaw normal, Grid logLambda) {
    static Factor of(StudentLaw student, double centre, NormalLaw normal) {
      ToDoubleFunction<double[]> logMarginal =
          point ->
              student.logMixing(point[0])
                  + new NormalLaw(centre, Math.hypot(student.sd(point[0]), normal.sd()))
                      .logDensity(normal.mean());
      return new Factor(student, centre, normal, new Grid(logMarginal, student.mixingSpan()));
    }

    NormalLaw given(double[] point) {
      return normal.given(centre, student.sd(point[0]));
    }

    Marginal marginal() {
      return logLambda.mixtures(point -> List.of(given(point))).get(0);
    }
  }

  private final String description;
  private final List<Factor> factors = new ArrayList<>();
  private final List<Value> values;

  Conflict(Dice dice) {
    boolean studentPrior = dice.chance(0.5);
    double freedom = dice.logUniform(1, 7);
    double ratio = dice.logUniform(3, 100);
    // About as far as makes the two modes' masses equal, and up to twice that.
    double gap = Math.sqrt(2 * freedom * Math.log(5 * ratio) + 3) * dice.logUniform(0.8, 2);
    int dimension = dice.count(1, 10);
    for (int j = 0; j < dimension; j++) {
      double sd = dice.logUniform(0.05, 20);
      double datum = sd * (j == 0 ? gap * dice.sign() : dice.normal());
      factors.add(
          Factor.of(
              new StudentLaw(freedom, j == 0 ? sd / ratio : sd * dice.logUniform(0.5, 3)),
              studentPrior ? 0 : datum,
              new NormalLaw(studentPrior ? datum : 0, sd)));
    }
    values = Value.coordinates(factors.stream().map(Factor::marginal).toList());
    description =
        String.format(
            Locale.ROOT,
            "t %s on %.2g degrees of freedom, %.2g sds away and %.3g times as narrow",
            studentPrior ? "prior" : "likelihood",
            freedom,
            gap,
            ratio);
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public int dimension() {
    return factors.size();
  }

  @Override
  public List<Value> values() {
    return values;
  }

  @Override
  public double[] draw(Dice dice) {
    return factors.stream()
        .mapToDouble(factor -> factor.given(factor.logLambda().draw(dice)).draw(dice))
        .toArray();
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double log = 0;
    for (int j = 0; j < point.length; j++) {
      Factor factor = factors.get(j);
      NormalLaw normal = factor.normal();
      double offset = point[j] - factor.centre();
      log += normal.logDensity(point[j]) + factor.student().logDensity(offset);
      gradient[j] =
          (normal.mean() - point[j]) / (normal.sd() * normal.sd()) + factor.student().slope(offset);
    }
    return log;
  }
}
