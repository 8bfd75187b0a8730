package io.driftbound.summaries.internal;

import io.driftbound.random.internal.Estimate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each coordinate's running sums of ∇log π and of z ∇log π + 1, whose means must be 0. */
public final class Identities {
  private final ChainSums slopes;
  private final ChainSums products;
  private final double[] scratch;

  /** Starts with no draws. */
  public Identities(int chains, int dimension) {
    this.slopes = new ChainSums(chains, dimension);
    this.products = new ChainSums(chains, dimension);
    this.scratch = new double[dimension];
  }

  /** Takes in one chain's next point, with its gradient. */
  public void add(int chain, double[] point, double[] gradient) {
    for (int j = 0; j < scratch.length; j++) {
      scratch[j] = point[j] * gradient[j] + 1;
    }
    slopes.add(chain, gradient);
    products.add(chain, scratch);
  }

  /** Each of the means. */
  public Stream<Estimate> means() {
    return Stream.of(slopes, products)
        .flatMap(sums -> IntStream.range(0, scratch.length).mapToObj(sums::means))
        .map(Estimate::of);
  }
}
