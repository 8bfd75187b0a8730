package io.driftbound.modes.internal;

import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.posterior.internal.Capability;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.Large;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.posterior.internal.Yardstick;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.internal.CheckedDensity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a search for a density's mass starts from. It is also the capability of a posterior whose
 * search has not yet been made.
 *
 * @param starts where its source expects a mode, beside the density's own start
 */
public record Exploration(
    CheckedDensity density,
    List<double[]> starts,
    LinearAlgebra algebra,
    RandomStream random,
    Progress progress)
    implements Capability {
  /**
   * Past so many coordinates no matrix is formed, or so many if the approximation is itself one.
   */
  private static final int MOST_DENSE = 500;

  private static final int MOST_FOR_LAPLACE = 2000;

  /** The posterior in the model's own coordinates, which has cost no gradient. */
  public Posterior unsearched() {
    return plain().with(this);
  }

  /** The same with nothing left to do. It has no joint coordinates, which would take a matrix. */
  Posterior plain() {
    Frame frame = new Frame(density, Optional.empty(), density::evaluations);
    return new Posterior(frame, Value.outputs(density.names(), frame, 0), Yardstick.POSTERIOR)
        .with(new OwnCoordinates(density, Chart.identity(density.dimension()), List.of()));
  }

  /**
   * Makes the search.
   *
   * @param forLaplace whether the approximation is to be built on the mode
   * @param running chains that have been started from the approximation
   */
  public Explored search(boolean forLaplace, Optional<HmcWarmUp> running) {
    int d = density.dimension();
    if (d > (forLaplace ? MOST_FOR_LAPLACE : MOST_DENSE)) {
      LargeSearch large = LargeSearch.of(this, running);
      // Strong correlations in every direction need the whole Hessian, if that can be afforded.
      if (d > MOST_FOR_LAPLACE || !large.chains().isSlow()) {
        return large.explored(forLaplace);
      }
    }
    Explored found = Explored.of(this, running);
    return new Explored(found.posterior().with(Large.of(density)), found.warnings());
  }

  /** The points that ascents start from, beside the random ones. */
  double[][] first() {
    List<double[]> first = Stream.concat(starts.stream(), density.start().stream()).toList();
    return first.isEmpty() ? new double[1][density.dimension()] : first.toArray(double[][]::new);
  }

  ModeSearch ascents() {
    return new ModeSearch(density, algebra, random, progress);
  }
}
