package io.driftbound.groups.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.glm.internal.UnknownScale;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.Priors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The unconstrained coordinates θ of the scales, sds and correlations, with their priors.
 *
 * <p>They start with the log of sigma or the dispersion, if that is unknown. Each term's covariance
 * follows, in the {@link CovarianceForm} of its prior. But where the effects of a column far from 0
 * cancel those of the intercept, the mass lies on a thin, bent ridge in that form. So a term may be
 * <em>centred</em>: its coordinates are then the log sds and partial correlations of its {@link
 * TermBasis}, with the same prior carried over.
 */
final class ScaleCoordinates {
  private final Layout layout;
  private final List<TermBasis> bases;
  private final Priors priors;
  private final Family family;
  private final double logGuess;
  private final BitSet centred;
  private final List<String> names = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  /**
   * One term's coordinates.
   *
   * @param written the form of its prior
   * @param first the place in θ of its first coordinate
   * @param offset the place of its first column among its factor's
   */
  private record Term(
      TermBasis basis, CovarianceForm written, boolean centred, int first, int factor, int offset) {
    CovarianceForm form() {
      return centred ? new CovarianceForm(basis.width(), false, false) : written;
    }

    double[] part(double[] theta) {
      return Arrays.copyOfRange(theta, first, first + written.size());
    }

    Roots roots(double[] theta, double logUnit) {
      double[][] root = form().root(part(theta), logUnit);
      return centred
          ? new Roots(basis.writtenRoot(root), root)
          : new Roots(root, basis.centredRoot(root));
    }
  }

  /** The Cholesky factors of one covariance, in a term's two bases. */
  private record Roots(double[][] written, double[][] centred) {}

  /**
   * Lays out the coordinates, with no term centred.
   *
   * @param guess the family's scale, or a guess at it if that is unknown
   */
  ScaleCoordinates(
      Layout layout, List<TermBasis> bases, Priors priors, Family family, double guess) {
    this(layout, bases, priors, family, Math.log(guess), new BitSet());
  }

  private ScaleCoordinates(
      Layout layout,
      List<TermBasis> bases,
      Priors priors,
      Family family,
      double logGuess,
      BitSet centred) {
    this.layout = layout;
    this.bases = bases;
    this.priors = priors;
    this.family = family;
    this.logGuess = logGuess;
    this.centred = centred;
    if (family instanceof UnknownScale unknown) {
      names.add(unknown.scaleName());
    }
    for (TermBasis basis : bases) {
      Grouping grouping = layout.groupingOf(basis.centred());
      terms.add(
          new Term(
              basis,
              new CovarianceForm(basis.width(), priors.sd().isEmpty(), priors.asCoded()),
              centred.get(terms.size()),
              names.size(),
              layout.groupings().indexOf(grouping),
              grouping.offset(basis.centred())));
      name(basis.written());
    }
  }

  private void name(GroupTerm term) {
    List<String> columns = term.names();
    columns.forEach(column -> names.add("sd[" + term.group() + ":" + column + "]"));
    for (int i = 1; i < columns.size(); i++) {
      for (int j = 0; j < i; j++) {
        names.add("cor[" + term.group() + ":" + columns.get(j) + "," + columns.get(i) + "]");
      }
    }
  }

  /** The coordinates in which just these terms are centred. */
  ScaleCoordinates centring(BitSet chosen) {
    return new ScaleCoordinates(layout, bases, priors, family, logGuess, chosen);
  }

  /** The terms that are centred. */
  BitSet centred() {
    return centred;
  }

  /** The terms that have a column far from 0. */
  BitSet far() {
    return where(term -> term.basis().isFar());
  }

  /** The terms that are better centred about a point. */
  BitSet cancelling(double[] theta) {
    return where(
        term -> {
          Roots roots = term.roots(theta, logUnit(theta));
          return term.basis().cancels(roots.written(), roots.centred());
        });
  }

  private BitSet where(Predicate<Term> condition) {
    BitSet found = new BitSet();
    IntStream.range(0, terms.size()).filter(t -> condition.test(terms.get(t))).forEach(found::set);
    return found;
  }

  /** The values that are reported, of which there are as many as coordinates. */
  List<String> names() {
    return names;
  }

