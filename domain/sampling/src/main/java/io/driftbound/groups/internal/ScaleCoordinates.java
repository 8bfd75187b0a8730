package io.driftbound.groups.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.glm.internal.UnknownScale;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.Priors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The unconstrained coordinates θ of the scales, sds and correlations, with their priors.
 *
 * <p>They start with the log of sigma or the dispersion, if that is unknown. By default a term with
 * p columns has rstanarm's covariance p (τs)² diag(√w) R diag(√w), with τ exponential, w uniform on
 * the simplex, and R uniform among correlation matrices; s is sigma for the Gaussian family, and
 * otherwise 1. Its coordinates are log τ, the logs of w's ratios to its last entry, and the inverse
 * tanh of R's canonical partial correlations. If each sd has a prior of its own, their logs take
 * the place of τ and w.
 */
final class ScaleCoordinates {
  /** An sd under e to this power is 0 for every purpose, and its inverse square is still finite. */
  private static final double LEAST_LOG_SD = -150;

  private final Layout layout;
  private final List<GroupTerm> terms;
  private final Priors priors;
  private final boolean gaussian;
  private final double logGuess;
  private final List<String> names = new ArrayList<>();
  private final List<Double> start = new ArrayList<>();
  private final Map<Integer, String> logScales = new TreeMap<>();
  private final int[] groupingOf;
  private final int[] offsetOf;

  /**
   * Lays out the coordinates.
   *
   * @param guess the family's scale, or a guess at it if that is unknown
   */
  ScaleCoordinates(
      Layout layout, List<GroupTerm> terms, Priors priors, Family family, double guess) {
    this.layout = layout;
    this.terms = terms;
    this.priors = priors;
    this.gaussian = GroupModel.isGaussian(family);
    this.logGuess = Math.log(guess);
    this.groupingOf = new int[terms.size()];
    this.offsetOf = new int[terms.size()];
    if (family instanceof UnknownScale unknown) {
      logScales.put(0, unknown.scaleName());
      names.add(unknown.scaleName());
      start.add(logGuess - (gaussian ? 0.3 : 0));
    }
    for (int t = 0; t < terms.size(); t++) {
      GroupTerm term = terms.get(t);
      Grouping grouping = layout.groupingOf(term);
      groupingOf[t] = layout.groupings().indexOf(grouping);
      offsetOf[t] = grouping.offset(term);
      describe(term);
    }
  }

  /** The search starts where each column's effects move the linear predictor by about s/2. */
  private void describe(GroupTerm term) {
    List<String> columns = term.names();
    int p = columns.size();
    double[] sds =
        Vectors.of(p, c -> 0.5 * Math.sqrt(term.codes().length) / Vectors.norm(term.columns()[c]));
    for (int c = 0; c < p; c++) {
      String name = "sd[" + term.group() + ":" + columns.get(c) + "]";
      names.add(name);
      if (priors.sd().isPresent()) {
        logScales.put(start.size(), name);
        start.add(Math.log(sds[c]) + (gaussian ? logGuess : 0));
      } else {
        start.add(
            c == 0
                ? Math.min(0, Math.log(Vectors.norm(sds) / Math.sqrt(p)))
                : 2 * Math.log(sds[c - 1] / sds[p - 1]));
      }
    }
    for (int i = 1; i < p; i++) {
      for (int j = 0; j < i; j++) {
        names.add("cor[" + term.group() + ":" + columns.get(j) + "," + columns.get(i) + "]");
        start.add(0.0);
      }
    }
  }

  /** The values that are reported, of which there are as many as coordinates. */
  List<String> names() {
    return names;
  }

  double[] start() {
    return Vectors.of(start.size(), start::get);
  }

  /** The coordinates that are the log of a reported value, with its name. */
  Map<Integer, String> logScales() {
    return logScales;
  }

