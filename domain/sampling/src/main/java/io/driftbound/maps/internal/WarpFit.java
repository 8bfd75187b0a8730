package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Scores;
import io.driftbound.weights.internal.Weights;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;

/**
 * The warp that makes one coordinate normal, where a map has left the others nearly so. Its
 * gradient is then its own marginal score, with little noise. That is fitted by a broken line,
 * integrated, and continued level beyond the points. So it follows a scale whose log has a long,
 * low shelf, which a shape with a few parameters cuts short.
 */
final class WarpFit {
  /**
   * The others' squared drift errors must typically be under this, and a point's own under that.
   */
  private static final double QUIET = 1.5;

  private static final double TRUSTED = 6;

  /** A coordinate whose own drift errors are this small is left alone. */
  private static final double NEGLIGIBLE = 0.1;

  /** The broken line has a knot for each such step in asinh z. */
  private static final double PIECE = 0.3;

  /** The weight against bending it, for each unit of its noise. */
  private static final double STIFFNESS = 20;

  /** Beyond the points the log density falls at least so fast, and is followed so far down. */
  private static final double LEAST_FALL = 0.1;

  private static final double DEPTH = 20;
  private static final int CELLS = 4000;

  private final double low;
  private final double high;
  private final int pieces;

  private WarpFit(double low, double high) {
    this.low = low;
    this.high = high;
    this.pieces = (int) Math.ceil((SinhArcsinh.asinh(high) - SinhArcsinh.asinh(low)) / PIECE);
  }

  /** The warp for some points in a map's coordinates, unless the others are too far from normal. */
  static Optional<Warp> of(Scores own, int j, LinearAlgebra algebra) {
    double[] errors = own.driftErrors();
    double[] noise =
        Vectors.of(
            errors.length,
            s -> errors[s] * errors[s] - Math.pow(own.points()[s][j] + own.gradients()[s][j], 2));
    double usual = Math.max(0, Spreads.median(noise));
    if (!(usual < QUIET)) {
      return Optional.empty();
    }
    Scores kept = own.where(s -> noise[s] < TRUSTED);
    double[] places = Vectors.of(kept.size(), s -> kept.points()[s][j]);
    WarpFit fit =
        new WarpFit(
            Math.min(-1, -Vectors.max(Vectors.scaled(-1, places))),
            Math.max(1, Vectors.max(places)));
    double[] line =
        fit.driftErrors(
            places,
            Vectors.of(places.length, s -> places[s] + kept.gradients()[s][j]),
            usual,
            algebra);
    return Optional.of(line)
        .filter(found -> Vectors.norm(found) > NEGLIGIBLE)
        .map(found -> fit.warp(j, found))
        .filter(warp -> Double.isFinite(Vectors.norm(warp.places())));
  }

  /** Each knot's share in the broken line at a place. */
  private double[] shares(double z) {
    double first = SinhArcsinh.asinh(low);
    double place = pieces * (SinhArcsinh.asinh(z) - first) / (SinhArcsinh.asinh(high) - first);
    return Vectors.of(pieces + 1, k -> Math.max(0, 1 - Math.abs(place - k)));
  }

  private double[] driftErrors(
      double[] places, double[] errors, double noise, LinearAlgebra algebra) {
    LeastSquares equations = new LeastSquares(pieces + 1);
    for (int s = 0; s < places.length; s++) {
      equations.add(shares(places[s]), -errors[s], 1);
    }
    for (int k = 1; k < pieces; k++) {
      int middle = k;
      equations.add(
          Vectors.of(pieces + 1, i -> i == middle ? -2 : Math.abs(i - middle) == 1 ? 1 : 0),
          0,
          STIFFNESS * noise + 1e-3);
    }
    return equations.step(new double[pieces + 1], new double[pieces + 1], 0, algebra);
  }

  private double score(double z, double[] line) {
    double within = Math.max(low, Math.min(high, z));
    double score = Vectors.dot(shares(within), line) - within;
    return z < low ? Math.max(LEAST_FALL, score) : z > high ? Math.min(-LEAST_FALL, score) : score;
  }

  private Warp warp(int coordinate, double[] line) {
    double from = SinhArcsinh.asinh(low - DEPTH / score(low - 1, line));
    double to = SinhArcsinh.asinh(high - DEPTH / score(high + 1, line));
    double[] edges = Vectors.of(CELLS + 1, i -> Math.sinh(from + (to - from) * i / CELLS));
    double[] logs = new double[CELLS + 1];
    for (int i = 0; i < CELLS; i++) {
      logs[i + 1] =
          logs[i] + (edges[i + 1] - edges[i]) * score((edges[i] + edges[i + 1]) / 2, line);
    }
    double[] cells =
        Vectors.of(CELLS, i -> (logs[i] + logs[i + 1]) / 2 + Math.log(edges[i + 1] - edges[i]));
    double total = Weights.logSum(cells);
    double[] logSlopes = new double[Warp.KNOTS];
    double middle = 0;
    double mass = 0;
    for (int k = 0, i = 0; k < Warp.KNOTS; k++) {
      double z = Warp.knot(k);
      double wanted = Erf.erfc(-z / Math.sqrt(2)) / 2;
      while (i < CELLS - 1 && mass + Math.exp(cells[i] - total) < wanted) {
        mass += Math.exp(cells[i++] - total);
      }
      double share = Math.min(1, (wanted - mass) / Math.exp(cells[i] - total));
      logSlopes[k] =
          total - (z * z + Math.log(2 * Math.PI)) / 2 - logs[i] - share * (logs[i + 1] - logs[i]);
      middle = z == 0 ? edges[i] + share * (edges[i + 1] - edges[i]) : middle;
    }
    return Warp.of(coordinate, middle, logSlopes);
  }
}
