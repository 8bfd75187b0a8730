package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.internal.Words;
import io.driftbound.rows.Blocks;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * R's {@code cut}: the interval between some breaks in which a number lies.
 *
 * @param breaks ascending
 * @param right whether an interval holds its right end, and not its left
 * @param closed whether the outermost interval holds its other end too
 */
record Intervals(double[] breaks, boolean right, boolean closed) implements Serializable {
  private static final int USUAL_DIGITS = 3;
  private static final int MOST_DIGITS = 12;

  static Meaning of(Syntax.Call call, Resolver resolver) {
    CallArguments arguments =
        CallArguments.of(
            call, "breaks", "labels", "include.lowest", "right", "dig.lab", "ordered_result");
    Constants constants = resolver.constants();
    Syntax piece = arguments.first();
    Intervals intervals;
    try (Blocks<double[]> values = resolver.values(piece)) {
      intervals =
          new Intervals(
              breaks(arguments, constants, Resolver.summary(piece, values)),
              constants.flag(arguments, "right", true),
              constants.flag(arguments, "include.lowest", false));
      long outside = CountPass.count(values, value -> intervals.place(value) < 0);
      if (outside > 0) {
        resolver.warn(
            ("%s gives no level to %s of the rows, which lie outside its breaks and so count as"
                    + " missing. To keep them, widen the breaks or give include.lowest = TRUE.")
                .formatted(call.source(), Words.count(outside)));
      }
    }
    ModelFrame frame = resolver.frame();
    int digits =
        arguments
            .get("dig.lab")
            .map(given -> constants.count(arguments, "dig.lab", given))
            .orElse(USUAL_DIGITS);
    Meaning.Categories plain =
        new Meaning.Categories(
            intervals.labels(digits),
            block -> {
              DoubleUnaryOperator numbers = frame.compile(piece, block);
              return row -> intervals.place(numbers.applyAsDouble(row));
            },
            false);
    List<String> labels = arguments.get("labels").map(constants::labels).orElse(plain.labels());
    if (labels.equals(List.of("FALSE"))) {
      return new Meaning.Codes(plain);
    } else if (labels.size() != plain.labels().size()) {
      throw arguments.fault("it needs one label for each of " + Words.list(plain.labels()));
    }
    return Factors.renamed(
        plain,
        labels,
        labels.stream().distinct().toList(),
        constants.flag(arguments, "ordered_result", false),
        null);
  }

  private static double[] breaks(CallArguments arguments, Constants constants, SummaryPass range) {
    Syntax given = arguments.get("breaks").orElseThrow(() -> arguments.fault("it needs breaks"));
    double[] breaks = constants.numbers(given);
    if (breaks.length == 1) {
      breaks =
          Constants.evenly(
              range.least(), range.greatest(), constants.count(arguments, "breaks", given) + 1);
      double margin = (range.greatest() - range.least()) / 1000;
      breaks[0] -= margin;
      breaks[breaks.length - 1] += margin;
    }
    double[] sorted = Arrays.stream(breaks).map(value -> value + 0.0).sorted().toArray();
    if (sorted.length < 2
        || !IntStream.range(1, sorted.length).allMatch(i -> sorted[i - 1] < sorted[i])) {
      throw arguments.fault(
          "it needs two or more breaks that all differ, and has "
              + Words.list(Arrays.stream(sorted).mapToObj(Words::number).toList()));
    }
    return sorted;
  }

  /** The place of a number's interval, or −1 if it has none. */
  private int place(double value) {
    int found = Arrays.binarySearch(breaks, value + 0.0);
    int last = breaks.length - 2;
    int place = found < 0 ? -found - 2 : right ? found - 1 : found;
    if (closed && found >= 0) {
      return Math.max(0, Math.min(last, place));
    }
    return place > last ? -1 : place;
  }

  /** The intervals' names, with as many more digits as it takes to tell the breaks apart. */
  private List<String> labels(int fewestDigits) {
    int count = breaks.length - 1;
    for (int digits = fewestDigits; digits <= Math.max(fewestDigits, MOST_DIGITS); digits++) {
      List<String> ends = new ArrayList<>();
      for (double end : breaks) {
        ends.add(Double.isFinite(end) ? general(end, digits) : infinity(end));
      }
      if (Set.copyOf(ends).size() == ends.size()) {
        return IntStream.range(0, count)
            .mapToObj(
                i ->
                    (!right || (closed && i == 0) ? "[" : "(")
                        + ends.get(i)
                        + ","
                        + ends.get(i + 1)
                        + (right || (closed && i == count - 1) ? "]" : ")"))
            .toList();
      }
    }
    return IntStream.rangeClosed(1, count).mapToObj(i -> "Range_" + i).toList();
  }

  /** R pads the infinite breaks to one width. */
  private String infinity(double end) {
    return end < 0 ? "-Inf" : Double.isFinite(breaks[0]) ? "Inf" : " Inf";
  }

  /** A number as C's {@code %g} writes it. */
  private static String general(double value, int digits) {
    BigDecimal rounded =
        new BigDecimal(value)
            .round(new MathContext(digits, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < digits
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
  }
}
