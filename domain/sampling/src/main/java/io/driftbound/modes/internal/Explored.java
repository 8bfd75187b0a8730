package io.driftbound.modes.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.hmc.internal.WarmChains;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Skewness;
import io.driftbound.posterior.internal.Value;
import io.driftbound.posterior.internal.Yardstick;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.Target;
import io.driftbound.target.internal.CheckedDensity;
import io.driftbound.target.internal.TransformedTarget;
import io.driftbound.weights.internal.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Any density, opened as a posterior.
 *
 * @param warnings what the search for its mass found that its user should know
 */
public record Explored(Posterior posterior, List<String> warnings) {
  /** An end with an sd this small is down a funnel, however level it looks. */
  private static final double ROUNDING = 1e-6;

  private static final double CLOSE = 1e-3;

  /**
   * Finds the modes, and refuses a wrong gradient or a direction that nothing identifies.
   *
   * @param starts where its source expects a mode, beside the density's own start
   */
  public static Explored of(
      NamedDensity given,
      List<double[]> starts,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    return of(
        new Exploration(new CheckedDensity(given), starts, algebra, random, progress),
        Optional.empty());
  }

  /** The same, beside any chains that have been started from an approximation. */
  static Explored of(Exploration given, Optional<HmcWarmUp> running) {
    CheckedDensity density = given.density();
    RandomStream random = given.random();
    ModeSearch search = given.ascents();
    search.run(given.first());
    Culprits culprits = new Culprits(density, random);
    given.progress().report("Checking the gradient", 0, 0);
    checkGradient(density, search, culprits);
    requireIdentified(search, culprits);
    Optional<Mass> mass = search.ranAway() ? Mass.find(search, given, running) : Optional.empty();
    WiderSearch wider = new WiderSearch(search, density, random);
    wider.aboutModes();
    requireIdentified(search, culprits);
    Optional<Summit.Peak> top = search.peaks().stream().findFirst();
    Optional<String> fault =
        search.faults().stream()
            .findFirst()
            .filter(highest -> search.ranAway())
            .map(one -> describe(one, culprits));
    Chart frame =
        top.map(Summit.Peak::laplace)
            .or(() -> mass.map(found -> found.arrival().spread()))
            .orElse(Chart.identity(density.dimension()));
    AffineMap toOriginal = frame.map();
    List<Modes.Mode> found = inFrame(search.peaks(), frame);
    Modes modes =
        new Modes(
            found,
            top.isEmpty() ? Optional.of(fault.orElse("No mode could be found.")) : Optional.empty(),
            mass.map(one -> one.learnt() ? found : about(frame.inward(one.arrival().points())))
                .orElse(top.isEmpty() ? about(search.starts().toArray(double[][]::new)) : found),
            top.map(peak -> heavyTails(density, toOriginal, peak.scales(), culprits))
                .orElse(List.of()));
    Target whitened = new TransformedTarget(density, frame);
    Frame whole = new Frame(whitened, Optional.of(toOriginal), density::evaluations);
    List<Value> values =
        Value.outputs(density.names(), whole, density.constrains() ? 0 : density.dimension());
    return new Explored(
        new Posterior(whole, values, Yardstick.POSTERIOR)
            .with(modes)
            .with(
                mass.filter(Mass::learnt)
                    .map(Mass::chains)
                    .or(() -> running.filter(none -> mass.isEmpty()))
                    .map(WarmChains::new))
            .with(
                new OwnCoordinates(
                    density, frame, mass.isPresent() ? List.of() : search.foothills()))
            .with(top.flatMap(peak -> Skewness.byDifferences(whitened)))
            .with(
                new FurtherSearch(
                    points -> {
                      wider.from(frame.outward(points), frame);
                      return inFrame(search.peaks(), frame);
                    })),
        warnings(modes, fault));
  }

  private static void requireIdentified(ModeSearch search, Culprits culprits) {
    double height =
        search.peaks().stream()
            .findFirst()
            .map(Summit.Peak::value)
            .orElse(Double.NEGATIVE_INFINITY);
    for (ModeSearch.Fault fault : search.faults()) {
      if (fault.summit() instanceof Summit.Ridge ridge
          && ridge.endless()
          && !isDownAFunnel(fault, ridge)
          && fault.climber().value() > height - ModeSearch.NEGLIGIBLE) {
        throw new InputException(
            "The model is not identified: its density stays level along "
                + culprits.phrase(ridge.point(), ridge.direction(), ridge.scales())
                + ", so it has no posterior. Add a prior there, or remove a parameter.");
      }
    }
  }

