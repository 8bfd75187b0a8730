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
 * <p>They start with the log of sigma or the dispersion, if that is unknown. Each term's covariance
 * follows, in the {@link CovarianceForm} of its prior. But where the effects of a column far from 0
 * cancel those of another, the mass lies on a thin, bent ridge in that form. So a term may be in
 * another {@link TermBasis}: its coordinates are then the log sds and partial correlations there,
 * with the same prior carried over. The layout and the latent vector are in that basis too.
 */
final class ScaleCoordinates {
  private final Layout layout;
  private final List<TermBasis> bases;
  private final Priors priors;
  private final Family family;
  private final double logGuess;
  private final List<String> names = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  /**
   * One term's coordinates.
   *
   * @param columns the term as the layout has it
   * @param written the form of its prior
   * @param first the place in θ of its first coordinate
   * @param offset the place of its first column among its factor's
   * @param logVolume its basis's
   */
  private record Term(
      TermBasis basis,
      GroupTerm columns,
      CovarianceForm written,
      int first,
      int factor,
      int offset,
      double logVolume) {
    CovarianceForm form() {
      return basis.isWritten() ? written : new CovarianceForm(basis.width(), false, false);
    }

    double[] part(double[] theta) {
      return Arrays.copyOfRange(theta, first, first + written.size());
    }

    double[][] writtenRoot(double[] theta, double logUnit) {
      return basis.writtenRoot(form().root(part(theta), logUnit));
    }
  }

  /**
   * Lays out the coordinates, with every term as written.
   *
   * @param guess the family's scale, or a guess at it if that is unknown
   */
  ScaleCoordinates(
      Layout layout, List<GroupTerm> terms, Priors priors, Family family, double guess) {
    this(
        layout,
        terms.stream().map(term -> Contrasts.of(term).written()).toList(),
        terms,
        priors,
        family,
        Math.log(guess));
  }

  private ScaleCoordinates(
      Layout layout,
      List<TermBasis> bases,
      List<GroupTerm> columns,
      Priors priors,
      Family family,
      double logGuess) {
    this.layout = layout;
    this.bases = bases;
    this.priors = priors;
    this.family = family;
    this.logGuess = logGuess;
    if (family instanceof UnknownScale unknown) {
      names.add(unknown.scaleName());
    }
    for (TermBasis basis : bases) {
      GroupTerm term = columns.get(terms.size());
      Grouping grouping = layout.groupingOf(term);
      terms.add(
          new Term(
              basis,
              term,
              new CovarianceForm(basis.width(), priors.sd().isEmpty(), priors.asCoded()),
              names.size(),
              layout.groupings().indexOf(grouping),
              grouping.offset(term),
              basis.logVolume()));
      name(term);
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

  /** The coordinates with each term in the given basis. */
  ScaleCoordinates in(List<TermBasis> chosen) {
    List<GroupTerm> old = columns();
    List<GroupTerm> columns = chosen.stream().map(TermBasis::term).toList();
    Layout other = layout.withTerms(term -> columns.get(old.indexOf(term)));
    return new ScaleCoordinates(other, chosen, columns, priors, family, logGuess);
  }

  /** The terms as the layout has them. */
  List<GroupTerm> columns() {
    return terms.stream().map(Term::columns).toList();
  }

  Layout layout() {
    return layout;
  }

  /** How many observations fix the family's scale. */
  double witnesses() {
    return priors.scaleWitnesses(Vectors.sum(layout.rows().weight()));
  }

  /** Each term's basis. */
  List<TermBasis> bases() {
    return bases;
  }

  /** A latent vector of other coordinates of the same model, in these. */
  double[] latentFrom(ScaleCoordinates other, double[] latent) {
    double[] image = latent.clone();
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      Grouping grouping = layout.groupings().get(term.factor());
      Matrix change = term.basis().fromWritten().times(other.bases.get(t).toWritten());
      int p = term.basis().width();
      for (int level = 0; level < grouping.levels(); level++) {
        int first = grouping.start() + level * grouping.width() + term.offset();
        System.arraycopy(
            change.times(Arrays.copyOfRange(latent, first, first + p)), 0, image, first, p);
      }
    }
    return image;
  }

  /** The bases that suit a point. */
  List<TermBasis> suiting(double[] theta) {
    return terms.stream()
        .map(term -> term.basis().suiting(term.writtenRoot(theta, logUnit(theta))))
        .toList();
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
      double[] sizes = startingSizes(term);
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

  /** The root mean square of each member's column, which for a written one is that as written. */
  private static double[] startingSizes(Term term) {
    TermBasis basis = term.basis();
    return Vectors.of(
        basis.width(),
        c -> {
          int member = basis.members().get(c);
          return size(
              member < basis.width()
                  ? basis.contrasts().term().columns()[member]
                  : term.columns().columns()[c]);
        });
  }

  private static double size(double[] column) {
    return Vectors.norm(column) / Math.sqrt(column.length);
  }

  /**
   * That start, and the same with each of several centred columns at the small sd that it would
   * have uncentred, since a prior may hold one column's effects there and not another's.
   */
  List<double[]> starts() {
    List<double[]> starts = new ArrayList<>(List.of(start()));
    for (Term term : terms) {
      Contrasts contrasts = term.basis().contrasts();
      boolean several = contrasts.width() > 2 && term.basis().equals(contrasts.centred());
      for (int c : several ? contrasts.farColumns() : new int[0]) {
        double[] start = start();
        start[term.first() + c] +=
            Math.log(size(term.columns().columns()[c]) / size(contrasts.term().columns()[c]));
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
      if (!term.basis().equals(other.bases.get(t))) {
        double[][] written = other.terms.get(t).writtenRoot(theta, logUnit(theta));
        double[] part = term.form().point(term.basis().ownRoot(written), logUnit(theta));
        System.arraycopy(part, 0, point, term.first(), part.length);
      }
    }
    return point;
  }

  /** The log of the Jacobian from θ to the covariances as written. */
  double logVolume(double[] theta) {
    return terms.stream()
        .mapToDouble(
            term -> term.logVolume() + term.form().logVolume(term.part(theta), logUnit(theta)))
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
      double[] part = term.part(theta);
      double[][] root = term.form().root(part, logUnit(theta));
      double[][] written = term.basis().writtenRoot(root);
      logPrior += logPrior(term, part, written, logUnit(theta));
      for (int i = 0; i < root.length; i++) {
        System.arraycopy(
            root[i], 0, factors[term.factor()][term.offset() + i], term.offset(), root.length);
      }
      report(written, values, term.first());
    }
    return new Scales(
        logPrior, logScale, Arrays.stream(factors).map(Matrix::copyOf).toList(), values);
  }

  private double logPrior(Term term, double[] part, double[][] writtenRoot, double logUnit) {
    if (term.basis().isWritten()) {
      return term.written().logPrior(part, priors.sd());
    }
    double[] written = term.written().point(writtenRoot, logUnit);
    return term.written().logPrior(written, priors.sd())
        - term.written().logVolume(written, logUnit)
        + term.logVolume()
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
