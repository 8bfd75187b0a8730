package io.driftbound.posterior.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.target.NamedDensity;
import java.util.Arrays;
import java.util.List;

/**
 * The capability of a posterior that can be evaluated in the model's own coordinates, and whose
 * named values are any functions of those.
 *
 * @param frame from the frame to those coordinates
 * @param foothills points in those, on the ways up to the modes, about which there seemed most mass
 */
public record OwnCoordinates(NamedDensity density, Chart frame, List<double[]> foothills)
    implements Capability {
  private static final int BATCH = 512;

  /** The model's outputs at points of the frame. */
  public double[][] outputs(double[][] points) {
    double[][] values = new double[points.length][];
    for (int from = 0; from < points.length; from += BATCH) {
      double[][] batch =
          density.constrain(
              frame.outward(
                  Arrays.copyOfRange(points, from, Math.min(points.length, from + BATCH))));
      System.arraycopy(batch, 0, values, from, batch.length);
    }
    return values;
  }
}
