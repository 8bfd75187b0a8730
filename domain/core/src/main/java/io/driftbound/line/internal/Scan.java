package io.driftbound.line.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.quadrature.internal.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A first look at a slope over the whole line, on panels 0.3% as wide as their distance from 0, out
 * to 10⁹, and wider ones from there to 10³⁶.
 */
final class Scan {
  /** Where the line is taken to end. An eighth power is still finite there. */
  static final double END = 1e36;

  private static final double[] GRID = grid();

  /** The number of panels at an end over which a tail's trend is measured. */
  private static final int TREND = 40;

  private Scan() {}

  /** The one run of panels on which the slope is finite, if its tails allow a law with a mean. */
  static List<Panel> panels(String name, DoubleUnaryOperator slope, double lower, double upper) {
    double[] edges =
        DoubleStream.concat(
                DoubleStream.of(Math.max(lower, -END), Math.min(upper, END)),
                Arrays.stream(GRID).filter(x -> x > lower && x < upper))
            .sorted()
            .toArray();
    List<Panel> run = new ArrayList<>();
    for (int i = 1; i < edges.length; i++) {
      Panel panel = Panel.of(slope, edges[i - 1], edges[i]);
      if (panel.isFinite()) {
        if (!run.isEmpty() && run.get(run.size() - 1).to() < panel.from()) {
          throw notFinite(name, run.get(run.size() - 1).to());
        }
        run.add(panel);
      }
    }
    if (run.isEmpty()) {
      throw notFinite(name, Math.max(lower, Math.min(0, upper)));
    }
    int trend = Math.min(TREND, run.size());
    if (run.get(0).from() > lower) {
      requireDecay(name, run.subList(0, trend), -1);
    }
    if (run.get(run.size() - 1).to() < upper) {
      requireDecay(name, run.subList(run.size() - trend, run.size()), 1);
    }
    return run;
  }

  static InputException notFinite(String name, double place) {
    return new InputException(
        name
            + " is not a finite number near x = "
            + Words.rounded(place, 4)
            + ", where its law may have mass. Write it in a form that cannot overflow or give 0/0,"
            + " or confine the process with 'lower' and 'upper'.");
  }

  private static void requireDecay(String name, List<Panel> tail, int side) {
    double from = tail.get(0).from();
    double to = tail.get(tail.size() - 1).to();
    double end = side > 0 ? to : from;
    double fall = -side * tail.stream().mapToDouble(Panel::rise).sum();
    if (Math.abs(end) < END && fall > 0) {
      return;
    }
    if (Math.abs(end) < END && fall > -Stretch.NEGLIGIBLE) {
      throw notFinite(name, end);
    }
    // The density falls as |x| to the power of minus this.
    double power = fall / Math.abs(Math.log(to / from));
    String direction = side > 0 ? "+infinity" : "-infinity";
    if (!(power > 1 + 1e-9)) {
      throw new InputException(
          name
              + " has no stationary law: the process escapes towards "
              + direction
              + ". Far out a drift must point back, more strongly than 1/|x|; or confine the"
              + " process with 'lower' and 'upper'.");
    }
    if (!(power > 2 + 1e-9)) {
      throw new InputException(
          name
              + " has a stationary law with no finite mean, so it has no W1 distance: towards "
              + direction
              + " its density falls only as |x|^-"
              + Words.rounded(power, 3)
              + ". Far out a drift must point back more strongly than 2/|x|.");
    }
  }

  private static double[] grid() {
    return DoubleStream.iterate(0, x -> x < END, x -> x + (x < 1e9 ? 0.003 : 0.05) * (x + 0.05))
        .flatMap(x -> x == 0 ? DoubleStream.of(0) : DoubleStream.of(-x, x))
        .sorted()
        .toArray();
  }
}
