package io.driftbound.summaries.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;

/**
 * The running sums of some chains' draws of many quantities t, each of about unit size: of t, |t|
 * and t², and of their products with the draw before.
 */
public final class Series {
  private final ChainSums places;
  private final ChainSums sizes;
  private final ChainSums squares;
  private final float[][] last;
  private final double[] laggedPlaces;
  private final double[] laggedSizes;
  private final double[] scratch;

  /** How well chains have mixed in one quantity. */
  public record Mixed(double effectiveSize, double rHat) {}

  /** Starts with no draws. */
  public Series(int chains, int width) {
    this.places = new ChainSums(chains, width);
    this.sizes = new ChainSums(chains, width);
    this.squares = new ChainSums(chains, width);
    this.last = new float[chains][width];
    this.laggedPlaces = new double[width];
    this.laggedSizes = new double[width];
    this.scratch = new double[width];
  }

  /** Takes in one chain's next draw. Every chain must have as many before anything is read. */
  public void add(int chain, double[] row) {
    float[] before = last[chain];
    for (int j = 0; j < row.length; j++) {
      double product = row[j] * before[j];
      laggedPlaces[j] += product;
      laggedSizes[j] += Math.abs(product);
      before[j] = (float) row[j];
      scratch[j] = Math.abs(row[j]);
    }
    places.add(chain, row);
    sizes.add(chain, scratch);
    Vectors.multiplyInto(row, row, scratch);
    squares.add(chain, scratch);
  }

  /** The number of draws. */
  public int size() {
    return places.size();
  }

  /** Each chain's mean of t. */
  public double[] places(int j) {
    return places.means(j);
  }

  /** Each chain's mean of |t|. */
  public double[] sizes(int j) {
    return sizes.means(j);
  }

  /** Each chain's mean of t². */
  public double[] squares(int j) {
    return squares.means(j);
  }

  /** The worse mixing of t and of |t|, which stand for a quantity's place and spread. */
  public Mixed mixed(int j) {
    double square = Vectors.sum(squares(j)) / places.chains();
    Mixed place = mixed(places(j), square, laggedPlaces[j]);
    Mixed spread = mixed(sizes(j), square, laggedSizes[j]);
    return new Mixed(
        Math.min(place.effectiveSize(), spread.effectiveSize()),
        Math.max(place.rHat(), spread.rHat()));
  }

  /**
   * The first autocorrelation gives an effective size with little noise, but misses a slow part.
   * The spread between chains misses nothing, but is so noisy that the least of many would be far
   * too low. So it counts once it is lower than chance would make it among all the quantities.
   */
  private Mixed mixed(double[] means, double square, double lagged) {
    int chains = means.length;
    Estimate mean = Estimate.of(means);
    double variance = square - mean.value() * mean.value();
    if (!(variance > 0)) {
      return new Mixed(size(), 1);
    }
    double between = chains * mean.error() * mean.error();
    double within = Math.max(0, variance - between * (chains - 1) / chains);
    double correlation =
        Math.max(0, (lagged / (size() - chains) - mean.value() * mean.value()) / variance);
    double length = (double) size() / chains;
    return new Mixed(
        Math.max(
            1,
            Math.min(
                size() * (1 - correlation) / (1 + correlation),
                chance(chains - 1) * chains * variance / between)),
        Math.sqrt((length - 1) / length * (1 + between / within)));
  }

  /** About the largest of so many variances over their truth, by Wilson and Hilferty's cube. */
  private double chance(int degrees) {
    double spread = 2.0 / (9 * degrees);
    return Math.pow(1 - spread + Math.sqrt(2 * Math.log(2.0 * scratch.length) * spread), 3);
  }
}
