package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.target.Target;
import io.driftbound.target.internal.TransformedTarget;
import java.util.function.Function;
import java.util.stream.Stream;

/** Independent draws of a posterior whose own law can be drawn from, and so equal weights. */
public final class DirectSampler {
  private static final int PILOT = 2000;

  /** How many times as many draws an undecided verdict gets. */
  private static final double SPARE = 16;

  /** The multiplications that the draws may take, at the square of the dimension for each. */
  private static final double MOST_WORK = 2e8;

  private DirectSampler() {}

  /**
   * The sampler.
   *
   * @param uncounted the density in the model's own coordinates, whose use is not counted as work
   * @param law gives a draw in those coordinates
   */
  public static PosteriorSampler of(
      String name,
      SamplingContext context,
      Target uncounted,
      Function<RandomStream, double[]> law) {
    OwnCoordinates own = context.posterior().capability(OwnCoordinates.class).orElseThrow();
    double affordable = Math.max(4 * PILOT, MOST_WORK / Math.pow(context.density().dimension(), 2));
    return ImportanceSampler.of(
        name,
        context,
        new Exact(new TransformedTarget(uncounted, own.frame()), own.frame(), law),
        Weigher.of(context),
        new Schedule(
                PILOT,
                (int) Math.min(affordable, context.mostWholeDraws()),
                Schedule.Precision.USUAL)
            .sparing(SPARE));
  }

  /** The posterior as its own proposal. */
  private record Exact(Target density, Chart frame, Function<RandomStream, double[]> law)
      implements Proposal {
    @Override
    public double[][] draw(int count, RandomStream random) {
      return frame.inward(
          Stream.generate(() -> law.apply(random)).limit(count).toArray(double[][]::new));
    }

    @Override
    public double[] logDensities(double[][] points) {
      return density.evaluate(points).logDensities();
    }
  }
}
