package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The figures that {@code scale}, {@code mean}, {@code sd}, {@code min} and {@code max} take from a
 * whole column. As in R, they come from every row that has a value, before any row is dropped.
 */
final class SummaryPass implements RowPass<CellBlock, SummaryPass> {
  private static final long serialVersionUID = 1L;
  private static final Set<String> FUNCTIONS = Set.of("scale", "mean", "sd", "min", "max");

  private final Frame frame;
  private final Syntax.Call call;
  private final Moments moments = new Moments();
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  /** What a call stands for: shift + slope · (argument − centre), with no slope for a constant. */
  record Summary(double shift, double slope, double centre) implements Serializable {}

  private SummaryPass(Frame frame, Syntax.Call call) {
    this.frame = frame;
    this.call = call;
  }

  /** A frame that knows every summary in these pieces, at one pass each. */
  static Frame resolve(Frame start, List<Syntax> computed, Blocks<CellBlock> blocks) {
    Frame frame = start;
    for (Syntax piece : computed.stream().flatMap(Syntax::pieces).distinct().toList()) {
      if (piece instanceof Syntax.Call call && FUNCTIONS.contains(call.function())) {
        CallArguments arguments =
            call.function().equals("scale")
                ? CallArguments.of(call, "center", "scale")
                : CallArguments.named(call, "na.rm");
        frame = frame.with(call, blocks.run(new SummaryPass(frame, call)).summary(arguments));
      }
    }
    return frame;
  }

  @Override
  public SummaryPass fresh() {
    return new SummaryPass(frame, call);
  }

  @Override
  public void add(CellBlock block) {
    double[] values =
        IntStream.range(0, block.size())
            .mapToDouble(frame.compile(call.arguments().get(0), block)::applyAsDouble)
            .filter(Double::isFinite)
            .toArray();
    moments.add(values, Rows.ones(values.length));
    for (double value : values) {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
  }

  @Override
  public void merge(SummaryPass later) {
    moments.merge(later.moments);
    least = Math.min(least, later.least);
    greatest = Math.max(greatest, later.greatest);
  }

  private Summary summary(CallArguments arguments) {
    return switch (call.function()) {
      case "mean" -> new Summary(moments.mean(), 0, 0);
      case "sd" -> new Summary(moments.sd(), 0, 0);
      case "min" -> new Summary(least, 0, 0);
      case "max" -> new Summary(greatest, 0, 0);
      default -> {
        double centre = setting(arguments, "center", moments.mean(), 0);
        double scale = setting(arguments, "scale", moments.rootMeanSquareAbout(centre), 1);
        if (scale == 0 || !Double.isFinite(scale)) {
          throw new InputException(
              call.source()
                  + " divides by "
                  + Words.number(scale)
                  + ". If the column is constant, remove it from the formula.");
        }
        yield new Summary(0, 1 / scale, centre);
      }
    };
  }

  /** An argument of {@code scale}, which is TRUE, FALSE or a number. */
  private static double setting(CallArguments arguments, String name, double on, double off) {
    return arguments
        .get(name)
        .map(Level::listed)
        .map(
            given -> {
              if (given.size() != 1) {
                throw arguments.wrong();
              }
              String word = given.get(0).text();
              return word == null ? given.get(0).number() : Truth.value(word) == 0 ? off : on;
            })
        .orElse(on);
  }
}
