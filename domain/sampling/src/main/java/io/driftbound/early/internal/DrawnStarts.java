package io.driftbound.early.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.NamedDensity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The draws of a law that can be drawn from at will, and so are fresh each time.
 *
 * @param law from standard normal points to the model's own coordinates
 */
public record DrawnStarts(NamedDensity density, UnaryOperator<double[][]> law, RandomStream random)
    implements Starts {
  private static final int SCOUTED = 256;
  private static final int JUDGED = 768;

  @Override
  public int[] values() {
    return IntStream.range(0, density.names().size()).toArray();
  }

  @Override
  public double[][] points(Half half, int count) {
    return law.apply(
        Stream.generate(() -> random.normals(density.dimension()))
            .limit(count)
            .toArray(double[][]::new));
  }

  @Override
  public void scouted(int batch, Consumer<double[][]> rows) {
    for (int done = 0; done < SCOUTED; done += batch) {
      rows.accept(density.constrain(points(Half.SCOUTS, batch)));
    }
  }

  @Override
  public Columns judged(int[] places) {
    int batch = Images.batch(Math.max(density.dimension(), density.names().size()));
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < JUDGED) {
      for (double[] row :
          density.constrain(points(Half.JUDGES, Math.min(batch, JUDGED - rows.size())))) {
        rows.add(Vectors.of(places.length, k -> row[places[k]]));
      }
    }
    return new Columns(Images.transposed(rows.toArray(double[][]::new)), JUDGED);
  }
}
