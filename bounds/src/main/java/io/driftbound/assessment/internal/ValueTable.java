package io.driftbound.assessment.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.ExactMoments;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.ScoreMarginal;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Judges each of a posterior's values.
 *
 * <p>The largest W1 is under the largest upper end unless that one value's fails, so upper ends
 * need no allowance for their number. Any lower end could pass it, so those share their risk.
 */
final class ValueTable {
  private static final String HEAVY = "its tails are too heavy";

  /** An sd says little of a value if so little of its mass holds so much of its variance. */
  private static final double RARE = 1e-3;

  private static final double MOST_IN_RARE = 0.35;

  /** So too if its error is over this share of it, and twice a normal value's on as many draws. */
  private static final double MOST_SD_ERROR = 0.035;

  private final Reference reference;
  private final SampledPosterior exact;
  private final ApproximationError error;
  private final double mass;

  private final Risk risk;

  private final List<Row> rows = new ArrayList<>();
  private final List<String> heavy = new ArrayList<>();
  private final List<String> longTailed = new ArrayList<>();
  private final List<String> valueless = new ArrayList<>();

  /**
   * One value that was judged.
   *
   * @param ends the way to its ends at any risk, unless it is constant
   * @param parameter what is reported, unless only Monte Carlo could describe it and none was run
   */
  private record Row(
      Value value, Bracket w1, Optional<ValueBracket> ends, Optional<Parameter> parameter) {}

  private ValueTable(Reference reference, ApproximationError error, double mass) {
    this.reference = reference;
    this.exact = reference.exact();
    this.error = error;
    this.mass = mass;
    this.risk = reference.risk();
  }

  static ParameterTable of(Reference reference, ApproximationError error, double mass) {
    ValueTable table = new ValueTable(reference, error, mass);
    int count = reference.posterior().values().size();
    for (int j = 0; j < count; j++) {
      reference.exact().progress().report("Comparing the parameters", j, count);
      table.add(j);
    }
    if (table.rows.isEmpty()) {
      throw new InputException(
          "None of the model's named values is a finite number at every draw, so there is nothing"
              + " to judge.");
    }
    return new ParameterTable(
        table.parameters(), table.worst(), table.largestInOwnUnits(), table.warnings());
  }

  private void add(int j) {
    Value value = exact.posterior().values().get(j);
    Optional<double[]> column = exact.column(j);
    if (column.isEmpty() && exact.draws().isPresent()) {
      valueless.add(value.name());
      return;
    }
    Optional<MarginalLaw> approximate = error.marginal(j);
    if (error.absence().isEmpty()
        && approximate.isEmpty()
        && value.linear().filter(form -> error.hasImages()).isEmpty()) {
      return;
    }
    Optional<Marginal> law = column.map(found -> exact.marginal(j, found));
    boolean constant = column.filter(found -> exact.isConstant(j, found)).isPresent();
    Optional<ExactMoments> moments =
        column.map(
            found ->
                constant
                    ? new ExactMoments(Estimate.exact(found[0]), Estimate.exact(0))
                    : exact.moments(j));
    boolean hasLongTail =
        !constant && law.filter(found -> hasLongTail(found, moments.orElseThrow())).isPresent();
    if (hasLongTail) {
      longTailed.add(value.name());
    }
    Row row =
        error.absence().isPresent()
            ? unjudged(value, law, moments)
            : constant
                ? constant(value, column.get()[0], law.orElseThrow(), approximate.orElseThrow())
                : varying(j, law, approximate, hasLongTail);
    OptionalDouble sdError = moments.stream().mapToDouble(found -> found.sd().error()).findAny();
    rows.add(
        new Row(value, row.w1(), row.ends(), row.parameter().map(one -> one.withSdError(sdError))));
  }

  private boolean hasLongTail(Marginal law, ExactMoments moments) {
    double normal = 1 / Math.sqrt(2 * exact.draws().orElseThrow().diagnostics().effectiveSize());
    return exact.isReliable()
        && !exact.isLogConcave()
        && (moments.sdError() > Math.max(MOST_SD_ERROR, 2 * normal)
            || (exact.sample().isPlain() && law.varianceShareOf(RARE) > MOST_IN_RARE));
  }

