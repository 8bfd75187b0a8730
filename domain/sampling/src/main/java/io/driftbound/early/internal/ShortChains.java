package io.driftbound.early.internal;

import io.driftbound.hmc.internal.HmcKernel;
import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.Equilibrium;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.summaries.internal.Scaling;
import io.driftbound.summaries.internal.Series;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chains that start at draws of an approximation. If that is exact, every later state has its law
 * too, so any drift shows an error, whether or not they have mixed (Wang, Kasprzak and Huggins).
 *
 * <p>Half of them are scouts, which tune the kernel and pick a few {@link DriftWitness}es. The
 * other half are judges, which follow that kernel and test those. So the test is exact, and its
 * cost does not grow with the number of values. It is made at doubling times, which share its risk.
 */
public final class ShortChains {
  private static final int CHAINS = 16;
  private static final int FIRST_WINDOW = 4;
  private static final int FIRST_LOOK = 16;
  private static final int LOOKS = 4;
  private static final int PICKS = 3;

  /** They go on while the scouts promise this share of the tolerance. */
  private static final double PROMISING = 0.7;

  private final NamedDensity density;
  private final Starts starts;
  private final int[] values;
  private final RandomStream random;
  private final Progress progress;
  private final HmcWarmUp scouts;
  private final Scaling scaling;
  private final Series approximate;
  private double[][] judges;

  /** A witness with the lower end that the scouts expect of it. */
  private record Pick(DriftWitness witness, double promise) {}

  private ShortChains(
      NamedDensity density,
      Starts starts,
      HmcWarmUp scouts,
      double[][] judges,
      RandomStream random,
      Progress progress) {
    this.density = density;
    this.starts = starts;
    this.values = starts.values();
    this.scouts = scouts;
    this.judges = judges;
    this.random = random;
    this.progress = progress;
    this.approximate = new Series(1, values.length);
    List<Scaling> units = new ArrayList<>();
    starts.scouted(
        2 * CHAINS,
        rows -> {
          if (units.isEmpty()) {
            units.add(Scaling.of(rows));
          }
          Stream.of(rows).forEach(row -> approximate.add(0, cut(units.get(0).standard(row))));
        });
    this.scaling = units.get(0);
  }

  /** The chains at their starts, unless many of those are not known or have no density. */
  public static Optional<ShortChains> from(
      NamedDensity density,
      Starts starts,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    double[][] points = starts.points(Starts.Half.SCOUTS, CHAINS);
    double[][] judges = starts.points(Starts.Half.JUDGES, CHAINS);
    if (!Stream.of(judges).allMatch(point -> Double.isFinite(Vectors.norm(point)))) {
      return Optional.empty();
    }
    Target.Evaluation found = density.evaluate(points);
    Scores sound =
        new Scores(points, found.gradients()).where(s -> Double.isFinite(found.logDensities()[s]));
    if (sound.size() < CHAINS / 2) {
      return Optional.empty();
    }
    Chart guess = Equilibrium.simplest(sound);
    double[][] first =
        sound.at(IntStream.range(0, CHAINS).map(c -> c % sound.size()).toArray()).points();
    HmcWarmUp scouts =
        new HmcWarmUp(density, guess, guess.inward(first), algebra, random, progress);
    return Optional.of(new ShortChains(density, starts, scouts, judges, random, progress));
  }

  /** The scouts, which can carry on as a sampler's warm-up. */
  public HmcWarmUp warmUp() {
    return scouts;
  }

  /**
   * Runs until some value is shown to be over a tolerance, or none seems likely to be.
   *
   * @param risk the chance with which any lower end may be over 0 for an exact approximation
   * @param known hears of each lower end that is higher than the last
   */
  public void run(double tolerance, Risk risk, Consumer<ValueDrift> known) {
    window(FIRST_WINDOW);
    List<Series> earlier = window(FIRST_WINDOW);
    double best = 0;
    for (int time = FIRST_LOOK; time < FIRST_LOOK << LOOKS && best <= tolerance; time *= 2) {
      List<Series> late = window(time / 2);
      Look scouted = new Look(late.get(0), earlier.get(0));
      Look judged = new Look(late.get(1), earlier.get(1));
      List<Pick> promising = promising(scouted, PROMISING * tolerance);
      if (promising.isEmpty()) {
        return;
      }
      List<DriftWitness> picks =
          promising.stream().map(Pick::witness).filter(scouted::lasts).limit(PICKS).toList();
      for (ValueDrift found : test(picks, scouted, judged, risk.among(LOOKS * PICKS))) {
        if (found.lower() > best) {
          best = found.lower();
          known.accept(found);
        }
      }
      earlier = late;
    }
  }

