package io.driftbound.design.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.rows.RowBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignerTest {
  @TempDir private Path folder;

  /** A model on a table whose rows are separated by slashes. */
  private Model model(String rows, String formula) throws IOException {
    return Model.of(
        Files.writeString(folder.resolve("data.csv"), rows.replace('/', '\n')).toString(), formula);
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("/", "/", ""));
  }

  @Test
  void dropsARowOnlyForAColumnThatIsUsed() throws IOException {
    Built built =
        Built.of(
            model(
                "y,x,g,other/0,1,a,/1,NA,c,1/,3,a,1/1,4,b,NA/0,NaN,b,1/1,6,a,word",
                "y ~ . - other"));
    assertThat(built.names()).containsExactly("(Intercept)", "x", "gb");
    assertThat(built.design().rowsDropped()).isEqualTo(3);
    assertThat(built.design().glm().rowCount()).isEqualTo(3);
    assertThat(built.blocks().get(0).lines()).containsExactly(2, 5, 7);
  }

  @Test
  void scaleUsesRowsThatAreLaterDroppedAsRDoes() throws IOException {
    assertThat(Built.of(model("y,x/0,1/1,2/,3/1,", "y ~ scale(x)")).column(1))
        .containsExactly(new double[] {-1, 0}, within(1e-14));
  }

  @Test
  void levelsSortWithoutRegardToCaseAndTwinsAreNoticed() throws IOException {
    Built built = Built.of(model("y,g/well,b/Ill,C/well,a/Ill,B/Ill,é/Ill,f/well,7", "y ~ g"));
    assertThat(built.names()).containsExactly("(Intercept)", "ga", "gb", "gB", "gC", "gé", "gf");
    assertThat(built.each(RowBlock::response)).containsExactly(1, 0, 1, 0, 0, 0, 1);
    assertThat(built.design().warnings()).singleElement().asString().contains("'b' and 'B'");
  }

  @Test
  void everySpellingOfATruthValueIsOneLevel() throws IOException {
    Built built =
        Built.of(
            model(
                "y,a,b,c/TRUE,yes,t,F/no,Y,False,N/Y,NO,true,Y/false,yes,F,F/YES,n,T,N", "y ~ ."));
    assertThat(built.names()).containsExactly("(Intercept)", "ayes", "bTRUE", "cN", "cY");
    assertThat(built.each(RowBlock::response)).containsExactly(1, 0, 1, 0, 1);
    assertThat(built.column(1)).containsExactly(new double[] {1, 1, 0, 1, 0}, within(1e-14));
  }

  @Test
  void factorTakesAMixedColumnAsCategories() throws IOException {
    assertThat(Built.of(model("y,kids/0,0/1,1/0,2+/1,1", "y ~ factor(kids)")).names())
        .containsExactly("(Intercept)", "factor(kids)1", "factor(kids)2+");
  }

  @Test
  void countsWeightsOffsetsAndExtrasReachTheRows() throws IOException {
    Built built =
        Built.of(
            model(
                    "s,n,x,w,c/1,4,1,2,5/0,0,2,1,/3,3,4,1,7/1,2,9,0,1",
                    "cbind(s, n - s) ~ . + offset(x) + offset(2 * x)")
                .withWeights("w")
                .withExtraColumn("c"));
    assertThat(built.names()).containsExactly("(Intercept)", "x");
    assertThat(built.each(RowBlock::response)).containsExactly(0.25, 0, 1);
    assertThat(built.each(RowBlock::weight)).containsExactly(8, 0, 3);
    assertThat(built.each(RowBlock::offset)).containsExactly(3, 6, 12);
    assertThat(built.each(block -> block.extras()[0])).containsExactly(5, 0, 7);
    // x counts as 1, 1, 2, 4, whatever the trials: its mean is 2 and its variance 2.
    assertThat(built.logPrior(1, 3)).isCloseTo(-(49 + 9 * 2) / 12.5, within(1e-12));
  }

  @Test
  void thePriorsAreAsDocumented() throws IOException {
    // x has mean 3 and sd 2, and y has mean 5 and sd 3.
    String table = "y,x/2,1/8,3/5,5";
    Model counts = model(table, "y ~ x").withFamily(Family.poisson());
    assertThat(Built.of(counts).logPrior(1, 2)).isCloseTo(-(49 + 16) / 12.5, within(1e-12));
    assertThat(Built.of(counts.withPrior(new Prior.Normal(2))).logPrior(1, 2))
        .isCloseTo(-5 / 8.0, within(1e-12));
    assertThat(Built.of(counts.withPrior(new Prior.Flat())).logPrior(1, 2)).isZero();
    assertThat(Built.of(counts.withFamily(Family.gaussian(1))).logPrior(1, 2))
        .isCloseTo(-(4 - 25 + 16) / (12.5 * 9), within(1e-12));
    assertThat(Built.of(model(table, "y ~ 0 + x").withFamily(Family.poisson())).logPrior(2))
        .isCloseTo(-16 / 12.5, within(1e-12));
  }

  @Test
  void theDataMayBringTheirOwnIntercept() throws IOException {
    Model model = model("y,one,x/0,1,1/1,1,2/0,1,4", "y ~ 0 + .");
    assertThat(Built.of(model.withPrior(new Prior.Normal(1))).column(0)).containsOnly(1);
    assertThatThrownBy(() -> Built.of(model)).hasMessageContaining("'one' is constant");
  }

  @Test
  void anEmptyCellOfAnInteractionIsLeftOut() throws IOException {
    Built built = Built.of(model("y,a,b/0,p,u/1,q,u/1,p,v/0,p,v", "y ~ a * b"));
    assertThat(built.names()).containsExactly("(Intercept)", "aq", "bv");
    assertThat(built.design().warnings()).singleElement().asString().contains("'aq:bv'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y,x | y ~ x | no rows under the header
          y,x/0,1/1,oops/0,3 | y ~ x | Column 'x' has 'oops' on line 3
          y,x/0,1/1,Inf/0,3 | y ~ log(x) | 'Inf' on line 3, which is not a finite number
          y,x/0,"1,250"/1,"2,500" | y ~ x | decimal mark ','
          y,x/0,15%/1,20 | y ~ x | not in the same unit
          y,x/0,a/1,b | y ~ log(x) | holds categories
          y,x/0,1/1,0 | y ~ log(x) | log(x) is not a finite number on line 3, where 'x' is 0
          y,x/0,0.1/1,0.1/1,0.1 | y ~ x | 'x' is constant
          y,x/0,a/1,a | y ~ x | 'x' is constant
          y,x/0,1e200/1,3e200 | y ~ x | Rescale
          y,x/0,1e-200/1,3e-200 | y ~ x | Rescale
          y,x/1,1/1,2 | y ~ x | 'y' takes only one value
          y,x/0,1/0,2 | cbind(y, x) ~ 1 | takes only one value, failure
          y,x/0,1/1,2/2,3 | y ~ x | Use family 'poisson'
          y,x/0,1/0.5,2 | y ~ x | cbind(successes, failures)
          y,x/a,1/b,2/c,3 | y ~ x | I(y == "b")
          y,x/2,1/1,2 | cbind(y, x - y) ~ 1 | 'x - y' must be a count, but line 2 has -1
          y,x/0,/1,NA | y ~ x | 'x' is missing in 2 rows
          y,a,ab/0,a,1/1,b,2 | y ~ . | both be named 'ab'
          y,x/0,a/1,b | y ~ factor(x, levels = c("a")) | leaves out 'b'
          y,x/0,a/1,b | y ~ relevel(x, ref = "c") | one of 'a', 'b'
          y,x/0,1/1,2 | y ~ min(x, 1) | use pmin()
          """)
  void saysWhatIsWrong(String rows, String formula, String message) {
    assertThatThrownBy(() -> Built.of(model(rows, formula)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 1, line 2 has -1",
    "0, 0, Every weight in 'w' is 0",
    "0.5, 0.5, weights sum to 1",
    "1, many, 'many' on line 3"
  })
  void refusesWeightsThatCannotBeRepeats(String first, String second, String message)
      throws IOException {
    Model model = model("y,x,w/0,1," + first + "/1,2," + second, "y ~ x").withWeights("w");
    assertThatThrownBy(() -> Built.of(model))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStrayWordFarDownIsNamedWithItsLine() throws IOException {
    Model model = model("y,x" + rows(5_000, i -> i % 2 + "," + (i == 4_321 ? "n.a." : i)), "y ~ x");
    assertThatThrownBy(() -> Built.of(model)).hasMessageContaining("'n.a.' on line 4323");
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 5_000})
  void aForgottenIdIsNamed(int count) throws IOException {
    Model model = model("y,x,patient" + rows(count, i -> i % 2 + "," + i % 7 + ",P" + i), "y ~ .");
    assertThatThrownBy(() -> Built.of(model)).hasMessageContaining("'- patient'");
  }
}
