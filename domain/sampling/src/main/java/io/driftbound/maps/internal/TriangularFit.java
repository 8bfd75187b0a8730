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
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sparse triangular map, and then a low-rank one for the correlations that it leaves.
 *
 * <p>The rows are fitted from the last back. The gradient of a coordinate with no children is its
 * conditional score. Once its children are held fixed in z, that of any other is its own
 * conditional score plus noise of mean 0. So each row is a small fit of its own.
 */
final class TriangularFit implements MapFit {
  /** Past this, probing every coordinate costs more than the map could save. */
  private static final int MOST_COORDINATES = 2000;

  /** About the most entries of the points that a fit uses, and the fewest points. */
  private static final int MOST_ENTRIES = 60_000;

  private static final int FEWEST_POINTS = 200;

  /** So many coordinates' tails are probed, from so many sds to so many. */
  private static final int MOST_HUBS = 3;

  private static final double NEAREST = 2;
  private static final double FURTHEST = 4;
  private static final int POINTS_PER_PROBE = 6;

  /** A probe with such a drift error is nowhere near the posterior. */
  private static final double WILD = 300;

  private final Target target;
  private final LinearAlgebra algebra;
  private Optional<Dependencies> found = Optional.empty();
  private Optional<Transformation> last = Optional.empty();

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
    Dependencies dependencies = found.orElseGet(() -> Dependencies.of(target, scores));
    found = Optional.of(dependencies);
    Chart standard =
        Chart.diagonal(
            Vectors.mean(scores.points()),
            Arrays.stream(Spreads.sds(scores.points())).map(Spreads::orOne).toArray());
    int count = Math.min(scores.size(), Math.max(FEWEST_POINTS, MOST_ENTRIES / d));
    Scores some =
        scores.at(IntStream.range(0, count).map(s -> s * scores.size() / count).toArray());
    Scores taught =
        last.map(earlier -> Scores.joined(List.of(some, tails(earlier, some, dependencies))))
            .orElse(some);
    Transformation map = standard.after(rows(taught.inward(standard), dependencies));
    last = Optional.of(map);
    return Stream.concat(
            Stream.of(map),
            new LowRankFit(DiagonalFit.plain(d), algebra)
                .fit(scores.inward(map)).stream().map(map::after))
        .toList();
  }

  /**
   * Some of the points, each moved far along one of the first coordinates while the others keep
   * their z. Chains seldom go so far, and a map that is a little wrong there keeps every sampler
   * out of a neck.
   */
  private Scores tails(Transformation map, Scores scores, Dependencies dependencies) {
    int hubs = Math.min(MOST_HUBS, scores.dimension());
    int count = scores.size() / POINTS_PER_PROBE;
    double[][] own =
        map.inward(
            scores.at(IntStream.range(0, count).map(s -> s * POINTS_PER_PROBE).toArray()).points());
    for (int s = 0; s < count; s++) {
      own[s][dependencies.order()[s / 2 % hubs]] =
          (s % 2 == 0 ? 1 : -1) * (NEAREST + (FURTHEST - NEAREST) * s / count);
    }
    double[][] points = map.outward(own);
    Target.Evaluation there = target.evaluate(points);
    Scores all = new Scores(points, there.gradients());
    Scores errors = all.inward(map);
    return all.where(
        s ->
            Double.isFinite(there.logDensities()[s])
                && Vectors.norm(Vectors.plus(errors.points()[s], errors.gradients()[s])) < WILD);
  }

  /** Uses up the gradients, which become those with each fitted row's z held fixed. */
  private TriangularMap rows(Scores scores, Dependencies dependencies) {
    double[][] points = scores.points();
    double[][] gradients = scores.gradients();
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
                  algebra)
              .fit();
      TriangularMap.Component component =
          new TriangularMap.Component(j, parents, fitted.form(), fitted.theta());
      for (int s = 0; s < points.length; s++) {
        component.atImage(points[s]).addToParents(gradients[s][j], 1, gradients[s]);
      }
      components.add(component);
    }
    Collections.reverse(components);
    return new TriangularMap(List.copyOf(components));
  }
}
