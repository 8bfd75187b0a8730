package io.driftbound.design.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.internal.Vectors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values are R's, from the script beside the fixtures. */
class ModelMatrixTest {
  private static Path fixture(String name) throws Exception {
    return Path.of(ModelMatrixTest.class.getResource(name).toURI());
  }

  static Stream<Arguments> matricesFromR() throws Exception {
    return Files.readAllLines(fixture("model-matrices.tsv")).stream()
        .map(line -> Arguments.of((Object[]) line.split("\t")));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("matricesFromR")
  void hasTheNamesOrderAndValuesThatRGives(String table, String formula, String names, String sums)
      throws Exception {
    Built built = Built.of(Model.of(fixture(table).toString(), formula));
    assertThat(built.names()).containsExactly(names.split("@"));
    for (int j = 0; j < built.names().size(); j++) {
      double expected = Double.parseDouble(sums.split("@")[j]);
      assertThat(Vectors.dot(built.column(j), Vectors.of(built.column(j).length, i -> i + 1)))
          .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
    }
  }

  @Test
  void randomFormulasGiveFiniteDesignsOrClearErrors() throws Exception {
    String table = fixture("table.csv").toString();
    Random random = new Random(1);
    int built = 0;
    for (int trial = 0; trial < 2_000; trial++) {
      String formula = (trial % 4 == 0 ? piece(random, 1) : "y") + " ~ " + piece(random, 3);
      try {
        Built design = Built.of(Model.of(table, formula));
        for (int j = 0; j < design.names().size(); j++) {
          assertThat(Vectors.norm(design.column(j))).as(formula).isFinite();
        }
        built++;
      } catch (InputException e) {
        assertThat(e.getMessage()).as(formula).doesNotContain("null", "Exception");
      } catch (RuntimeException e) {
        throw new AssertionError(formula, e);
      }
    }
    assertThat(built).isGreaterThan(120);
  }

  private static String piece(Random random, int depth) {
    String[] leaves = {
      "x", "z", "a", "b", "k", "l", "y", ".", "0", "1", "2", "'lo'", "TRUE", "pi", "c()", ""
    };
    String[] shapes = {
      "@ + @",
      "@ + @",
      "@ - @",
      "@ * @",
      "@:@",
      "@ / @",
      "(@)^@",
      "-@",
      "(@)",
      "@ %in% @",
      "I(@ == @)",
      "I(@)",
      "log(@)",
      "factor(@)",
      "factor(@, @)",
      "relevel(@, @)",
      "scale(@)",
      "scale(@, @)",
      "mean(@)",
      "max(@)",
      "offset(@)",
      "cbind(@, @)",
      "c(@, @)",
      "poly(@, @)",
      "ns(@, @)",
      "bs(@, knots = @)",
      "cut(@, @)",
      "ordered(@)",
      "interaction(@, @)",
      "quantile(@, @)",
      "ifelse(@, @, @)",
      "is.na(@)",
      "as.Date(@)",
      "as.integer(@)",
      "factor(@, labels = @)",
      "seq(@, @)",
      "!@"
    };
    if (depth == 0 || random.nextInt(4) == 0) {
      return leaves[random.nextInt(random.nextBoolean() ? 6 : leaves.length)];
    }
    return Pattern.compile("@")
        .matcher(shapes[random.nextInt(shapes.length)])
        .replaceAll(hole -> piece(random, depth - 1));
  }
}