  Scales at(double[] theta) {
    int next = priors.scale().isPresent() ? 1 : 0;
    double logScale = next > 0 ? theta[0] : logGuess;
    double logPrior = next > 0 ? priors.scale().orElseThrow().logDensityOfLog(logScale) : 0;
    double[] values = new double[theta.length];
    values[0] = Math.exp(logScale);
    double[][][] roots = new double[layout.groupings().size()][][];
    Arrays.setAll(
        roots,
        g -> new double[layout.groupings().get(g).width()][layout.groupings().get(g).width()]);
    for (int t = 0; t < terms.size(); t++) {
      int p = terms.get(t).names().size();
      double[] logSds = Arrays.copyOfRange(theta, next, next + p);
      logPrior +=
          priors
              .sd()
              .map(law -> Vectors.sum(Vectors.of(p, c -> law.logDensityOfLog(logSds[c]))))
              .orElseGet(() -> shareOut(logSds, gaussian || priors.asCoded() ? logScale : 0));
      double[][] correlation = new double[p][p];
      logPrior += correlate(theta, next + p, correlation);
      double[][] root = scaled(correlation, logSds);
      for (int i = 0; i < p; i++) {
        System.arraycopy(root[i], 0, roots[groupingOf[t]][offsetOf[t] + i], offsetOf[t], p);
      }
      next = report(root, values, next);
    }
    return new Scales(
        logPrior, logScale, Arrays.stream(roots).map(Matrix::copyOf).toList(), values);
  }

  /**
   * From the third row on, rstanarm's code scales the entries left of the diagonal by the last
   * row's sd.
   */
  private double[][] scaled(double[][] correlation, double[] logSds) {
    double[][] root = new double[logSds.length][logSds.length];
    for (int i = 0; i < root.length; i++) {
      for (int j = 0; j <= i; j++) {
        root[i][j] =
            correlation[i][j]
                * Math.exp(
                    Math.max(LEAST_LOG_SD, logSds[priors.asCoded() && i > 1 && j < i ? i - 1 : i]));
      }
    }
    return root;
  }

  /** Writes a term's sds and correlations from one place on, and returns the place after them. */
  private static int report(double[][] root, double[] values, int from) {
    int next = from + root.length;
    for (int i = 0; i < root.length; i++) {
      values[from + i] = Vectors.norm(root[i]);
      for (int j = 0; j < i; j++) {
        values[next++] = Vectors.dot(root[i], root[j]) / values[from + i] / values[from + j];
      }
    }
    return next;
  }

  /** Replaces log τ and w's coordinates by the logs of the sds, and returns their log prior. */
  private static double shareOut(double[] coordinates, double logUnit) {
    int p = coordinates.length;
    double logTau = coordinates[0];
    double[] logShares = Vectors.of(p, c -> c + 1 < p ? coordinates[c + 1] : 0);
    double top = Vectors.max(logShares);
    double logTotal = top + Math.log(Vectors.sum(Vectors.of(p, c -> Math.exp(logShares[c] - top))));
    Arrays.setAll(coordinates, c -> logUnit + logTau + (Math.log(p) + logShares[c] - logTotal) / 2);
    return logTau - Math.exp(logTau) + Vectors.sum(logShares) - p * logTotal;
  }

  /**
   * Writes R's Cholesky factor, and returns its coordinates' log prior. When R is uniform, the
   * partial correlation ρ in column j has the density (1 − ρ²)^((p − 2 − j)/2), and they are
   * independent (Lewandowski, Kurowicka and Joe, 2009).
   */
  private static double correlate(double[] theta, int from, double[][] root) {
    int p = root.length;
    double logPrior = 0;
    int next = from;
    for (int i = 0; i < p; i++) {
      double left = 1;
      for (int j = 0; j < i; j++, next++) {
        double cosh = Math.cosh(theta[next]);
        root[i][j] = left * Math.tanh(theta[next]);
        left /= cosh;
        logPrior -= (p - j) * Math.log(cosh);
      }
      root[i][i] = left;
    }
    return logPrior;
  }
}