  /** Homes for chains, each close about a point. */
  private static List<Modes.Mode> about(double[][] points) {
    return Stream.of(points)
        .map(point -> Modes.Mode.standard(point).widened(CLOSE).withShare(1.0 / points.length))
        .toList();
  }

  private static void checkGradient(Target density, ModeSearch search, Culprits culprits) {
    GradientCheck check = new GradientCheck(density, culprits);
    if (search.peaks().isEmpty()) {
      double[] start = search.starts().get(search.starts().size() - 1);
      double[] scales = new Differences(density, start).scaledPrecision().scales();
      check.require(start, Vectors.of(scales.length, j -> Math.min(1, scales[j])));
    } else {
      Summit.Peak top = search.peaks().get(0);
      check.require(GradientCheck.beside(top.laplace().origin(), top.scales()), top.scales());
    }
  }

  private static boolean isDownAFunnel(ModeSearch.Fault fault, Summit.Ridge ridge) {
    return fault.climber().isFar()
        && Arrays.stream(ridge.scales()).anyMatch(scale -> scale < ROUNDING);
  }

  private static String describe(ModeSearch.Fault fault, Culprits culprits) {
    double[] start = fault.climber().start();
    double[] journey = Vectors.minus(fault.climber().position(), start);
    if (fault.summit() instanceof Summit.Ridge ridge && !isDownAFunnel(fault, ridge)) {
      return "The density has no curvature at its maximum along "
          + culprits.phrase(ridge.point(), ridge.direction(), ridge.scales())
          + ", which may not be identified.";
    }
    // Down a funnel everything is lost in rounding at the end, and only the way there tells.
    String names =
        fault.summit() instanceof Summit.Slope slope && !fault.climber().isFar()
            ? culprits.phrase(slope.point(), slope.direction(), slope.scales())
            : culprits.phrase(start, journey, Vectors.of(start.length, j -> 1));
    return "The density has no smooth maximum: it keeps rising, or meets a wall or a kink, along "
        + names
        + ".";
  }

  private static List<Modes.Mode> inFrame(List<Summit.Peak> peaks, Chart frame) {
    double[] shares =
        Weights.fromLogs(peaks.stream().mapToDouble(Summit.Peak::logEvidence).toArray());
    List<Modes.Mode> modes = new ArrayList<>();
    for (int k = 0; k < shares.length; k++) {
      Chart own = peaks.get(k).laplace();
      Chart chart = Chart.identity(own.origin().length);
      if (!own.equals(frame)) {
        Chart.Dense outer = frame.dense().orElseThrow();
        Chart.Dense inner = own.dense().orElseThrow();
        chart =
            chart
                .then(
                    new Chart.Dense(
                        outer.inverse().times(inner.axes()), inner.inverse().times(outer.axes())))
                .at(frame.inward(new double[][] {own.origin()})[0]);
      }
      modes.add(
          new Modes.Mode(chart, peaks.get(k).logVolume() - peaks.get(0).logVolume(), shares[k]));
    }
    return modes;
  }

  private static List<String> heavyTails(
      Target density, AffineMap laplace, double[] scales, Culprits culprits) {
    List<double[]> rays = TailProbe.heavy(density, laplace, culprits.random());
    List<String> names =
        rays.stream()
            .limit(8)
            .flatMap(ray -> culprits.along(laplace.origin(), ray, scales).stream())
            .distinct()
            .toList();
    return names.isEmpty() && !rays.isEmpty() ? List.of("a coordinate") : names;
  }

  private static List<String> warnings(Modes modes, Optional<String> fault) {
    List<String> warnings = new ArrayList<>();
    if (modes.all().size() > 1) {
      warnings.add(
          "The posterior has at least "
              + modes.all().size()
              + " modes. The Laplace approximation is at the highest, which holds about "
              + Words.rounded(100 * modes.all().get(0).share(), 2)
              + "% of their mass. If they only swap a mixture's labels, order its components.");
    }
    fault.ifPresent(
        text ->
            warnings.add(
                text
                    + (modes.all().isEmpty()
                        ? ""
                        : " The mode that is used is only a local one, and a sampler can miss mass"
                            + " there.")));
    return warnings;
  }
}
