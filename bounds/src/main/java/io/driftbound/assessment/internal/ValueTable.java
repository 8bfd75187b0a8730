package io.driftbound.assessment.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.ladder.internal.Values;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.random.internal.Estimate;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * The named values of any posterior, each in its own exact sds. Its W1 is the area between its two
 * distribution functions.
 */
final class ValueTable {
  /** Each end of one value's own bracket. */
  private static final double RISK = 0.005;

  /** Each end for the worst value. A sample may be looked at twice, which doubles both. */
  private static final double JOINT_RISK = 0.0025;

  private static final UpperBound NO_PROOF =
      UpperBound.absent("the proof needs a regression with concave rows");
  private static final UpperBound HEAVY = UpperBound.absent("its tails are too heavy");

  private final Reference reference;
  private final WeightedSample sample;
  private final double mass;
  private final List<Parameter> parameters = new ArrayList<>();
  private final List<MarginalGap> gaps = new ArrayList<>();
  private final List<MarginalGap> ownGaps = new ArrayList<>();
  private final List<String> heavy = new ArrayList<>();
  private final List<String> valueless = new ArrayList<>();
  private UpperBound upper;

  private ValueTable(Reference reference, double mass) {
    this.reference = reference;
    this.sample = reference.draws().orElseThrow().sample();
    this.mass = mass;
    this.upper = UpperBound.of(0, sample.basis());
  }

  static ParameterTable of(Reference reference, ApproximationError error, double mass) {
    ValueTable table = new ValueTable(reference, mass);
    List<String> names = reference.posterior().names();
    for (int j = 0; j < names.size(); j++) {
      reference.progress().report("Comparing the parameters", j, names.size());
      Optional<double[]> values = Values.of(table.sample, j);
      if (values.isEmpty()) {
        table.valueless.add(names.get(j));
      } else {
        String name = names.get(j);
        error.marginal(j).ifPresent(law -> table.add(name, values.get(), law));
      }
    }
    if (table.parameters.isEmpty()) {
      throw new InputException(
          "None of the model's named values is a finite number at every draw, so there is nothing"
              + " to judge.");
    }
    double lower =
        table.gaps.stream()
            .mapToDouble(gap -> gap.atLeast(JOINT_RISK / table.gaps.size()))
            .max()
            .orElse(0);
    return new ParameterTable(
        List.copyOf(table.parameters),
        bracket(lower, table.upper),
        table.ownGaps.stream()
            .mapToDouble(gap -> gap.atLeast(JOINT_RISK / table.gaps.size()))
            .max(),
        table.warnings());
  }

  private void add(String name, double[] values, MarginalLaw law) {
    Marginal exact = Marginal.weighted(sample, values);
    Spread approximate = law.spread().orElseThrow();
    if (Values.isConstant(values)) {
      // It has no sd to measure in. A file may round it to six digits.
      boolean same =
          Math.abs(approximate.mean() - values[0]) + approximate.sd()
              <= 1e-12 + 1e-5 * Math.abs(values[0]);
      UpperBound bound =
          same
              ? UpperBound.of(0, sample.basis())
              : UpperBound.absent("it is constant, but not under the approximation");
      upper = Triangle.larger(upper, bound);
      parameters.add(
          Parameter.of(
              new Coefficient(
                  name,
                  approximate.mean(),
                  approximate.sd(),
                  Optional.of(new Coefficient.Moments(values[0], 0, 0)),
                  bracket(0, bound)),
              Optional.of(exact),
              Optional.of(law),
              mass,
              same ? 0 : Double.POSITIVE_INFINITY));
      return;
    }
    Estimate mean = reference.means().mean(values);
    Estimate sd = reference.means().sd(values, mean.value());
    MarginalGap own = law.gapFrom(exact).orElseThrow();
    ownGaps.add(own);
    MarginalGap gap = own.inUnitsOf(sd.value(), sd.error());
    boolean wild = law.hasHeavyTail() || exact.hasHeavyTail();
    if (wild) {
      heavy.add(name);
    }
    DoubleFunction<UpperBound> atMost =
        risk ->
            reference
                .objection()
                .map(UpperBound::absent)
                .orElseGet(() -> wild ? HEAVY : UpperBound.of(gap.atMost(risk), sample.basis()));
    gaps.add(gap);
    upper = Triangle.larger(upper, atMost.apply(JOINT_RISK));
    parameters.add(
        Parameter.of(
            new Coefficient(
                name,
                approximate.mean(),
                approximate.sd(),
                Optional.of(new Coefficient.Moments(mean.value(), sd.value(), mean.error())),
                bracket(gap.atLeast(RISK), atMost.apply(RISK))),
            Optional.of(law.steady(exact)),
            Optional.of(law),
            mass,
            gap.area()));
  }

  private static Bracket bracket(double lower, UpperBound upper) {
    return Triangle.withLower(new Bracket(OptionalDouble.empty(), upper, NO_PROOF), lower);
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!heavy.isEmpty() && reference.heavyTails().isEmpty()) {
      warnings.add(
          "The tails of "
              + Words.list(heavy)
              + " are too heavy, under the posterior or the approximation, for an upper bound."
              + " Their means and sds may not exist; their intervals do.");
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
