package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Grid;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Gaussian regression with an intercept for each group, normal priors on the coefficients, and
 * exponential ones on σ and on the groups' sd τ. With the groups' effects integrated out, the
 * coordinates are the coefficients, log σ and log τ.
 */
final class RandomIntercept implements Formula {
  /**
   * The groups that have one size.
   *
   * @param products the sum over them of s sᵀ, where s is the sum of a group's rows
   */
  private record Stratum(int size, int groups, double[][] products) {}

  private final int[] groupOf;
  private final Design design;
  private final double[][] products;
  private final List<Stratum> strata = new ArrayList<>();
  private final double[] priorSds;
  private final double sigmaRate;
  private final double tauRate;
  private final Grid scales;
  private final List<Value> values = new ArrayList<>();
  private final String description;

  RandomIntercept(Dice dice) {
    int groups = dice.count(3, 60);
    int least = dice.count(2, 6);
    int[] sizes = IntStream.range(0, groups).map(g -> least * dice.count(1, 3)).toArray();
    groupOf =
        IntStream.range(0, groups).flatMap(g -> IntStream.range(0, sizes[g]).map(i -> g)).toArray();
    double sigma = dice.logUniform(0.05, 20);
    double tau = sigma * dice.logUniform(0.1, 5);
    sigmaRate = dice.logUniform(0.3, 2) / sigma;
    tauRate = dice.logUniform(0.2, 1) / tau;
    priorSds =
        DoubleStream.generate(() -> sigma * dice.logUniform(2, 30))
            .limit(dice.count(2, 3))
            .toArray();
    double[] effects = DoubleStream.generate(() -> tau * dice.normal()).limit(groups).toArray();
    design =
        Design.of(groupOf.length, priorSds.length - 1, dice)
            .responding(
                Arrays.stream(priorSds).map(sd -> sd * dice.normal()).toArray(),
                i -> effects[groupOf[i]] + sigma * dice.normal());
    products = design.products();
    Arrays.stream(sizes).distinct().forEach(size -> strata.add(stratum(size, sizes)));
    double room = 2 + 40.0 / (groupOf.length - groups - priorSds.length + 2);
    scales =
        new Grid(
            this::laplaceTarget,
            new Span(
                Math.log(sigma) - room,
                Math.log(sigma) + Math.min(6, room + 1),
                1 / Math.sqrt(2.0 * groupOf.length + 8)),
            new Span(Math.log(tau) - 45, Math.log(tau) + 8, 1 / Math.sqrt(2.0 * groups + 8)));
    for (Marginal marginal : scales.mixtures(point -> given(point).marginals())) {
      values.add(new Value(Design.name(values.size()), marginal, OptionalInt.empty()));
    }
    values.add(Value.of("sigma", scales.along(0, Link.EXP), values.size()));
    values.add(Value.of("sd[g:(Intercept)]", scales.along(1, Link.EXP), values.size()));
    description =
        String.format(
            Locale.ROOT,
            "%d rows in %d groups, sd %.2g times sigma",
            groupOf.length,
            groups,
            tau / sigma);
  }

  private Stratum stratum(int size, int[] sizes) {
    double[][] sums = new double[sizes.length][products.length];
    for (int i = 0; i < groupOf.length; i++) {
      for (int j = 0; j < products.length; j++) {
        sums[groupOf[i]][j] += design.rows().get(i)[j];
      }
    }
    List<double[]> chosen =
        IntStream.range(0, sizes.length)
            .filter(g -> sizes[g] == size)
            .mapToObj(g -> sums[g])
            .toList();
    return new Stratum(size, chosen.size(), new Design(chosen).products());
  }

  /** The nested Laplace approximation is that of the scales' marginal, which here is exact. */
  @Override
  public double laplaceTarget(double[] point) {
    return given(point).logEvidence()
        + point[0]
        + point[1]
        - sigmaRate * Math.exp(point[0])
        - tauRate * Math.exp(point[1]);
  }

  /** In a group of n rows, V = σ²(I + r 11ᵀ) with r = τ²/σ², so σ²V⁻¹ = I − r 11ᵀ/(1 + n r). */
  private Coefficients given(double[] point) {
    double precision = Math.exp(-2 * point[0]);
    double r = Math.exp(2 * (point[1] - point[0]));
    double logDeterminant = 2 * point[0] * groupOf.length;
    for (Stratum stratum : strata) {
      logDeterminant += stratum.groups() * Math.log(1 + stratum.size() * r);
    }
    double[][] scaled = new double[products.length][products.length];
    for (int i = 0; i < scaled.length; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = products[i][j];
        for (Stratum stratum : strata) {
          entry -= r / (1 + stratum.size() * r) * stratum.products()[i][j];
        }
        scaled[i][j] = precision * entry;
      }
    }
    return Coefficients.of(scaled, logDeterminant, priorSds);
  }

  @Override
  public String description() {
    return description;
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
    return DoubleStream.concat(Arrays.stream(given(drawn).draw(dice)), Arrays.stream(drawn))
        .toArray();
  }

  @Override
  public double[] constrain(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(j -> values.get(j).marginal().link().at(point[j]))
        .toArray();
  }

  @Override
  public String csv() {
    List<String> lines = design.lines();
    return IntStream.range(0, lines.size())
        .mapToObj(
            i -> lines.get(i) + ",g" + (i == 0 ? "" : Integer.toString(groupOf[i - 1])) + "\n")
        .collect(Collectors.joining());
  }

  @Override
  public String formula() {
    return design.formula() + " + (1 | g)";
  }

  @Override
  public List<String> priors() {
    return Stream.concat(
            Stream.of(
                "sigma ~ exponential(" + sigmaRate + ")", "sd ~ exponential(" + tauRate + ")"),
            IntStream.range(0, priorSds.length).mapToObj(j -> Design.normalPrior(j, priorSds[j])))
        .toList();
  }
}
