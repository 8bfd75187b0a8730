package io.driftbound.quadrature.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;

/** Adaptive Gauss–Legendre quadrature, for functions that may have kinks and jumps. */
public final class Quadrature {
  /** The relative allowance that turns a converged integral into an upper bound. */
  public static final double ALLOWANCE = 1e-8;

  private static final double TOLERANCE = 1e-12;
  private static final int MOST_SPLITS = 20_000;

  private Quadrature() {}

  /** A stretch of an integral, with its value and an estimate of that value's error. */
  public record Piece(double from, double to, double value, double error) {
    static Piece of(DoubleUnaryOperator function, double from, double to) {
      Stretch stretch = new Stretch(function, from, to);
      return new Piece(from, to, stretch.rise(), stretch.error());
    }
  }

  /** The points that cut an interval into equal parts, with its ends. */
  public static double[] grid(double from, double to, int parts) {
    return Vectors.of(parts + 1, i -> i == parts ? to : from + (to - from) * i / parts);
  }

  /** The integral between two points. */
  public static double integral(DoubleUnaryOperator function, double from, double to) {
    return integral(function, grid(from, to, 16));
  }

  /** The integral from the first of the edges to the last. */
  public static double integral(DoubleUnaryOperator function, double[] edges) {
    return pieces(function, edges).stream().mapToDouble(Piece::value).sum();
  }

  /** The same for a function that rounding blurs, so that errors up to some size are left. */
  public static double integral(DoubleUnaryOperator function, double[] edges, double negligible) {
    return pieces(function, edges, negligible).stream().mapToDouble(Piece::value).sum();
  }

  /** The integral of a non-negative function, plus whatever error the quadrature has left. */
  public static double upperIntegral(DoubleUnaryOperator function, double[] edges) {
    return (1 + ALLOWANCE)
        * pieces(function, edges).stream().mapToDouble(p -> p.value() + p.error()).sum();
  }

  /** Halves the worst piece until the function is resolved, and gives the pieces in order. */
  public static List<Piece> pieces(DoubleUnaryOperator function, double[] edges) {
    return pieces(function, edges, 0);
  }

  private static List<Piece> pieces(
      DoubleUnaryOperator function, double[] edges, double negligible) {
    Queue<Piece> open = new PriorityQueue<>(Comparator.comparingDouble(p -> -p.error()));
    double size = 0;
    for (int i = 1; i < edges.length; i++) {
      Piece piece = Piece.of(function, edges[i - 1], edges[i]);
      size += Math.abs(piece.value());
      open.add(piece);
    }
    List<Piece> pieces = new ArrayList<>();
    for (int splits = 0; splits < MOST_SPLITS && !open.isEmpty(); splits++) {
      if (!(open.element().error() > negligible + TOLERANCE * size)) {
        break;
      }
      Piece worst = open.remove();
      if (Stretch.divisible(worst.from(), worst.to())) {
        double middle = (worst.from() + worst.to()) / 2;
        Piece left = Piece.of(function, worst.from(), middle);
        Piece right = Piece.of(function, middle, worst.to());
        size += Math.abs(left.value()) + Math.abs(right.value()) - Math.abs(worst.value());
        open.add(left);
        open.add(right);
      } else {
        pieces.add(worst);
      }
    }
    pieces.addAll(open);
    pieces.sort(Comparator.comparingDouble(Piece::from));
    return pieces;
  }

  /** The greatest value at the points, improved by a search between the best one's neighbours. */
  public static double supremum(DoubleUnaryOperator function, double[] points) {
    int best = 0;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      double value = function.applyAsDouble(points[i]);
      if (value > greatest) {
        greatest = value;
        best = i;
      }
    }
    double low = points[Math.max(0, best - 1)];
    double high = points[Math.min(points.length - 1, best + 1)];
    for (int round = 0; round < 60; round++) {
      double third = (high - low) / 3;
      double left = function.applyAsDouble(low + third);
      double right = function.applyAsDouble(high - third);
      if (left < right) {
        low += third;
      } else {
        high -= third;
      }
      greatest = Math.max(left, right) > greatest ? Math.max(left, right) : greatest;
    }
    return greatest;
  }
}
