package io.driftbound.groups.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A cheap stand-in for the fits of a Gaussian model with group terms: polynomials in z for the log
 * marginal and for the mode x*, fitted by least squares to a few exact ones, with the curvature
 * held at z = 0. It is only ever used as a control variate, which exact fits correct.
 */
public final class ScaleSurrogate {
  private static final int MOST_TERMS = 70;
  private static final int POINTS_PER_TERM = 2;

  /** The fitted points are this many times as spread out as the Gaussian of z. */
  private static final double SPREAD = 1.4;

  private final Nested nested;
  private final ConditionalFit central;
  private final double[] centralMode;
  private final List<int[]> terms;

  /**
   * For each term, its coefficient in the log marginal plus |z|²/2, and then in each entry of x*.
   */
  private final double[][] coefficients;

  private ScaleSurrogate(
      Nested nested, ConditionalFit central, List<int[]> terms, double[][] coefficients) {
    this.nested = nested;
    this.central = central;
    this.centralMode = central.draw(new double[nested.model().reported().latentSize()]);
    this.terms = terms;
    this.coefficients = coefficients;
  }

  /** Fits the polynomials, unless θ has too many coordinates or some exact fit fails. */
  static Optional<ScaleSurrogate> of(Nested nested, LinearAlgebra algebra, RandomStream random) {
    int k = nested.dimension();
    List<int[]> terms = terms(k);
    if (terms.size() <= k + 1) {
      return Optional.empty();
    }
    ConditionalFit central = nested.given(new double[k]).orElseThrow();
    double[] none = new double[nested.model().reported().latentSize()];
    double[][] points = new double[POINTS_PER_TERM * terms.size() + 8][];
    Arrays.setAll(points, s -> within(Vectors.scaled(SPREAD, random.normals(k))));
    List<Optional<double[]>> outputs =
        nested
            .tasks()
            .map(
                points.length,
                s ->
                    nested
                        .given(points[s])
                        .map(
                            fit ->
                                Vectors.joined(
                                    new double[] {
                                      fit.logMarginal()
                                          - central.logMarginal()
                                          + Vectors.dot(points[s], points[s]) / 2
                                    },
                                    fit.draw(none))));
    if (outputs.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    Matrix design =
        Matrix.copyOf(Arrays.stream(points).map(z -> features(terms, z)).toArray(double[][]::new));
    Matrix sums =
        design
            .transpose()
            .times(
                Matrix.copyOf(
                    outputs.stream().map(Optional::orElseThrow).toArray(double[][]::new)));
    return algebra
        .whitening(design.transpose().times(design))
        .map(
            axes ->
                new ScaleSurrogate(
                    nested, central, terms, axes.times(axes.transpose().times(sums)).toArray()));
  }

  /** The monomials of the highest degree that leaves few enough, each as its factors. */
  private static List<int[]> terms(int dimension) {
    List<int[]> terms = new ArrayList<>(List.of(new int[0]));
    List<int[]> last = List.copyOf(terms);
    for (int degree = 1; degree <= (dimension <= 2 ? 4 : 3); degree++) {
      last =
          last.stream()
              .flatMap(
                  term ->
                      IntStream.range(term.length == 0 ? 0 : term[term.length - 1], dimension)
                          .mapToObj(
                              j ->
                                  IntStream.concat(Arrays.stream(term), IntStream.of(j)).toArray()))
              .toList();
      if (terms.size() + last.size() > MOST_TERMS) {
        break;
      }
      terms.addAll(last);
    }
    return terms;
  }

  private static double[] features(List<int[]> terms, double[] z) {
    double[] features = new double[terms.size()];
    for (int t = 0; t < features.length; t++) {
      features[t] = 1;
      for (int factor : terms.get(t)) {
        features[t] *= z[factor];
      }
    }
    return features;
  }

  /** A polynomial says nothing far from its points, so z is drawn in to where they are. */
  private static double[] within(double[] z) {
    return Vectors.scaled(Math.min(1, (3 + Math.sqrt(z.length)) / Vectors.norm(z)), z);
  }

  /**
   * What a fit and a draw of it would give.
   *
   * @param logMarginal that of z
   */
  public record Guess(double logMarginal, double[] values) {}

  /** The guess at z, for the draw that these normal numbers give. */
  public Guess at(double[] z, double[] normals) {
    double[] features = features(terms, within(z));
    double[] outputs = new double[coefficients[0].length];
    for (int t = 0; t < features.length; t++) {
      Vectors.addScaled(outputs, features[t], coefficients[t]);
    }
    double[] noisy = central.draw(normals);
    return new Guess(
        central.logMarginal() + outputs[0] - Vectors.dot(z, z) / 2,
        nested
            .model()
            .reported()
            .values(
                nested.scaleValues(z),
                Vectors.of(noisy.length, j -> outputs[j + 1] + noisy[j] - centralMode[j])));
  }
}
