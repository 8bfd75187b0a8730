package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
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

  private final Target target;
  private final LinearAlgebra algebra;
  private final Map<Integer, ComponentFit.Fitted> rows = new HashMap<>();
  private Optional<Plan> plan = Optional.empty();
  private List<Scores> lessons = List.of();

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
    List<Scores> known = new ArrayList<>(lessons);
    known.add(bulk);
    int most = rows.isEmpty() ? 0 : MOST_LESSONS;
    for (int lesson = 0; ; lesson++) {
      Transformation map =
          fixed
              .units()
              .after(rows(Scores.joined(known).inward(fixed.units()), fixed.dependencies()));
      TailProbes probes = TailProbes.of(target, map, bulk, fixed.dependencies().order());
      if (lesson == most || probes.failures().size() == 0) {
        lessons = List.of(probes.scores());
        return map;
      }
      known.add(probes.failures());
    }
  }

  /** Uses up the gradients, which become those with each fitted row's z held fixed. */
  private TriangularMap rows(Scores scores, Dependencies dependencies) {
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
                  Vectors.of(points.length, s -> points[s][j]),
                  Vectors.of(points.length, s -> gradients[s][j]),
                  trust(noise[j]),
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
