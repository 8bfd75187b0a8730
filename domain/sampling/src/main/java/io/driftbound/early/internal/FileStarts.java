package io.driftbound.early.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows of a file of draws. Starts are taken far apart, so that a chain's are independent too.
 *
 * @param toPoints from rows to the model's own coordinates
 * @param values for each column, its place among the model's names
 * @param effectiveSize the independent draws that the rows are worth
 */
public record FileStarts(
    UnaryOperator<double[][]> toPoints, int[] values, double[][] rows, double effectiveSize)
    implements Starts {
  /** Rows that are worth fewer draws than this have too few independent starts among them. */
  private static final int FEWEST = 64;

  /** Those of a file, if its rows are enough. */
  public static Optional<Starts> of(
      UnaryOperator<double[][]> toPoints,
      List<Integer> values,
      double[][] rows,
      double effectiveSize) {
    return Math.min(rows.length, effectiveSize) >= FEWEST
        ? Optional.of(
            new FileStarts(
                toPoints, values.stream().mapToInt(j -> j).toArray(), rows, effectiveSize))
        : Optional.empty();
  }

  private double[][] of(Half half) {
    int middle = rows.length / 2;
    return half == Half.SCOUTS
        ? Arrays.copyOf(rows, middle)
        : Arrays.copyOfRange(rows, middle, rows.length);
  }

  @Override
  public double[][] points(Half half, int count) {
    double[][] own = of(half);
    return toPoints.apply(
        IntStream.range(0, count)
            .mapToObj(s -> own[s * own.length / count])
            .toArray(double[][]::new));
  }

  @Override
  public void scouted(int batch, Consumer<double[][]> consumer) {
    double[][] own = of(Half.SCOUTS);
    int batches = own.length / batch;
    for (int b = 0; b < batches; b++) {
      int first = b;
      consumer.accept(
          IntStream.range(0, batch)
              .mapToObj(s -> own[first + s * batches])
              .toArray(double[][]::new));
    }
  }

  @Override
  public Columns judged(int[] places) {
    double[][] own = of(Half.JUDGES);
    return new Columns(
        Arrays.stream(places)
            .mapToObj(c -> Vectors.of(own.length, s -> own[s][c]))
            .toArray(double[][]::new),
        Math.min(own.length, effectiveSize / 2));
  }
}
