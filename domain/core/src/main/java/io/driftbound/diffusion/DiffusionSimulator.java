package io.driftbound.diffusion;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.MarkovProcess;
import io.driftbound.random.RandomStream;
import java.util.Arrays;

/**
 * Heun's scheme for a diffusion. Its bias is of the order of the step squared, or of the step where
 * paths are mirrored in a boundary.
 *
 * @param step the longest step
 */
public record DiffusionSimulator(Diffusion diffusion, double step)
    implements MarkovProcess<double[]> {
  /** Refuses a step in which no time passes. */
  public DiffusionSimulator {
    Require.positive("The step", step);
  }

  @Override
  public String method() {
    return "Heun steps of at most " + Words.roundedUp(step, 2);
  }

  @Override
  public double[] init(double[] position, RandomStream random) {
    int dimension = diffusion.dimension();
    Require.that(position.length == dimension, "A point's length", "" + dimension, position.length);
    int entries = diffusion.drift().at(position).length;
    Require.that(entries == dimension, "The drift's length", "" + dimension, entries);
    return diffusion.region().reflect(position.clone());
  }

  @Override
  public double[] advance(double[] state, double duration, RandomStream random) {
    return advanceTogether(new double[][] {state}, duration, random)[0];
  }

  @Override
  public double[] position(double[] state) {
    return state.clone();
  }

  /** Advances several copies with the same noise, which is the synchronous coupling. */
  public double[][] advanceTogether(double[][] copies, double duration, RandomStream random) {
    long steps = (long) Math.ceil(Require.nonNegative("The duration", duration) / step);
    double[][] moved = copies.clone();
    for (long done = 0; done < steps; done++) {
      double[] kick = diffusion.noise().times(random.normals(diffusion.noise().columns()));
      for (int c = 0; c < moved.length; c++) {
        moved[c] = stepped(moved[c], duration / steps, kick);
      }
    }
    if (!Arrays.stream(moved).allMatch(x -> Double.isFinite(Vectors.sum(x)))) {
      throw new InputException(
          "The simulated diffusion diverged or left the set where its drift is defined. Its step"
              + " is too long for this drift.");
    }
    return moved;
  }

  private double[] stepped(double[] x, double length, double[] kick) {
    double[] shaken = Vectors.plus(x, Math.sqrt(length), kick);
    double[] here = diffusion.drift().at(x);
    double[] guess = diffusion.region().reflect(Vectors.plus(shaken, length, here));
    Vectors.addScaled(shaken, length / 2, here);
    Vectors.addScaled(shaken, length / 2, diffusion.drift().at(guess));
    return diffusion.region().reflect(shaken);
  }
}
