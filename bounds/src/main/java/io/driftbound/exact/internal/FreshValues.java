package io.driftbound.exact.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.posterior.internal.Large;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.summaries.internal.Scaling;
import io.driftbound.summaries.internal.Summaries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The named values at fresh draws of a Gaussian or of its image, which cost no gradients. The draws
 * come in opposite pairs and are scaled to the exact covariance, so a value that is linear gets its
 * exact mean and sd.
 *
 * @param draws the values at each draw
 */
public record FreshValues(double[][] draws) {
  /** There is a pair for each effective draw of the posterior, within these limits. */
  private static final int FEWEST_PAIRS = 2000;

  private static final int MOST_PAIRS = 50_000;

  /** The most coordinates for which the draws are scaled. */
  private static final int MOST_SCALED = 60;

  /** Draws that are summarised are dealt to so many groups, whose spread gives their errors. */
  private static final int GROUPS = 32;

  /** Each value's law, where a map takes standard normal points to the frame. */
  public static IntFunction<MarginalLaw> laws(
      SampledPosterior sampled, UnaryOperator<double[][]> map) {
    double wanted =
        Math.max(FEWEST_PAIRS, sampled.draws().orElseThrow().diagnostics().effectiveSize());
    if (sampled.posterior().capability(Large.class).isEmpty()) {
      return of(sampled, map, wanted)::law;
    }
    Summaries summaries = summarised(sampled, map, wanted + FEWEST_PAIRS);
    return value -> Marginal.of(summaries.of(value));
  }

  private static Summaries summarised(
      SampledPosterior sampled, UnaryOperator<double[][]> map, double wanted) {
    RandomStream random = sampled.random();
    int batch = Images.batch(sampled.dimension());
    Supplier<double[][]> next =
        () -> {
          List<double[]> rows = new ArrayList<>();
          while (rows.size() < GROUPS) {
            double[][] normals = new double[Math.min(batch, GROUPS - rows.size())][];
            Arrays.setAll(normals, s -> random.normals(sampled.dimension()));
            rows.addAll(List.of(sampled.posterior().outputsAt(map.apply(normals))));
          }
          return rows.toArray(double[][]::new);
        };
    Summaries summaries = new Summaries(GROUPS, Scaling.of(next.get()));
    while (summaries.size() < wanted) {
      sampled.progress().report("Drawing from the approximation", summaries.size(), (long) wanted);
      summaries.add(0, next.get(), new double[0][]);
    }
    return summaries;
  }

  private static FreshValues of(
      SampledPosterior sampled, UnaryOperator<double[][]> map, double wanted) {
    int d = sampled.dimension();
    int pairs =
        Math.min(
            (int) Math.min(wanted, MOST_PAIRS), SamplingContext.mostDraws(sampled.posterior()) / 2);
    RandomStream random = sampled.random();
    double[][] normals = new double[pairs][];
    Arrays.setAll(normals, s -> random.normals(d));
    double[][] standard = d > MOST_SCALED ? normals : scaled(normals, sampled.algebra());
    double[][] points = new double[2 * pairs][];
    Arrays.setAll(points, s -> s < pairs ? standard[s] : Vectors.scaled(-1, standard[s - pairs]));
    return new FreshValues(sampled.posterior().valuesAt(map.apply(points)));
  }

  private static double[][] scaled(double[][] normals, LinearAlgebra algebra) {
    Matrix columns = Matrix.copyOf(Images.transposed(normals));
    // A sample's sd divides by one less than its size.
    Matrix squares =
        Matrix.of(
            columns.rows(),
            columns.rows(),
            (i, j) -> Vectors.dot(columns.row(i), columns.row(j)) / (normals.length - 0.5));
    return Images.ofPoints(algebra.whitening(squares).orElseThrow(), true, normals);
  }

  /** The law of one value, where it is a number. A pair may be worth no more than one draw. */
  private MarginalLaw law(int value) {
    double[] finite =
        Arrays.stream(draws)
            .mapToDouble(draw -> draw[value])
            .filter(one -> Math.abs(one) < 1e70)
            .toArray();
    if (finite.length < SamplingContext.FEWEST_DRAWS) {
      throw new InputException(
          "The model has no named values at nearly any draw of the approximation. Check that the"
              + " approximation is of this model.");
    }
    Marginal law =
        Marginal.series(finite, finite.length / 2.0, finite.length / 2.0, (finite.length - 2) / 2);
    return finite.length == draws.length ? law : new Partial(law);
  }

  /** A law with draws that have no value, which might lie anywhere. */
  private record Partial(Marginal law) implements MarginalLaw {
    @Override
    public double quantile(double mass) {
      return law.quantile(mass);
    }

    @Override
    public Optional<Spread> spread() {
      return law.spread();
    }

    @Override
    public Optional<MarginalGap> gapFrom(Marginal exact) {
      return law.gapFrom(exact);
    }

    @Override
    public boolean hasHeavyTail() {
      return true;
    }
  }
}
