package io.driftbound.hamiltonian.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One transition of HMC for every copy: fresh momenta, steps of an integrator, then a Metropolis
 * test.
 *
 * <p>A step whose energy error is large, as in a funnel's neck or at a wall, is halved until it is
 * small (Bou-Rabee, Carpenter, Kleppe and Liu's WALNUTS). The transition keeps its target only if
 * the step back would be halved as often, so where it would not, the path turns round instead. That
 * is reversible too, and unlike a refusal it seldom leaves a copy stuck in a stiff region.
 *
 * @param mostHalvings how often a step may be halved
 */
public record HmcTransition(Target target, Integrator integrator, int mostHalvings) {
  /** The energy error of one step past which it is halved. */
  private static final double TOLERANCE = 1;

  /** A path whose energy has moved by this much has diverged, as in Stan. */
  private static final double DIVERGENT = 1000;

  /**
   * Where the copies are after a transition.
   *
   * @param acceptance the mean probability with which the proposals were accepted
   * @param splitShare the share of the steps that were halved
   * @param deepest the most times that one was halved
   * @param divergences how many paths diverged
   */
  public record Outcome(
      double[][] positions,
      Target.Evaluation values,
      double acceptance,
      double splitShare,
      int deepest,
      int divergences) {}

  /** A transition of so many steps, each copy's jittered under the size given. */
  public Outcome from(
      double[][] positions,
      Target.Evaluation there,
      double stepSize,
      int leaps,
      RandomStream random) {
    int copies = positions.length;
    double[] steps = Vectors.of(copies, c -> stepSize * (0.6 + 0.4 * random.uniform()));
    List<Trajectory.Result> results = new ArrayList<>();
    int batch = Images.batch(target.dimension());
    for (int first = 0; first < copies; first += batch) {
      List<Trajectory> paths = new ArrayList<>();
      for (int c = first; c < Math.min(copies, first + batch); c++) {
        paths.add(
            new Trajectory(
                new Phase(
                    positions[c],
                    random.normals(target.dimension()),
                    there.logDensities()[c],
                    there.gradients()[c]),
                steps[c]));
      }
      for (int leap = 0; leap < leaps; leap++) {
        leap(going(paths));
      }
      paths.forEach(path -> results.add(path.tested(random.uniform())));
    }
    return new Outcome(
        results.stream().map(Trajectory.Result::position).toArray(double[][]::new),
        new Target.Evaluation(
            results.stream().mapToDouble(Trajectory.Result::logDensity).toArray(),
            results.stream().map(Trajectory.Result::gradient).toArray(double[][]::new)),
        results.stream().mapToDouble(Trajectory.Result::acceptance).sum() / copies,
        results.stream().mapToDouble(Trajectory.Result::splits).sum() / copies / leaps,
        results.stream().mapToInt(Trajectory.Result::deepest).max().orElse(0),
        (int) results.stream().filter(Trajectory.Result::diverged).count());
  }

  private static List<Trajectory> going(List<Trajectory> paths) {
    return paths.stream().filter(path -> !path.hasDiverged()).toList();
  }

  private void leap(List<Trajectory> paths) {
    List<Trajectory> pending = paths;
    for (int halvings = 0; !pending.isEmpty(); halvings++) {
      List<Optional<Phase>> ends = attempt(pending, Trajectory::end, halvings);
      List<Trajectory> done = new ArrayList<>();
      List<Trajectory> again = new ArrayList<>();
      for (int c = 0; c < ends.size(); c++) {
        Trajectory path = pending.get(c);
        if (ends.get(c).isPresent()) {
          path.advance(ends.get(c).get(), halvings);
          done.add(path);
        } else if (halvings < mostHalvings) {
          again.add(path);
        } else {
          path.diverge();
        }
      }
      turnBackIrreversible(done, halvings);
      pending = again;
    }
  }

  private void turnBackIrreversible(List<Trajectory> paths, int halvings) {
    List<Trajectory> left = paths;
    for (int fewer = 0; fewer < halvings; fewer++) {
      List<Optional<Phase>> back = attempt(left, path -> path.end().reversed(), fewer);
      List<Trajectory> still = new ArrayList<>();
      for (int c = 0; c < left.size(); c++) {
        if (back.get(c).isPresent()) {
          left.get(c).turnBack();
        } else {
          still.add(left.get(c));
        }
      }
      left = still;
    }
  }

  /**
   * Where one step, halved so often, takes each path, unless its energy error is too large. That
   * depends only on the energies along the way, and so is the same in both directions.
   */
  private List<Optional<Phase>> attempt(
      List<Trajectory> paths, Function<Trajectory, Phase> origin, int halvings) {
    Phase[] phases = paths.stream().map(origin).toArray(Phase[]::new);
    double[] first = Arrays.stream(phases).mapToDouble(Phase::energy).toArray();
    double[] least = first.clone();
    double[] most = first.clone();
    int[] live = IntStream.range(0, phases.length).toArray();
    for (int part = 0; part < 1 << halvings && live.length > 0; part++) {
      List<Phase> next =
          integrator.step(
              target,
              Arrays.stream(live).mapToObj(c -> phases[c]).toList(),
              Arrays.stream(live)
                  .mapToDouble(c -> paths.get(c).step() / (1 << halvings))
                  .toArray());
      for (int i = 0; i < live.length; i++) {
        int c = live[i];
        phases[c] = next.get(i);
        double energy = phases[c].energy();
        least[c] = Math.min(least[c], energy);
        most[c] = Math.max(most[c], energy);
      }
      live = Arrays.stream(live).filter(c -> most[c] - least[c] < DIVERGENT).toArray();
    }
    double tolerance = halvings < mostHalvings ? TOLERANCE : DIVERGENT;
    return IntStream.range(0, phases.length)
        .mapToObj(
            c ->
                Optional.of(phases[c])
                    .filter(
                        end ->
                            most[c] - least[c] < DIVERGENT
                                && Math.abs(end.energy() - first[c]) < tolerance))
        .toList();
  }
}
