package io.driftbound.modes.internal;

import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.hmc.internal.WarmChains;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.Equilibrium;
import io.driftbound.posterior.internal.Large;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.target.Target;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The search for a density's mass in time and memory that are linear in its size. A few ascents
 * lead a few chains to the mass, and those meet any that were started from the approximation.
 *
 * @param ascents the highest of those that reached a mode, if any did
 * @param chains those that have learnt their map, which are at {@code mass}
 */
record LargeSearch(
    Exploration given, List<Climber> ascents, HmcWarmUp chains, HmcWarmUp.Arrival mass) {
  /** The gradient is checked along so many of the narrowest coordinates, and as many others. */
  private static final int CHECKED = 16;

  /** Beside chains that are running already, new ones get so many windows to come to rest. */
  private static final int PATIENCE = 6;

  private static final int MOST_STEPS = 1000;

  static LargeSearch of(Exploration given, Optional<HmcWarmUp> running) {
    List<Climber> ascents = given.ascents().ascend(given.first());
    List<double[]> homes =
        ascents.stream()
            .map(one -> isAtAMode(one) ? one.position() : one.foothill().point())
            .toList();
    Chart spread = Equilibrium.about(given.density(), homes.get(0), given.random());
    checkGradient(given, spread);
    HmcWarmUp fresh =
        new HmcWarmUp(
            given.density(),
            spread,
            starts(given, homes, spread),
            given.algebra(),
            given.random(),
            given.progress());
    if (running.isPresent()) {
      fresh.approach(PATIENCE);
      running.get().approach(PATIENCE);
    }
    HmcWarmUp chains = running.map(other -> other.meet(fresh)).orElse(fresh);
    chains.approach();
    return new LargeSearch(
        given,
        ascents.stream().filter(LargeSearch::isAtAMode).limit(1).toList(),
        chains,
        chains.learn());
  }

  private static boolean isAtAMode(Climber ascent) {
    return ascent.isLevel() && !ascent.isInAFunnel();
  }

  /** Draws about each home in turn. One with no density gives way to its home. */
  private static double[][] starts(Exploration given, List<double[]> homes, Chart spread) {
    double[][] points = new double[HmcWarmUp.FIRST_COPIES][];
    for (int c = 0; c < points.length; c++) {
      double[] home = homes.get(c % homes.size());
      double[][] draw =
          spread.at(home).outward(new double[][] {given.random().normals(home.length)});
      points[c] =
          Double.isFinite(given.density().evaluate(draw).logDensities()[0]) ? draw[0] : home;
    }
    return spread.inward(points);
  }

  /** A sample from a gradient that is wrong elsewhere breaks the identities, and so fails. */
  private static void checkGradient(Exploration given, Chart spread) {
    double[] scales = spread.scales();
    int d = scales.length;
    int[] axes =
        IntStream.concat(
                IntStream.range(0, d)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> scales[j]))
                    .limit(CHECKED)
                    .mapToInt(j -> j),
                IntStream.rangeClosed(0, CHECKED).map(k -> k * (d - 1) / CHECKED))
            .distinct()
            .toArray();
    given.progress().report("Checking the gradient", 0, 0);
    new GradientCheck(given.density(), new Culprits(given.density(), given.random()))
        .require(GradientCheck.beside(spread.origin(), scales), scales, axes);
  }

  /**
   * The posterior, with a way to draw from its Laplace approximation if that is wanted and found.
   */
  Explored explored(boolean forLaplace) {
    Optional<double[]> mode = forLaplace ? mode() : Optional.empty();
    Optional<UnaryOperator<double[][]>> laplace =
        mode.flatMap(
            top ->
                LaplaceDraws.at(
                    given.density(),
                    Equilibrium.about(given.density(), top, given.random()),
                    given.algebra(),
                    given.random()));
    String absence =
        laplace.isPresent() || !forLaplace
            ? "The model has too many coordinates for its Hessian to be formed."
            : mode.isPresent()
                ? "The curvature at the density's maximum is not positive in every direction, or"
                    + " too uneven to be used without its Hessian."
                : "No ascent of the density came to rest.";
    return new Explored(
        given
            .plain()
            .with(new Modes(List.of(), Optional.of(absence), List.of(), List.of()))
            .with(new WarmChains(chains))
            .with(new Large(laplace)),
        List.of());
  }

  /** The higher of the best ascent's end, and that of one from the chains' midst. */
  private Optional<double[]> mode() {
    double[][] middle = {Vectors.mean(mass.points())};
    Target.Evaluation found = given.density().evaluate(middle);
    Climber ascent =
        new Climber(
            mass.spread(), middle[0], found.logDensities()[0], found.gradients()[0], MOST_STEPS);
    while (Double.isFinite(ascent.value()) && ascent.isClimbing()) {
      given.progress().report("Finding the mode", 0, 0);
      Target.Evaluation next = given.density().evaluate(new double[][] {ascent.next()});
      ascent.observe(next.logDensities()[0], next.gradients()[0]);
    }
    return Stream.concat(Stream.of(ascent), ascents.stream())
        .filter(LargeSearch::isAtAMode)
        .max(Comparator.comparingDouble(Climber::value))
        .map(Climber::position);
  }
}