  /** Where each column's effects move the linear predictor by about half of sigma, or of 1. */
  double[] start() {
    boolean gaussian = GroupModel.isGaussian(family);
    double[] start = new double[names.size()];
    start[0] = logGuess - (gaussian ? 0.3 : 0);
    for (Term term : terms) {
      double[] sizes = term.centred() ? term.basis().centredSizes() : term.basis().writtenSizes();
      CovarianceForm form = new CovarianceForm(sizes.length, term.form().shared(), false);
      double unit = gaussian && !form.shared() ? Math.exp(logGuess) : 1;
      double[] part =
          form.point(
              Matrix.diagonal(Vectors.of(sizes.length, c -> unit / 2 / sizes[c])).toArray(), 0);
      part[0] = form.shared() ? Math.min(0, part[0]) : part[0];
      System.arraycopy(part, 0, start, term.first(), part.length);
    }
    return start;
  }

  /**
   * That start, and the same with each of several centred columns at the small sd that it would
   * have uncentred, since a prior may hold one column's effects there and not another's.
   */
  List<double[]> starts() {
    List<double[]> starts = new ArrayList<>(List.of(start()));
    for (Term term : terms) {
      TermBasis basis = term.basis();
      for (int c = 1; term.centred() && basis.width() > 2 && c < basis.width(); c++) {
        double[] start = start();
        start[term.first() + c] += Math.log(basis.centredSizes()[c] / basis.writtenSizes()[c]);
        starts.add(start);
      }
    }
    return starts;
  }

  /** The coordinates that are the log of a scale or an sd, with the name of that. */
  Map<Integer, String> logScales() {
    Map<Integer, String> logScales = new TreeMap<>();
    if (family instanceof UnknownScale) {
      logScales.put(0, names.get(0));
    }
    for (Term term : terms) {
      for (int c = 0; priors.sd().isPresent() && c < term.basis().width(); c++) {
        logScales.put(term.first() + c, names.get(term.first() + c));
      }
    }
    return logScales;
  }

  private double logScale(double[] theta) {
    return priors.scale().isPresent() ? theta[0] : logGuess;
  }

  /** The log of the unit of the default prior's sds. */
  private double logUnit(double[] theta) {
    return GroupModel.isGaussian(family) || priors.asCoded() ? logScale(theta) : 0;
  }

  /** A point of other coordinates of the same model, in these. */
  double[] from(ScaleCoordinates other, double[] theta) {
    double[] point = theta.clone();
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      if (term.centred() != other.centred.get(t)) {
        Roots roots = other.terms.get(t).roots(theta, logUnit(theta));
        double[] part =
            term.form().point(term.centred() ? roots.centred() : roots.written(), logUnit(theta));
        System.arraycopy(part, 0, point, term.first(), part.length);
      }
    }
    return point;
  }

  /** The log of the Jacobian from θ to the covariances, which is the same in either basis. */
  double logVolume(double[] theta) {
    return terms.stream()
        .mapToDouble(term -> term.form().logVolume(term.part(theta), logUnit(theta)))
        .sum();
  }

  Scales at(double[] theta) {
    double logScale = logScale(theta);
    double logPrior = priors.scale().map(law -> law.logDensityOfLog(logScale)).orElse(0.0);
    double[] values = new double[theta.length];
    values[0] = Math.exp(logScale);
    double[][][] factors = new double[layout.groupings().size()][][];
    Arrays.setAll(
        factors,
        g -> new double[layout.groupings().get(g).width()][layout.groupings().get(g).width()]);
    for (Term term : terms) {
      Roots roots = term.roots(theta, logUnit(theta));
      logPrior += logPrior(term, term.part(theta), roots, logUnit(theta));
      int p = term.basis().width();
      for (int i = 0; i < p; i++) {
        System.arraycopy(
            roots.centred()[i], 0, factors[term.factor()][term.offset() + i], term.offset(), p);
      }
      report(roots.written(), values, term.first());
    }
    return new Scales(
        logPrior, logScale, Arrays.stream(factors).map(Matrix::copyOf).toList(), values);
  }

  private double logPrior(Term term, double[] part, Roots roots, double logUnit) {
    if (!term.centred()) {
      return term.written().logPrior(part, priors.sd());
    }
    double[] written = term.written().point(roots.written(), logUnit);
    return term.written().logPrior(written, priors.sd())
        - term.written().logVolume(written, logUnit)
        + term.form().logVolume(part, logUnit);
  }

  /** Writes a term's sds and correlations from one place on. */
  private static void report(double[][] root, double[] values, int from) {
    int next = from + root.length;
    for (int i = 0; i < root.length; i++) {
      values[from + i] = Vectors.norm(root[i]);
      for (int j = 0; j < i; j++) {
        values[next++] = Vectors.dot(root[i], root[j]) / values[from + i] / values[from + j];
      }
    }
  }
}
