package io.driftbound.proof.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.Arrays;
import java.util.List;

/** Sums each row's {@link RowMarginal} integrals, weighted by its leverage w‖a‖². */
final class MarginalPass implements RowPass<RowBlock, MarginalPass> {
  private static final long serialVersionUID = 1L;

  /** Weights are divided by the one at the mode, which must be well clear of underflow. */
  private static final double LEAST_WEIGHT = 1e-150;

  private final Family family;
  private final boolean centred;
  private final List<RowMarginal.Choice> choices;
  private final double[] sums;

  MarginalPass(Family family, boolean centred, List<RowMarginal.Choice> choices) {
    this.family = family;
    this.centred = centred;
    this.choices = choices;
    this.sums = new double[choices.size() + 1];
  }

  @Override
  public MarginalPass fresh() {
    return new MarginalPass(family, centred, choices);
  }

  @Override
  public void add(RowBlock block) {
    double[] reach = block.rowNorms();
    for (int i = 0; i < reach.length; i++) {
      if (block.weight()[i] == 0 || reach[i] == 0) {
        continue;
      }
      double y = block.response()[i];
      double weight = family.weight(y, block.offset()[i]);
      if (weight < LEAST_WEIGHT) {
        Arrays.fill(sums, Double.POSITIVE_INFINITY);
        return;
      }
      double eta = block.offset()[i];
      double centre = centred ? -reach[i] * family.weightSlope(y, eta) / (2 * weight) : 0;
      RowMarginal row =
          new RowMarginal(family, y, eta, reach[i], logSlope(y, eta) * reach[i], centre);
      Vectors.addScaled(
          sums, block.weight()[i] * weight * reach[i] * reach[i], row.integrals(choices));
    }
  }

  /** The greatest L of the shapes that a row has a share of, which serves their sum. */
  private double logSlope(double y, double eta) {
    Envelope envelope = family.envelope().orElseThrow();
    List<Envelope.Shape> shapes = envelope.shapes();
    return Vectors.max(
        Vectors.of(
            shapes.size(),
            p -> envelope.share(p, y) > 0 ? shapes.get(p).logSlopeFrom(eta, eta) : 0));
  }

  @Override
  public void merge(MarginalPass later) {
    Vectors.add(sums, later.sums);
  }

  /** Σ c J for one choice. */
  double tilted(int choice) {
    return sums[choice];
  }

  /** Σ c (E B − ½). */
  double gaussian() {
    return sums[choices.size()];
  }
}
