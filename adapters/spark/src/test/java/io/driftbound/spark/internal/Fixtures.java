package io.driftbound.spark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A regression with a text column, quotes, missing cells and a line break inside a field. */
final class Fixtures {
  static final String FORMULA = "y ~ x + log(size) + group";
  static final String HEADER = "y,x,size,group,note\n";

  private Fixtures() {}

  static List<String> records(int count) {
    Random random = new Random(5);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              double x = random.nextGaussian();
              int group = random.nextInt(3);
              boolean success = random.nextDouble() < 1 / (1 + Math.exp(1 - x - 0.3 * group));
              return (success ? 1 : 0)
                  + ","
                  + (i % 997 == 0 ? "" : x)
                  + ","
                  + (1 + random.nextInt(500))
                  + ",level "
                  + "abc".charAt(group)
                  + (i % 50 == 0 ? ",\"two,\nlines\"\n" : ",plain\n");
            })
        .toList();
  }

  static Path write(Path file, List<String> records) throws IOException {
    return Files.writeString(file, HEADER + String.join("", records));
  }
}
