package io.driftbound.benchmark.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded data for the benchmarks: standard normal columns, and a logistic response. */
final class Samples {
  static final int COLUMNS = 20;

  private static final Path FOLDER = Path.of("benchmarks/target/data");

  private Samples() {}

  /** Rows in memory, with a flat prior. */
  static Glm logistic(Engine engine, RowKernel kernel, int rows, int d) {
    SplittableRandom random = new SplittableRandom(0);
    List<RowBlock> blocks = new ArrayList<>();
    for (int start = 0; start < rows; start += Engine.BLOCK_ROWS) {
      int size = Math.min(Engine.BLOCK_ROWS, rows - start);
      blocks.add(
          new RowBlock(
              normals(d, size, 1, random),
              Vectors.of(size, i -> random.nextInt(2)),
              Vectors.of(size, i -> 1),
              new double[size],
              new double[0][],
              new long[size]));
    }
    return new Glm(
        engine.hold(blocks),
        rows,
        new Likelihood(Family.logistic(), kernel),
        GaussianPrior.flat(d));
  }

  static double[][] normals(int count, int length, double sd, SplittableRandom random) {
    return Matrix.of(count, length, (i, j) -> sd * random.nextGaussian()).toArray();
  }

  /** A CSV file with a response y, written once, whose numbers have five significant digits. */
  static Path csv(int rows) {
    return csv(rows, COLUMNS);
  }

  /** The same with so many other columns. */
  static Path csv(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(0);
    double[] slopes = normals(1, columns, 1 / Math.sqrt(columns), random)[0];
    return written(
        "rows-" + rows + "-by-" + columns + ".csv",
        header(columns) + ",y",
        rows,
        () -> {
          double[] x = Vectors.of(columns, j -> random.nextGaussian());
          return record(x)
              + (random.nextDouble() < 1 / (1 + Math.exp(1 - Vectors.dot(x, slopes)))
                  ? ",1"
                  : ",0");
        });
  }

  /** A CSV file with a Gaussian response y, and five rows in each level of g. */
  static Path grouped(int groups) {
    SplittableRandom random = new SplittableRandom(0);
    double[] effects = normals(1, groups, 1, random)[0];
    Iterator<Integer> levels = IntStream.range(0, 5 * groups).map(row -> row / 5).iterator();
    return written(
        "groups-" + groups + ".csv",
        "g,x,y",
        5 * groups,
        () -> {
          int level = levels.next();
          double x = random.nextGaussian();
          return level + "," + record(new double[] {x, x + effects[level] + random.nextGaussian()});
        });
  }

  /** A file of points. */
  static Path cloud(String name, double[][] points) {
    Iterator<double[]> next = Arrays.asList(points).iterator();
    return written(name, header(points[0].length), points.length, () -> record(next.next()));
  }

  private static String header(int columns) {
    return IntStream.range(0, columns).mapToObj(j -> "x" + j).collect(Collectors.joining(","));
  }

  private static String record(double[] values) {
    return Arrays.stream(values)
        .mapToObj(
            value -> {
              int places = 4 - (int) Math.floor(Math.log10(Math.abs(value)));
              return BigDecimal.valueOf(Math.round(value * Math.pow(10, places)), places)
                  .toString();
            })
        .collect(Collectors.joining(","));
  }

  private static Path written(String name, String header, int rows, Supplier<String> record) {
    Path file = FOLDER.resolve(name);
    try {
      if (!Files.exists(file)) {
        Path partial = Files.createDirectories(FOLDER).resolve("partial");
        try (Writer out = Files.newBufferedWriter(partial)) {
          out.write(header + "\n");
          for (int i = 0; i < rows; i++) {
            out.write(record.get() + "\n");
          }
        }
        Files.move(partial, file);
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