  /** Takes so many steps, and gives the scouts' and then the judges' series over them. */
  private List<Series> window(int steps) {
    List<Series> series =
        List.of(new Series(CHAINS, values.length), new Series(CHAINS, values.length));
    List<HmcKernel.Points> following = new ArrayList<>();
    scouts.scout(
        steps,
        (kernel, state) -> {
          progress.report("Running short chains", series.get(0).size(), (long) CHAINS * steps);
          HmcKernel.Points last =
              following.isEmpty() ? kernel.init(kernel.map().inward(judges)) : following.remove(0);
          following.add(kernel.step(last, random));
          judges = kernel.map().outward(following.get(0).positions());
          add(kernel.map().outward(state.positions()), series.get(0));
          add(judges, series.get(1));
        });
    return series;
  }

  private void add(double[][] points, Series series) {
    double[][] rows = density.constrain(points);
    for (int c = 0; c < rows.length; c++) {
      double[] row = rows[c];
      series.add(
          c,
          cut(
              scaling.standard(
                  row.length == values.length
                      ? row
                      : Vectors.of(values.length, k -> row[values[k]]))));
    }
  }

  private static double[] cut(double[] standard) {
    for (int j = 0; j < standard.length; j++) {
      standard[j] = DriftWitness.cut(standard[j]);
    }
    return standard;
  }

  /** The witnesses that promise more than some end, the best first. */
  private List<Pick> promising(Look scouted, double least) {
    List<Pick> picks = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      double deviation = approximate.sizes(j)[0];
      double shape = deviation / Math.sqrt(approximate.squares(j)[0]);
      for (DriftWitness.Kind kind : DriftWitness.Kind.values()) {
        DriftWitness witness = new DriftWitness(j, kind);
        Estimate mean = scouted.mean(witness);
        double drift = mean.value() - 2 * mean.error() - witness.means(approximate)[0];
        double promise = DriftWitness.lowerEnd(drift, deviation, shape);
        if (promise > least) {
          picks.add(new Pick(witness, promise));
        }
      }
    }
    picks.sort(Comparator.comparingDouble(pick -> -pick.promise()));
    return picks;
  }

  private List<ValueDrift> test(List<DriftWitness> picks, Look scouted, Look judged, Risk risk) {
    if (picks.isEmpty()) {
      return List.of();
    }
    Starts.Columns own = starts.judged(picks.stream().mapToInt(DriftWitness::place).toArray());
    return IntStream.range(0, picks.size())
        .mapToObj(
            k -> test(picks.get(k), scouted, judged, own.columns()[k], own.effectiveSize(), risk))
        .toList();
  }

  /**
   * The judges' few means may agree by chance, as when none starts in a small mode. So their spread
   * is taken to be at least the scouts', and at least the approximation's less what each chain
   * shows.
   */
  private ValueDrift test(
      DriftWitness witness, Look scouted, Look judged, double[] column, double size, Risk risk) {
    int j = witness.place();
    double[] standard =
        Vectors.of(column.length, s -> (column[s] - scaling.centres()[j]) / scaling.scales()[j]);
    double[] own = Vectors.of(column.length, s -> witness.at(DriftWitness.cut(standard[s])));
    double unseen = column.length * Math.pow(Estimate.of(own).error(), 2) - judged.within(witness);
    Estimate seen = judged.mean(witness);
    double error =
        Math.max(
            Math.max(seen.error(), scouted.mean(witness).error()),
            Math.sqrt(Math.max(0, unseen) / CHAINS));
    // A drift that is falling back is taken to fall as far again.
    double drift =
        new Estimate(seen.value(), error, seen.skewness(), seen.degreesOfFreedom())
                .excessOver(Estimate.of(own, size), risk)
            + Math.min(0, (judged.rise(witness).value() + scouted.rise(witness).value()) / 2);
    Estimate deviation = Estimate.of(Arrays.stream(standard).map(Math::abs).toArray(), size);
    double shape = deviation.value() * Math.sqrt(column.length) / Vectors.norm(standard);
    Estimate mean = Estimate.of(column);
    return new ValueDrift(
        values[j],
        DriftWitness.lowerEnd(drift, deviation.upper(risk), shape),
        mean.value(),
        mean.error() * Math.sqrt(column.length));
  }
}
