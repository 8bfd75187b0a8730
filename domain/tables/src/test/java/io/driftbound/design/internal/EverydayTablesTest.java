package io.driftbound.design.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.rows.RowBlock;
import io.driftbound.table.DataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What people's tables hold besides plain numbers, and the formulas that they get slightly wrong.
 */
class EverydayTablesTest {
  @TempDir private Path folder;

  private Model model(String text, String formula) throws IOException {
    return Model.of(Files.writeString(folder.resolve("data.csv"), text).toString(), formula);
  }

  /** A table whose x has these cells, separated by bars, and whose y alternates. */
  private Model ofColumn(String cells, String formula) throws IOException {
    List<String> each = List.of(cells.split("\\|", -1));
    return model("y\tx" + rows(each.size(), i -> i % 2 + "\t" + each.get(i)), formula);
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static String warnings(Built built) {
    return Wording.PLAIN.finish(String.join("\n", built.design().warnings()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          $1,234.50|$7|-$0.25|($3.00); 1234.5 7 -0.25 -3;
          $ (2.50)|$-1.00|US|0|$.5|$9; ; 'US' on line 4
          12,50 €|1.234,00 €|−3 €|1 000 €; 12.5 1234 -3 1000;
          CHF 1'250.50|CHF 3|7|0.5; 1250.5 3 7 0.5;
          ₹1,23,456|₹50|₹7|₹8; 123456 50 7 8;
          $79,948|$3,028|$5|$6; 79948 3028 5 6; '$79,948' is read as 79948
          55%|7.5 %|0|-110%; 0.55 0.075 0 -1.1; '55%' is read as 0.55
          12,5%|7%|N/A|3%|4%; 0.125 0.07 0.03 0.04; 'N/A' is taken as missing
          1|.|?|4|NULL|n/a|7|8; 1 4 7 8; in 4 of its cells
          1.250 €|2.500 €; ; Give decimal mark
          $5|6 €; ; '$5' on line 2 and '6 €' on line 3
          $1.5|$2,5; ; different decimal marks
          $1|$2|free|$4; ; 'free' on line 4
          1|2|-|4; ; '-' on line 4
          """)
  void readsAmountsAndWordsForGaps(String cells, @Nullable String values, @Nullable String words)
      throws IOException {
    Model model = ofColumn(cells, "y ~ x");
    if (values == null) {
      assertThatThrownBy(() -> Built.of(model))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(words);
      return;
    }
    Built built = Built.of(model);
    assertThat(built.column(1))
        .containsExactly(
            Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-9));
    if (words == null) {
      assertThat(warnings(built)).isEmpty();
    } else {
      assertThat(warnings(built)).contains(words);
    }
  }

  @Test
  void theUserOrAnotherColumnSettlesADoubtfulMark() throws IOException {
    Model model = model("y;x;z\n0;1.250 €;1,5%\n1;2.500 €;7%\n0;3 €;2%\n", "y ~ x + z");
    assertThat(Built.of(model).column(1))
        .containsExactly(new double[] {1250, 2500, 3}, within(1e-9));
    assertThat(Built.of(Model.of(model.data().withDecimalMark('.'), "y ~ x")).column(1))
        .containsExactly(new double[] {1.25, 2.5, 3}, within(1e-12));
  }

  @Test
  void amountsThatAreOnlyUsedAsCategoriesKeepTheirLabels() throws IOException {
    assertThat(Built.of(ofColumn("10%|20%|10%|30%", "y ~ factor(x)")).names())
        .containsExactly("(Intercept)", "factor(x)20%", "factor(x)30%");
    assertThat(Built.of(ofColumn("10%|20%|10%|30%", "y ~ I(x == '20%')")).column(1))
        .containsExactly(0, 1, 0, 0);
  }

  @Test
  void everyKindOfSpaceIsOneInLevelsNamesAndFormulas() throws IOException {
    Built built =
        Built.of(
            model(
                "y,home\u00a0town\n0,A b\n1,A\u00a0b\n0,C\u202fd\n1,C \u200bd\n",
                "y ~ relevel(`home town`, 'C\u00a0d')"));
    assertThat(built.names()).containsExactly("(Intercept)", "relevel(`home town`, \"C d\")A b");
    assertThat(built.column(1)).containsExactly(1, 1, 0, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          a|N/A|b|a; y ~ x; 'N/A' as a level. If that means missing, list it in the missing markers
          yes|no|NULL|no; y ~ factor(x); 'NULL' as a level
          a|?|b|a; y ~ (1 | x); '?' as a level
          a|Total|b|Total|a; y ~ x; 'Total' as a level
          a b|a  b|c|c; y ~ x; both 'a  b' and 'a b'
          2021-04-01|2021-05-01T09:00|2021-04-01; y ~ x; write as.Date(x).
          44256|44300|44257; y ~ as.Date(x); 1899-12-30
          1/4/2021|3 May 2021|1/4/2021; y ~ x; as.Date(x, format =
          1|2|3|9; y ~ cut(x, c(1, 2, 5)); no level to 2 of the rows
          1|3|3|1; x ~ 1; 3 is taken as success and 1 as failure. If they count successes, write cbind(x,
          """)
  void warnsOfWhatIsProbablyNotMeant(String cells, String formula, String warning)
      throws IOException {
    assertThat(warnings(Built.of(ofColumn(cells, formula)))).contains(warning);
  }

  @Test
  void naIsALevelOnceOtherMarkersReplaceIt() throws IOException {
    DataSource data = ofColumn("a|NA|b|.|a", "y ~ x").data().withMissingMarkers(List.of("."));
    Built built = Built.of(Model.of(data, "y ~ x"));
    assertThat(built.names()).containsExactly("(Intercept)", "xb", "xNA");
    assertThat(warnings(built)).contains("'NA' as a level");
  }

  @ParameterizedTest
  @CsvSource({
    "Unnamed: 0, 7, 3, x, had no name",
    "Unnamed..0, 0, 1, x, had no name",
    "X, 1, 1, x, just counts the rows",
    "...1, 1, 1, x, just counts the rows",
    "index, 0, 1, x, just counts the rows",
    "X, 1, 2, X x, rises like row numbers",
    "id, 1, 1, id x, rises like row numbers"
  })
  void aDotLeavesOutRowNumbers(String name, int first, int step, String slopes, String warning)
      throws IOException {
    String table = name + ",y,x" + rows(1_000, i -> first + step * i + "," + i % 2 + "," + i % 7);
    Built built = Built.of(model(table, "y ~ ."));
    assertThat(String.join(" ", built.names())).isEqualTo("(Intercept) " + slopes);
    assertThat(built.design().warnings()).singleElement().asString().contains(name, warning);
    Built asked = Built.of(model(table, "y ~ . + `" + name + "`"));
    assertThat(asked.names()).hasSize(3);
    assertThat(warnings(asked)).isEmpty();
  }

  @Test
  void aColumnCalledXThatHoldsDataIsFitted() throws IOException {
    Built built = Built.of(model("X,y\n1,0\n3,1\n2,0\n4,1\n", "y ~ ."));
    assertThat(built.names()).containsExactly("(Intercept)", "X");
    assertThat(warnings(built)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, 30, ''", "false, 30, ''", "true, 480, Yhteensä", "false, 480, All"})
  void aRowThatAddsUpTheOthersIsLeftOut(boolean last, int count, String label) throws IOException {
    String body = rows(count, i -> "r" + i + "," + i % 3 + ",$" + i % 5 + ".10");
    String totals = label + "," + count + ",$" + count * 21 / 10 + ".00";
    Built built =
        Built.of(
            model("id,y,x" + (last ? body + totals : "\n" + totals + body), "y ~ x")
                .withFamily(Family.poisson()));
    assertThat(built.each(RowBlock::response)).hasSize(count).containsOnly(0, 1, 2);
    assertThat(warnings(built)).contains("line " + (last ? count + 2 : 2) + " holds the totals");
  }

  @Test
  void noRowOfRandomCountsIsTakenForTotals() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int count = 6 + random.nextInt(20);
      String table =
          "y,x"
              + rows(
                  count,
                  i -> (i < 2 ? i : random.nextInt(3)) + "," + (i < 2 ? i : random.nextInt(5) - 2));
      Built built = Built.of(model(table, "y ~ x").withFamily(Family.poisson()));
      assertThat(built.design().glm().rowCount()).as(table).isEqualTo(count);
    }
  }

  @Test
  void aProportionWithItsTrialsIsTheSameAsCounts() throws IOException {
    String table = "s,n,p,x\n1,4,25%,1\n0,5,0%,2\n3,3,100%,4\n1,2,50%,9\n";
    Built counts = Built.of(model(table, "cbind(s, n - s) ~ x"));
    for (String response : List.of("p", "s/n")) {
      Built shares = Built.of(model(table, response + " ~ x").withWeights("n"));
      assertThat(shares.blocks()).usingRecursiveComparison().isEqualTo(counts.blocks());
      assertThat(shares.logPrior(1, 2)).isEqualTo(counts.logPrior(1, 2));
      assertThat(shares.design().response().success()).isEmpty();
      assertThat(warnings(shares)).doesNotContain("whole number");
    }
    assertThat(warnings(Built.of(model(table, "p ~ 1").withWeights("x"))))
        .contains("In 2 of the rows, 'p' times the weight is not a whole number");
    assertThatThrownBy(() -> Built.of(model(table, "x/2 ~ 1").withWeights("n")))
        .hasMessageContaining("from 0 to 1, but line 4 has 2");
  }

  @ParameterizedTest
  @CsvSource({"case|control, control", "yes|no, yes", "1|0, 1", "T|F, TRUE", "2|1, 2"})
  void saysWhichValueIsSuccess(String cells, String success) throws IOException {
    assertThat(Built.of(ofColumn(cells, "x ~ 1")).design().response().success()).contains(success);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          a|b|c|a; ifelse(x == 'c', NA, y) ~ relevel(x, 'c'); every row with that level was dropped
          1|2|1|2; y ~ poly(x, 2); more distinct values of 'x' than its degree
          1|2|3|4; y ~ poly(x, 1.5); whole number
          1|2|3|4; y ~ poly(x, 2, TRUE); poly(x, 2, raw = TRUE)
          1|2|3|4; y ~ log(poly(x, 2)); It gives several
          0|0|0|4; y ~ ns(x, 3); strictly between 0 and 4
          1|2|3|4; y ~ bs(x, df = 2); at least 3
          1|1|1|4; y ~ cut(x, quantile(x)); breaks that all differ
          1|2|3|4; y ~ cut(x, c(7, 8)); Check 'cut(x, c(7, 8))'
          1|2|3|4; y ~ cut(x, 2, labels = 'a'); one label for each
          1|2|3|4; y ~ factor(x, labels = 1:2); one label for each of the levels '1', '2', '3', '4'
          1|2|3|4; y ~ I(x - quantile(x, 50)); from 0 to 1
          1|-1|NA|4; y ~ sqrt(x); not a finite number on line 3
          01/02/2021|03/02/2021; y ~ as.Date(x); '01/02/2021', on line 2, as a date
          2021-02-28|2021-02-29; y ~ as.Date(x); '2021-02-29', on line 3
          20210228|20210301; y ~ as.Date(x); %Y%m%d
          2021-02|2021-03; y ~ as.Date(x, '%Y-%m'); one year, one month and one day
          2021-02-28|2021-03-01; y ~ log(x); write as.Date(x)
          """)
  void namesTheCause(String cells, String formula, String message) {
    assertThatThrownBy(() -> Built.of(ofColumn(cells, formula)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aRateIsNoCount() {
    assertThatThrownBy(() -> Built.of(ofColumn("1|0.5", "x ~ 1").withFamily(Family.poisson())))
        .hasMessageContaining("line 3 has 0.5")
        .hasMessageContaining("offset(log(");
  }

  @Test
  void daysAreCountedAsTheJdkCountsThem() {
    for (long days = -719_162;
        days < 2_932_897;
        days += days > -30_000 && days < 50_000 ? 7 : 997) {
      Day day = Day.after(days).orElseThrow();
      assertThat(day).hasToString(LocalDate.ofEpochDay(days).toString());
      assertThat(day.count()).isEqualTo(days);
    }
  }
}