  private Row unjudged(Value value, Optional<Marginal> law, Optional<ExactMoments> moments) {
    Bracket w1 = Bracket.unknown(error.absence().orElseThrow().reason());
    Coefficient coefficient =
        new Coefficient(
            value.name(), Double.NaN, Double.NaN, moments.map(ExactMoments::reported), w1);
    return new Row(
        value,
        w1,
        Optional.empty(),
        Optional.of(Parameter.of(coefficient, law.map(found -> found), Optional.empty(), mass, 0)));
  }

  /** Whether a value is the only coordinate, so that its distance is the joint one. */
  private boolean isTheWhole(Value value) {
    return reference.dimension() == 1 && value.linear().isPresent();
  }

  private Row varying(
      int j, Optional<Marginal> law, Optional<MarginalLaw> approximate, boolean hasLongTail) {
    Value value = exact.posterior().values().get(j);
    boolean wild = law.filter(exact::hasHeavyTail).isPresent();
    Optional<String> noArea =
        exact
            .objection()
            .or(
                () ->
                    Optional.of(HEAVY)
                        .filter(
                            why ->
                                wild || approximate.filter(MarginalLaw::hasHeavyTail).isPresent()));
    ValueBracket ends =
        new ValueBracket(
            reference,
            error,
            value.linear().filter(form -> error.hasImages() && !wild),
            law.flatMap(found -> approximate.flatMap(other -> other.gapFrom(found))),
            reference
                .units()
                .of(
                    value,
                    () -> hasLongTail ? doubted(exact.moments(j).sd()) : exact.moments(j).sd()));
    Bracket w1 = isTheWhole(value) ? error.in(reference.whitened()).w1() : ends.at(risk, noArea);
    if (w1.estimated().equals(UpperBound.absent(HEAVY))) {
      heavy.add(value.name());
    }
    Optional<MarginalLaw> steady = law.map(found -> steady(j, found, approximate));
    Optional<Coefficient.Moments> moments = law.map(found -> exact.moments(j).reported());
    return new Row(
        value,
        w1,
        Optional.of(ends),
        spread(value, approximate)
            .map(own -> new Coefficient(value.name(), own.mean(), own.sd(), moments, w1))
            .map(
                coefficient ->
                    Parameter.of(coefficient, steady, approximate, mass, ends.guess(w1))));
  }

  /** The exact quantiles, with those of a law that is known as a control variate. */
  private MarginalLaw steady(int j, Marginal law, Optional<MarginalLaw> approximate) {
    return exact.posterior().values().get(j).linear().isPresent()
        ? exact.steadied(j, law)
        : approximate.orElseThrow().steady(law);
  }

  /** A sample that has missed some of a long tail understates both the sd and its error. */
  private static Estimate doubted(Estimate sd) {
    return new Estimate(
        sd.value(),
        Math.max(2 * sd.error(), MOST_SD_ERROR * sd.value()),
        sd.skewness(),
        sd.degreesOfFreedom());
  }

  private Optional<Spread> spread(Value value, Optional<MarginalLaw> approximate) {
    return value
        .linear()
        .flatMap(
            form ->
                error
                    .along(form.direction())
                    .map(
                        unit ->
                            new Spread(
                                form.origin() + form.scale() * unit.mean(),
                                form.scale() * unit.sd())))
        .or(() -> approximate.flatMap(MarginalLaw::spread));
  }

  /** It has no sd to measure in. A file may round it to six digits. */
  private Row constant(Value value, double at, Marginal law, MarginalLaw approximate) {
    Spread own = approximate.spread().orElseThrow();
    boolean same = Math.abs(own.mean() - at) + own.sd() <= 1e-12 + 1e-5 * Math.abs(at);
    UpperBound upper =
        same
            ? UpperBound.of(0, exact.sample().basis())
            : UpperBound.absent("it is constant, but not under the approximation");
    Bracket w1 = Triangle.withLower(Triangle.estimated(upper, upper).w1(), 0);
    Coefficient coefficient =
        new Coefficient(
            value.name(), own.mean(), own.sd(), Optional.of(new Coefficient.Moments(at, 0, 0)), w1);
    return new Row(
        value,
        w1,
        Optional.empty(),
        Optional.of(
            Parameter.of(
                coefficient,
                Optional.of(law),
                Optional.of(approximate),
                mass,
                same ? 0 : Double.POSITIVE_INFINITY)));
  }

