package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.NoApproximation;
import io.driftbound.assessment.internal.Assessment;
import io.driftbound.assessment.internal.ParameterTable;
import io.driftbound.certificate.Stop;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.failure.InputException;
import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Alternative;
import io.driftbound.reference.internal.Reference;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One run through the five steps, which keeps what it knows in case it is stopped. */
final class Certification {
  private static final Subject UNREAD =
      new Subject(
          Datum.fields()
              .with("family", Datum.ABSENT)
              .with("rows", Datum.ABSENT)
              .with("rows_dropped", Datum.ABSENT),
          "The model had not yet been fitted.",
          Optional.empty(),
          List.of(),
          List.of());

  private static final NoApproximation UNJUDGED =
      new NoApproximation(
          Assessment.UNREACHED,
          "The run was stopped before the approximation was compared with the sample.");

  private final CertifyOptions options;
  private final Watch watch;
  private final Pipeline pipeline;
  private final Method method;
  private final EarlyVerdict early;
  private Optional<Opened> opened = Optional.empty();
  private Optional<ImportedDraws> imported = Optional.empty();
  private Optional<Judging> judging = Optional.empty();

  private Certification(CertifyOptions options, Backends backends, Watch watch) {
    this.options = options;
    this.watch = watch;
    this.pipeline = backends.pipeline(options.seed(), Judging.risk(options), watch);
    this.method = Methods.of(options.approximation());
    this.early = new EarlyVerdict(options, watch);
  }

  /** The certificate, or what is known of it when time runs out or this thread is interrupted. */
  static Certificate of(Source source, CertifyOptions options, Backends backends) {
    try (Watch watch = new Watch(options.timeLimit(), backends.progress())) {
      Certification run = new Certification(options, backends, watch);
      try {
        return run.steps(source);
      } catch (RuntimeException e) {
        if (watch.hasRung()) {
          return run.unsampled(Stop.TIME);
        }
        if (!Thread.interrupted()) {
          throw e;
        }
        Certificate known = run.interrupted();
        Thread.currentThread().interrupt();
        return known;
      } finally {
        run.opened.ifPresent(Opened::close);
      }
    }
  }

  private Certificate steps(Source source) {
    Opened first = keep(source.open(pipeline));
    Opened model = method.needsMode() ? keep(first.searched(true, Optional.empty())) : first;
    Approximated approximated = method.approximate(model, pipeline);
    imported = approximated.imported();
    Optional<HmcWarmUp> running = early.run(model.posterior(), approximated, pipeline);
    if (options.verdictOnly() && early.exceeds()) {
      return unsampled(Stop.VERDICT);
    }
    Posterior posterior =
        keep(model.searched(false, running).searchedFrom(approximated::landmarks)).posterior();
    Judging judge = new Judging(approximated, options, posterior.frame().dimension(), watch);
    judging = Optional.of(judge);
    Reference reference = pipeline.sample(posterior, options.samples(), Streams.POSTERIOR, judge);
    return findings(reference, judge.error(reference), judge.table(reference), judge.stop());
  }

  private Opened keep(Opened latest) {
    opened = Optional.of(latest);
    return latest;
  }

  /**
   * The last sample that passed, with as much as can be said of it if the model has been stopped
   * too.
   */
  private Certificate interrupted() {
    Optional<Reference> passed = judging.flatMap(Judging::passed);
    if (passed.isEmpty()) {
      return unsampled(Stop.TIME);
    }
    Reference reference = passed.get();
    try {
      return findings(
          reference, judging.get().error(reference), judging.get().table(reference), Stop.TIME);
    } catch (InputException modelHasGone) {
      return early.exceeds()
          ? unsampled(Stop.TIME)
          : findings(
              reference,
              UNJUDGED,
              ParameterTable.of(reference, UNJUDGED, options.interval()),
              Stop.TIME);
    }
  }

  private Certificate findings(
      Reference reference, ApproximationError error, ParameterTable table, Stop stop) {
    Opened model = opened.orElseThrow();
    Assessment assessment = Assessment.of(reference, error, table);
    Optional<DrawsFindings> draws =
        imported.flatMap(
            found -> error.drawChecks().map(checks -> new DrawsFindings(found, checks)));
    return new Findings(
        options,
        model.subject(),
        assessment,
        Effort.of(model.posterior(), reference.draws(), stop),
        new Findings.Extras(
            error.absence().map(NoApproximation::sentences),
            draws,
            options.paperBound() ? PaperBound.of(reference) : Optional.empty(),
            options.exactDraws()
                ? Optional.of(ExactDraws.of(reference, model, pipeline))
                : Optional.empty()),
        new Advice(
            method.remedy(model.posterior(), assessment.sources()),
            assessment.verdict(options.tolerance()) == Verdict.WITHIN
                ? Optional.empty()
                : Alternative.best(reference, options.tolerance())),
        warnings(
            model.subject(),
            Stream.of(Pipeline.warnings(reference), table.warnings(), error.warnings())),
        pipeline.provenance(model));
  }

  private Certificate unsampled(Stop stop) {
    Subject subject = opened.map(Opened::subject).orElse(UNREAD).assuming(early.assumptions());
    Optional<Posterior> posterior = opened.map(Opened::posterior);
    List<String> noDraws =
        options.exactDraws()
            ? List.of("The run stopped before it had a sample, so there are no exact draws.")
            : List.of();
    return new Findings(
        options,
        subject,
        early.assessment(),
        posterior.map(found -> Effort.of(found, Optional.empty(), stop)).orElse(Effort.none(stop)),
        new Findings.Extras(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty()),
        new Advice(
            posterior.map(found -> method.remedy(found, List.of())).orElse(""), Optional.empty()),
        warnings(subject, Stream.of(noDraws)),
        pipeline.provenance(subject));
  }

  private List<String> warnings(Subject subject, Stream<List<String>> more) {
    return Stream.concat(
            Stream.of(
                subject.warnings(),
                imported.map(ImportedDraws::warnings).orElse(List.of()),
                imported
                    .flatMap(found -> subject.regression())
                    .map(Subject.Regression::drawWarnings)
                    .orElse(List.of())),
            more)
        .flatMap(List::stream)
        .toList();
  }
}
