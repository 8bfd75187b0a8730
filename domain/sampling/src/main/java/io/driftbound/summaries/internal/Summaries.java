package io.driftbound.summaries.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;

/**
 * A summary of each of many values, over independent chains of one length. It takes about two
 * kilobytes for each value, however many the draws.
 */
public final class Summaries {
  /** The most weight that a control may get. More would magnify what is not linear in it. */
  private static final double MOST_WEIGHT = 2;

  private final Scaling scaling;
  private final int chains;
  private final Series series;
  private final Histograms histograms;
  private final double[] least;
  private final double[] greatest;
  private final boolean[] gaps;
  private final ChainSums controls;
  private final double[] withControls;
  private final double[] controlSquares;

  /** Starts with no draws, in units that suit the values. */
  public Summaries(int chains, Scaling scaling) {
    int width = scaling.centres().length;
    this.scaling = scaling;
    this.chains = chains;
    this.series = new Series(chains, width);
    this.histograms = new Histograms(width);
    this.least = Vectors.of(width, j -> Double.POSITIVE_INFINITY);
    this.greatest = Vectors.of(width, j -> Double.NEGATIVE_INFINITY);
    this.gaps = new boolean[width];
    this.controls = new ChainSums(chains, width);
    this.withControls = new double[width];
    this.controlSquares = new double[width];
  }

  /**
   * Takes in the next draws of some chains, from this one on.
   *
   * @param zeros for each draw, a quantity with mean 0 for each value, which should about cancel
   *     that one's noise; or none
   */
  public void add(int first, double[][] rows, double[][] zeros) {
    for (int s = 0; s < rows.length; s++) {
      double[] standard = standard(rows[s]);
      series.add(first + s, standard);
      histograms.add(standard);
      if (zeros.length > 0) {
        addControl(first + s, zeros[s], standard);
      }
    }
  }

  private void addControl(int chain, double[] zeros, double[] standard) {
    double[] control = new double[zeros.length];
    double[] scales = scaling.scales();
    for (int j = 0; j < control.length; j++) {
      control[j] = zeros[j] / scales[j];
    }
    controls.add(chain, control);
    Images.addProducts(withControls, control, standard);
    Images.addProducts(controlSquares, control, control);
  }

  private double[] standard(double[] row) {
    double[] standard = scaling.standard(row);
    for (int j = 0; j < row.length; j++) {
      if (!(Math.abs(standard[j]) < 1e15)) {
        gaps[j] = true;
        standard[j] = 0;
      } else if (row[j] < least[j] || row[j] > greatest[j]) {
        least[j] = Math.min(least[j], row[j]);
        greatest[j] = Math.max(greatest[j], row[j]);
      }
    }
    return standard;
  }

  /** The number of draws. */
  public int size() {
    return series.size();
  }

  /** Whether a value was a number, and not absurdly far out, at every draw. */
  public boolean isComplete(int j) {
    return !gaps[j];
  }

  /** The least and the greatest of a value's draws. */
  public double[] range(int j) {
    return new double[] {least[j], greatest[j]};
  }

  /** How well the chains have mixed in a value. */
  public Series.Mixed mixed(int j) {
    return series.mixed(j);
  }

  /** One value's law. */
  public Summary of(int j) {
    Histograms.Atoms atoms = histograms.atoms(j, size());
    double scale = scaling.scales()[j];
    double centre = scaling.centres()[j];
    return new Summary(
        Vectors.of(
            atoms.places().length,
            i -> Math.max(least[j], Math.min(greatest[j], scaling.original(j, atoms.places()[i])))),
        atoms.weights(),
        Math.min(scale * atoms.blur(), greatest[j] - least[j]),
        mean(j, false),
        Math.sqrt(variance(j).value()),
        scale * Estimate.of(series.sizes(j)).error(),
        mixed(j).effectiveSize(),
        !gaps[j] && Math.max(greatest[j] - centre, centre - least[j]) < Histograms.REACH * scale);
  }

  /** A value's mean, with its control if that is allowed and makes it less noisy. */
  public Estimate mean(int j, boolean controlled) {
    double[] means = series.places(j);
    Estimate best = Estimate.of(means);
    if (controlled && controls.size() > 0) {
      double weight = Math.max(0, Math.min(MOST_WEIGHT, -withControls[j] / controlSquares[j]));
      Estimate other = Estimate.of(Vectors.plus(means, weight, controls.means(j)));
      best = other.error() < best.error() ? other : best;
    }
    return best.times(scaling.scales()[j]).plus(scaling.centres()[j]);
  }

  /** A value's variance. */
  public Estimate variance(int j) {
    double[] means = series.places(j);
    double[] squares = series.squares(j);
    double mean = Vectors.sum(means) / chains;
    return Estimate.of(
            Vectors.of(chains, c -> Math.max(0, squares[c] - 2 * mean * means[c] + mean * mean)))
        .times(Math.pow(scaling.scales()[j], 2));
  }
}
