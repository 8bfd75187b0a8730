package io.driftbound.study.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.random.SampleMean;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.usecase.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** A study for people, programs and spreadsheets. */
record StudyReport(
    String process,
    StudyFindings study,
    Perturbation perturbation,
    String simulationNote,
    Provenance provenance) {
  Report build() {
    return new Report("A study of the " + process + " process", blocks(), fields(), table());
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Paragraph(opening()));
    blocks.add(new Block.Paragraph(perturbation.description()));
    blocks.add(new Block.Heading("Bounds"));
    List<List<Datum>> rows = new ArrayList<>();
    List<Block> absences = new ArrayList<>();
    for (NamedBound bound : study.bounds()) {
      if (bound.w1() instanceof UpperBound.Absent absent) {
        absences.add(
            new Block.Paragraph(
                "No bound from " + bound.name() + ": " + absent.reason(Wording.DRAFT) + "."));
      } else {
        Datum figure = Datum.of(Words.roundedUp(bound.w1().orInfinity(), Headline.DIGITS));
        rows.add(List.of(Datum.of(bound.name()), figure, Headline.basis(bound.w1())));
      }
    }
    blocks.add(new Block.Table(List.of("from", "W1 at most", "basis"), rows));
    blocks.addAll(absences);
    blocks.addAll(perturbation.plots());
    blocks.add(new Block.Paragraph(simulationNote));
    blocks.add(new Block.Paragraph(provenance.sentence()));
    return blocks;
  }

  private String opening() {
    StringBuilder text = new StringBuilder(Headline.sentence(study.upper()));
    study
        .exact()
        .ifPresent(
            exact ->
                text.append(
                    " The exact distance is " + Words.rounded(exact, Headline.DIGITS) + "."));
    study
        .simulated()
        .ifPresent(
            mean ->
                text.append(" Simulation gives " + Words.rounded(mean.value(), 3))
                    .append(
                        ", with standard error " + Words.rounded(mean.standardError(), 1) + "."));
    study
        .exactW2()
        .ifPresent(
            w2 -> text.append(" The exact W2 is " + Words.rounded(w2, Headline.DIGITS) + "."));
    return text.toString();
  }

  private Datum.Fields fields() {
    OptionalDouble simulated =
        study.simulated().stream().mapToDouble(SampleMean::value).findFirst();
    return Headline.fields(study.upper(), study.exact(), simulated, study.exactW2())
        .with("process", process)
        .with("description", perturbation.description())
        .with(
            "bounds",
            Datum.each(
                study.bounds(),
                bound ->
                    Datum.fields()
                        .with("name", bound.name())
                        .with("upper", Datum.of(bound.w1()))
                        .with("basis", Headline.basis(bound.w1()))
                        .with("reason", Headline.reason(bound.w1()))))
        .with(
            "simulation",
            Datum.fields()
                .with("standard_error", simulated(SampleMean::standardError))
                .with("note", simulationNote))
        .with("warnings", Datum.each(study.draftWarnings(), Datum::of))
        .with("provenance", provenance.data());
  }

  private Block.Table table() {
    List<List<Datum>> rows = new ArrayList<>();
    rows.add(boundRow("upper", study.upper()));
    rows.add(List.of(Datum.of("exact"), Datum.of(study.exact()), Datum.ABSENT, Datum.ABSENT));
    rows.add(
        List.of(
            Datum.of("simulated"),
            simulated(SampleMean::value),
            Datum.ABSENT,
            Datum.of(simulationNote)));
    study.bounds().forEach(bound -> rows.add(boundRow(bound.name(), bound.w1())));
    return new Block.Table(List.of("name", "w1", "basis", "note"), rows);
  }

  private static List<Datum> boundRow(String name, UpperBound w1) {
    return List.of(Datum.of(name), Datum.of(w1), Headline.basis(w1), Headline.reason(w1));
  }

  private Datum simulated(ToDoubleFunction<SampleMean> part) {
    return study.simulated().map(mean -> Datum.of(part.applyAsDouble(mean))).orElse(Datum.ABSENT);
  }
}
