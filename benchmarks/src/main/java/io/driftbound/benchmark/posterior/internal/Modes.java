package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.Mixture;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A mixture of round Gaussians: a standard one, and one or two more in random directions. */
record Modes(String description, List<Mode> modes, List<Value> values) implements Smooth {
  private record Mode(double weight, double[] centre, double sd) {
    double logDensity(double[] point) {
      double squares = 0;
      for (int j = 0; j < point.length; j++) {
        squares += Math.pow((point[j] - centre[j]) / sd, 2);
      }
      return Math.log(weight) - point.length * Math.log(sd) - squares / 2;
    }
  }

  /** Modes about as wide as the first, 6 to 30 of its sds away. */
  static Modes far(Dice dice) {
    return of("far", dice.count(1, 20), dice.logUniform(6, 30), dice.logUniform(0.7, 1.4), dice);
  }

  /** Spikes on the first mode's flank. */
  static Modes narrow(Dice dice) {
    return of("narrow", dice.count(1, 4), dice.uniform(1.5, 5), dice.logUniform(0.05, 0.3), dice);
  }

  /** Low, broad modes that reach under the first. */
  static Modes wide(Dice dice) {
    return of("wide", dice.count(1, 8), dice.uniform(0, 15), dice.logUniform(3, 10), dice);
  }

  private static Modes of(String kind, int dimension, double distance, double sd, Dice dice) {
    double share = dice.logUniform(0.05, 0.8);
    int others = dice.chance(0.75) ? 1 : 2;
    List<Mode> modes = new ArrayList<>(List.of(new Mode(1 - share, new double[dimension], 1)));
    for (int k = 0; k < others; k++) {
      double[] direction = DoubleStream.generate(dice::normal).limit(dimension).toArray();
      double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
      modes.add(
          new Mode(
              share / others,
              Arrays.stream(direction).map(x -> x * distance / length).toArray(),
              sd));
    }
    return new Modes(
        String.format(
            Locale.ROOT,
            "%d %s, with %.2g of the mass, sd %.2g, %.3g away",
            others,
            kind,
            share,
            sd,
            distance),
        modes,
        Value.coordinates(IntStream.range(0, dimension).mapToObj(j -> along(j, modes)).toList()));
  }

  private static Marginal along(int j, List<Mode> modes) {
    return new Mixture(
            modes.stream()
                .map(
                    mode ->
                        new Mixture.Part(mode.weight(), new NormalLaw(mode.centre()[j], mode.sd())))
                .toList())
        .marginal();
  }

  @Override
  public int dimension() {
    return values.size();
  }

  @Override
  public double[] draw(Dice dice) {
    Mode mode =
        dice.chance(modes.get(0).weight())
            ? modes.get(0)
            : dice.oneOf(modes.subList(1, modes.size()));
    return Arrays.stream(mode.centre()).map(x -> x + mode.sd() * dice.normal()).toArray();
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double[] logs = modes.stream().mapToDouble(mode -> mode.logDensity(point)).toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    double total = top + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
    for (int k = 0; k < logs.length; k++) {
      Mode mode = modes.get(k);
      double pull = Math.exp(logs[k] - total) / (mode.sd() * mode.sd());
      for (int j = 0; j < point.length; j++) {
        gradient[j] += pull * (mode.centre()[j] - point[j]);
      }
    }
    return total;
  }
}
