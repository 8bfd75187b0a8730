package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A sparse triangular map, and then a low-rank one for the correlations that it leaves.
 *
 * <p>The rows are fitted from the last back. The gradient of a coordinate with no children is its
 * conditional score. Once its children are held fixed in z, that of any other is its own
 * conditional score plus noise, which vanishes with their drift errors. So each row is a small fit
 * of its own. Each fit goes on from the last, and is taught by that one's {@link TailProbes}.
 */
final class TriangularFit implements MapFit {
  /** Past this, probing every coordinate costs more than the map could save. */
  private static final int MOST_COORDINATES = 2000;

  /** About the most entries of the points that a fit uses, and the fewest points. */
  private static final int MOST_ENTRIES = 60_000;

  private static final int FEWEST_POINTS = 200;

  /** How often a fit is repeated while its tails are poor. Each reaches further down a neck. */
  private static final int MOST_LESSONS = 3;

  private static final int MOST_REMEMBERED = 3;

  private final Target target;
  private final LinearAlgebra algebra;
  private final Map<Integer, ComponentFit.Fitted> rows = new HashMap<>();
  private final Map<TailProbes.Tail, Deque<Scores>> lessons = new LinkedHashMap<>();
  private Optional<Plan> plan = Optional.empty();

  /** What the first points settle: the parents, and the units in which the rows are fitted. */
  private record Plan(Dependencies dependencies, Chart units) {}

  TriangularFit(Target target, LinearAlgebra algebra) {
    this.target = target;
    this.algebra = algebra;
  }

  @Override
  public List<Transformation> fit(Scores scores) {
    int d = scores.dimension();
    if (d > MOST_COORDINATES) {
      return List.of();
    }
    Plan fixed = plan.orElseGet(() -> planFrom(scores));
    plan = Optional.of(fixed);
    Transformation map = taught(fixed, scores.atMost(Math.max(FEWEST_POINTS, MOST_ENTRIES / d)));
    return Stream.concat(
            Stream.of(map),
            new LowRankFit(DiagonalFit.plain(d), algebra)
                .fit(scores.inward(map)).stream().map(map::after))
        .toList();
  }

  private Plan planFrom(Scores scores) {
    return new Plan(
        Dependencies.of(target, scores),
        Chart.diagonal(
            Vectors.mean(scores.points()),
            Arrays.stream(Spreads.sds(scores.points())).map(Spreads::orOne).toArray()));
  }

  private Transformation taught(Plan fixed, Scores bulk) {
    List<TailProbes.Tail> poor = TailProbes.tails(fixed.dependencies().order());
    int most = rows.isEmpty() ? 0 : MOST_LESSONS;
    for (int lesson = 0; ; lesson++) {
      Scores known =
          Scores.joined(
              Stream.concat(Stream.of(bulk), lessons.values().stream().flatMap(Deque::stream))
                  .toList());
      Transformation whole = fixed.units().after(rows(known.inward(fixed.units()), fixed));
      Transformation map = warped(whole, known, fixed.dependencies().order());
      List<TailProbes> probes = TailProbes.of(target, map, bulk, poor);
      probes.forEach(this::remember);
      poor =
          probes.stream()
              .filter(one -> one.isPoor() && one.scores().size() > 0)
              .map(TailProbes::tail)
              .toList();
      if (lesson == most || poor.isEmpty()) {
        return map;
      }
    }
  }

  /** The first coordinates each get any shape that they need. */
  private Transformation warped(Transformation map, Scores known, int[] order) {
    Transformation whole = map;
    Scores own = known.inward(map);
    for (int place = 0; place < Math.min(TailProbes.MOST_HUBS, order.length); place++) {
      Optional<Warp> warp = WarpFit.of(own, order[place], algebra);
      if (warp.isPresent()) {
        whole = whole.after(warp.get());
        own = own.inward(warp.get());
      }
    }
    return whole;
  }

  /** A tail that is poor keeps more of its probes, and so counts for more. */
  private void remember(TailProbes probes) {
    Deque<Scores> own = lessons.computeIfAbsent(probes.tail(), tail -> new ArrayDeque<>());
    if (!own.isEmpty() && (!probes.isPoor() || own.size() == MOST_REMEMBERED)) {
      own.removeFirst();
    }
    own.addLast(probes.scores());
  }

  /** Uses up the gradients, which become those with each fitted row's z held fixed. */
  private TriangularMap rows(Scores scores, Plan fixed) {
    Dependencies dependencies = fixed.dependencies();
    double[][] points = scores.points();
    double[][] gradients = scores.gradients();
    double[][] noise = new double[scores.dimension()][points.length];
    List<TriangularMap.Component> components = new ArrayList<>();
    for (int place = scores.dimension() - 1; place >= 0; place--) {
      int j = dependencies.order()[place];
      int[] parents = dependencies.parents()[j];
      ComponentFit.Fitted fitted =
          new ComponentFit(
                  Arrays.stream(points)
                      .map(x -> TriangularMap.inputs(parents, x))
                      .toArray(double[][]::new),
                  TriangularMap.inputs(parents, fixed.units().scales()),
                  Vectors.of(points.length, s -> points[s][j]),
                  Vectors.of(points.length, s -> gradients[s][j]),
                  trust(noise[j]),
                  place < TailProbes.MOST_HUBS,
                  algebra)
              .fit(Optional.ofNullable(rows.get(j)));
      rows.put(j, fitted);
      TriangularMap.Component component =
          new TriangularMap.Component(j, parents, fitted.form(), fitted.theta());
      for (int s = 0; s < points.length; s++) {
        TriangularMap.Row row = component.atImage(points[s]);
        double error = row.driftError(gradients[s][j]);
        for (int parent : parents) {
          noise[parent][s] += error * error;
        }
        row.addToParents(gradients[s][j], 1, gradients[s]);
      }
      components.add(component);
    }
    Collections.reverse(components);
    return new TriangularMap(List.copyOf(components));
  }

  /**
   * Where a row's children are fitted far worse than usual, its gradient only says to keep away
   * from there, which would cut its tail short.
   *
   * @param noise at each point, the sum of its children's squared drift errors
   */
  private static double[] trust(double[] noise) {
    double usual = 1 + 3 * Spreads.median(noise);
    return Vectors.of(
        noise.length,
        s -> noise[s] < Double.MAX_VALUE ? 1 / (1 + Math.pow(noise[s] / usual, 2)) : 0);
  }
}
