package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.table.CellBlock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a meaning to each call that depends on whole columns, from the innermost out. As in R, it
 * comes from every row that has a value, before any row is dropped.
 */
final class Resolver {
  private static final double[] QUARTILES = {0, 0.25, 0.5, 0.75, 1};

  private static final int FIRST_DAY_OF_2050 = 29_220;

  private final ModelFrame frame;
  private final Blocks<CellBlock> blocks;
  private final List<String> warnings;

  private Resolver(ModelFrame frame, Blocks<CellBlock> blocks, List<String> warnings) {
    this.frame = frame;
    this.blocks = blocks;
    this.warnings = warnings;
  }

  /**
   * A frame that knows every such call in these pieces.
   *
   * @param warnings takes what the user should know about them
   */
  static ModelFrame resolve(
      ModelFrame start, List<Syntax> computed, Blocks<CellBlock> blocks, List<String> warnings) {
    ModelFrame frame = start;
    for (Syntax piece : computed.stream().flatMap(Syntax::pieces).distinct().toList()) {
      if (piece instanceof Syntax.Call call) {
        Meaning meaning = new Resolver(frame, blocks, warnings).meaning(call);
        frame = meaning == null ? frame : frame.with(call, meaning);
      }
    }
    return frame;
  }

  private @Nullable Meaning meaning(Syntax.Call call) {
    return switch (call.function()) {
      case "mean", "sd", "min", "max", "range" -> summary(call);
      case "median" -> quantiles(CallArguments.of(call, "na.rm").first(), 0.5);
      case "quantile" -> quantiles(CallArguments.of(call, "probs", "na.rm", "names"));
      case "scale" -> scaled(CallArguments.of(call, "center", "scale"));
      case "factor", "as.factor", "ordered", "as.ordered" -> new Factors(this).factor(call);
      case "relevel" -> new Factors(this).relevelled(call);
      case "interaction" -> new Factors(this).interaction(call);
      case "cut" -> Intervals.of(call, this);
      case "poly" -> Polynomials.of(call, this);
      case "ns", "bs" -> Splines.of(call, this);
      case "as.Date" -> {
        doubtSerialNumbers(call);
        yield null;
      }
      case "as.integer", "as.numeric" ->
          frame
              .meaning(CallArguments.of(call).first().bare(), Meaning.Categories.class)
              .map(Meaning.Codes::new)
              .orElse(null);
      default -> null;
    };
  }

  /** A spreadsheet counts its days from 1899, which puts them 70 years late. */
  private void doubtSerialNumbers(Syntax.Call call) {
    CallArguments arguments = CallArguments.of(call, "format", "origin");
    if (arguments.get("format").isPresent()
        || arguments.get("origin").isPresent()
        || frame.isFactor(arguments.first())) {
      return;
    }
    try (Blocks<double[]> days = values(call)) {
      if (summary(call, days).least() > FIRST_DAY_OF_2050) {
        warn(
            call.source()
                + " counts days from 1970, which puts every date after 2050. If the numbers are a"
                + " spreadsheet's, add origin = '1899-12-30'.");
      }
    }
  }

  ModelFrame frame() {
    return frame;
  }

  Blocks<CellBlock> blocks() {
    return blocks;
  }

  Constants constants() {
    return new Constants(frame);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** A piece's finite values, which the caller closes. */
  Blocks<double[]> values(Syntax piece) {
    return blocks.map(new FiniteValues(frame, piece));
  }

  private record FiniteValues(ModelFrame frame, Syntax piece)
      implements BlockMap<CellBlock, double[]> {
    @Override
    public double[] apply(CellBlock block) {
      return IntStream.range(0, block.size())
          .mapToDouble(frame.compile(piece, block)::applyAsDouble)
          .filter(Double::isFinite)
          .toArray();
    }
  }

  /** The summary of a piece's values, of which there must be some. */
  static SummaryPass summary(Syntax piece, Blocks<double[]> values) {
    SummaryPass summary = values.run(new SummaryPass());
    if (summary.moments().count() == 0) {
      throw new InputException(
          "'" + piece.source() + "' is missing in every row. Remove it from the formula.");
    }
    return summary;
  }

  private Meaning summary(Syntax.Call call) {
    Syntax piece = CallArguments.named(call, "na.rm").first();
    try (Blocks<double[]> values = values(piece)) {
      SummaryPass summary = summary(piece, values);
      return switch (call.function()) {
        case "mean" -> new Meaning.Fixed(summary.moments().mean());
        case "sd" -> new Meaning.Fixed(summary.moments().sd());
        case "min" -> new Meaning.Fixed(summary.least());
        case "max" -> new Meaning.Fixed(summary.greatest());
        default -> new Meaning.Fixed(summary.least(), summary.greatest());
      };
    }
  }

  private Meaning quantiles(CallArguments arguments) {
    double[] shares = arguments.get("probs").map(constants()::numbers).orElse(QUARTILES);
    if (shares.length > Formula.MOST_COEFFICIENTS + 1
        || !Arrays.stream(shares).allMatch(share -> share >= 0 && share <= 1)) {
      throw arguments.fault("its probs must lie from 0 to 1, and be no more than the coefficients");
    }
    return quantiles(arguments.first(), shares);
  }

  private Meaning quantiles(Syntax piece, double... shares) {
    try (Blocks<double[]> values = values(piece)) {
      summary(piece, values);
      return new Meaning.Fixed(QuantilePass.quantiles(values, shares));
    }
  }

  private Meaning scaled(CallArguments arguments) {
    Moments moments;
    try (Blocks<double[]> values = values(arguments.first())) {
      moments = summary(arguments.first(), values).moments();
    }
    double centre = setting(arguments, "center", moments.mean(), 0);
    double scale = setting(arguments, "scale", moments.rootMeanSquareAbout(centre), 1);
    if (scale == 0 || !Double.isFinite(scale)) {
      throw arguments.fault(
          "that divides by "
              + Words.number(scale)
              + ". If the column is constant, remove it from the formula");
    }
    return new Meaning.Scaled(centre, 1 / scale);
  }

  /** An argument of {@code scale}, which is TRUE, FALSE or a number. */
  private double setting(CallArguments arguments, String name, double on, double off) {
    return arguments
        .get(name)
        .map(
            given -> {
              double value = constants().number(given);
              return !Truth.areLogical(List.of(given.source())) ? value : value == 0 ? off : on;
            })
        .orElse(on);
  }
}