  /** Only the worst few are plotted, and so keep their laws. */
  private List<Parameter> parameters() {
    List<Parameter> reported = rows.stream().flatMap(row -> row.parameter().stream()).toList();
    List<String> names = exact.posterior().names();
    Set<String> plotted =
        reported.stream()
            .filter(
                one ->
                    one.intervals().exact().isPresent()
                        && one.intervals().approximate().isPresent())
            .sorted(Comparator.comparingDouble(one -> -one.error()))
            .limit(ParameterTable.MOST_PLOTTED)
            .map(one -> one.coefficient().name())
            .collect(Collectors.toSet());
    return reported.stream()
        .map(
            one ->
                plotted.contains(one.coefficient().name())
                    ? plotted(one, names.indexOf(one.coefficient().name()))
                    : one)
        .toList();
  }

  private Parameter plotted(Parameter parameter, int j) {
    Optional<MarginalLaw> approximate = error.marginal(j);
    Optional<MarginalLaw> smooth =
        exact
            .posterior()
            .values()
            .get(j)
            .linear()
            .filter(form -> exact.isLogConcave())
            .flatMap(form -> ScoreMarginal.of(exact.sample(), form, exact.algebra()));
    return parameter.plotted(
        smooth.or(() -> exact.marginal(j).map(law -> steady(j, law, approximate))), approximate);
  }

  private Bracket worst() {
    if (rows.size() == 1 || error.absence().isPresent()) {
      return rows.get(0).w1();
    }
    UpperBound estimated =
        rows.stream().map(row -> row.w1().estimated()).reduce(Triangle::larger).orElseThrow();
    UpperBound proved =
        rows.stream().map(row -> row.w1().proved()).reduce(Triangle::larger).orElseThrow();
    // Only linear values have proofs, and none of those is further off than they are together.
    Bracket upper =
        new Bracket(
            OptionalDouble.empty(),
            estimated,
            proved.known().isPresent()
                ? proved.min(error.in(reference.whitened()).w1().proved())
                : proved);
    return exact.draws().isEmpty() ? upper : Triangle.withLower(upper, largestLower());
  }

  /** Less risk only lowers an end, so one that is already too low is not worked out again. */
  private double largestLower() {
    double best = 0;
    for (Row row :
        rows.stream()
            .sorted(Comparator.comparingDouble(one -> -one.w1().lower().orElse(0)))
            .toList()) {
      if (row.w1().lower().orElse(0) > best) {
        best = Math.max(best, row.ends().orElseThrow().atLeast(risk.among(rows.size())));
      }
    }
    return best;
  }

  private OptionalDouble largestInOwnUnits() {
    return rows.stream()
        .flatMap(row -> row.ends().flatMap(ValueBracket::gap).stream())
        .mapToDouble(gap -> gap.atLeast(risk.among(rows.size())))
        .max();
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!heavy.isEmpty()) {
      warnings.add(
          "The tails of "
              + Words.list(heavy)
              + " are too heavy, under the posterior or the approximation, for an upper bound."
              + " Their means and sds may not exist; their intervals do.");
    }
    longTailed.removeAll(heavy);
    if (!longTailed.isEmpty()) {
      warnings.add(
          "The tails of "
              + Words.list(longTailed)
              + " are so long that their sds rest on rare values, and may be far off or not exist."
              + " Report their intervals instead.");
    }
    if (!valueless.isEmpty()) {
      warnings.add(
          "Values that are not finite numbers at every draw are left out: "
              + Words.list(valueless)
              + ".");
    }
    return warnings;
  }
}
