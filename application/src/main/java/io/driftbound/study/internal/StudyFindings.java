package io.driftbound.study.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.random.SampleMean;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Report;
import io.driftbound.report.internal.Draft;
import io.driftbound.study.Study;
import io.driftbound.usecase.Provenance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The result of a study, with every bound held against the exact distance. */
final class StudyFindings implements Study, Draft {
  /** Figures this close, relatively or absolutely, differ only by quadrature and rounding. */
  private static final double RELATIVE = 1e-6;

  private static final double ABSOLUTE = 1e-12;

  private final String process;
  private final Perturbation perturbation;
  private final List<NamedBound> bounds;
  private final SimulatedDistance simulation;
  private final List<String> fileWarnings;
  private final OptionalDouble exactW2;
  private final Provenance provenance;

  StudyFindings(
      String process,
      Analysis analysis,
      SimulatedDistance simulation,
      List<String> fileWarnings,
      Provenance provenance) {
    this.process = process;
    this.perturbation = analysis.perturbation();
    this.fileWarnings = fileWarnings;
    this.simulation = simulation;
    this.provenance = provenance;
    double exact = perturbation.exactDistance().orElse(0);
    bounds = perturbation.bounds().stream().map(bound -> heldAgainst(exact, bound)).toList();
    // W2 is at least W1, and for a shift the two differ only by rounding.
    exactW2 = analysis.exactW2().stream().map(w2 -> Math.max(w2, exact)).findFirst();
  }

  /** Of bounds that agree to rounding, the one with the strongest basis is taken. */
  @Override
  public UpperBound upper() {
    List<UpperBound.Known> known = bounds.stream().flatMap(b -> b.w1().known().stream()).toList();
    double least = known.stream().mapToDouble(UpperBound.Known::value).min().orElse(0);
    return known.stream()
        .filter(bound -> bound.value() <= least * (1 + RELATIVE))
        .min(Comparator.comparing(UpperBound.Known::basis).thenComparing(UpperBound.Known::value))
        .map(UpperBound.class::cast)
        .orElse(UpperBound.absent("none of the theorems applies"));
  }

  @Override
  public List<NamedBound> bounds() {
    return bounds;
  }

  @Override
  public OptionalDouble exact() {
    return perturbation.exactDistance();
  }

  @Override
  public OptionalDouble exactW2() {
    return exactW2;
  }

  @Override
  public Optional<SampleMean> simulated() {
    return simulation.w1();
  }

  @Override
  public List<String> draftWarnings() {
    List<String> warnings = new ArrayList<>(fileWarnings);
    for (NamedBound bound : bounds) {
      if (bound.refuted() && bound.w1() instanceof UpperBound.Absent absent) {
        warnings.add("The bound '" + bound.name() + "' is " + absent.reason(Wording.DRAFT) + ".");
      }
    }
    if (simulation.failed()) {
      warnings.add(simulation.note());
    }
    return warnings;
  }

  @Override
  public List<String> warnings() {
    return warnings(Wording.PLAIN);
  }

  @Override
  public Report report() {
    return report(Wording.PLAIN);
  }

  @Override
  public Report draftReport() {
    return new StudyReport(process, this, perturbation, simulation.note(), provenance).build();
  }

  private static NamedBound heldAgainst(double exact, NamedBound bound) {
    if (!(bound.w1() instanceof UpperBound.Known known) || known.value() >= exact) {
      return bound;
    }
    return known.value() >= exact * (1 - RELATIVE) - ABSOLUTE
        ? new NamedBound(bound.name(), UpperBound.of(exact, known.basis()))
        : bound.refutedBy(
            "it gives "
                + Words.rounded(known.value(), Headline.DIGITS)
                + ", which is under the exact distance");
  }
}
