package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.assessment.internal.Assessment;
import io.driftbound.assessment.internal.ParameterTable;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.certify.DensityRequest;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Risk;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Alternative;
import io.driftbound.reference.internal.Reference;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.source.internal.DensitySource;
import io.driftbound.source.internal.LogConcaveSource;
import io.driftbound.source.internal.RegressionSource;
import io.driftbound.usecase.UseCase;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Certifies an approximation to a posterior: open, approximate, sample, bound, report.
 *
 * @param <Q> the request, which says only how the posterior is opened and what is asked of it
 */
public abstract class Certify<Q> implements UseCase<Q, Certificate> {
  private final Backends backends;

  private Certify(Backends backends) {
    this.backends = backends;
  }

  /** Answers a request about a regression. */
  public static final class OfRegression extends Certify<CertifyRequest> {
    @Inject
    OfRegression(Backends backends) {
      super(backends);
    }

    @Override
    public Certificate run(CertifyRequest request) {
      Model model = Methods.of(request.approximation()).reading(request.model());
      return certify(new RegressionSource(model), request.options());
    }
  }

  /** Answers a request about a density. */
  public static final class OfDensity extends Certify<DensityRequest> {
    @Inject
    OfDensity(Backends backends) {
      super(backends);
    }

    @Override
    public Certificate run(DensityRequest request) {
      return certify(
          request.isLogConcave()
              ? new LogConcaveSource(request.named(), request.start())
              : new DensitySource(request.named(), Optional.of(request.start())),
          request.options());
    }
  }

  final Certificate certify(Source source, CertifyOptions options) {
    if (options.exactDraws() && options.samples().orElse(-1) == 0) {
      throw new InputException(
          Argument.EXACT_DRAWS
              + " come from a sample of the posterior. Leave out "
              + Argument.SAMPLES.of(0)
              + ".");
    }
    Pipeline pipeline = backends.pipeline(options.seed(), Risk.atLevel(options.level()));
    Method method = Methods.of(options.approximation());
    try (Opened first = pipeline.open(source)) {
      Approximated approximated = method.approximate(first, pipeline);
      Opened opened = first.searchedFrom(approximated::landmarks);
      Posterior posterior = opened.posterior();
      Function<Reference, ApproximationError> errors =
          Memo.of(found -> approximated.error(found, options.samples()));
      Function<Reference, ParameterTable> tables =
          Memo.of(found -> ParameterTable.of(found, errors.apply(found), options.interval()));
      Reference reference =
          pipeline.sample(
              posterior,
              options.samples(),
              Streams.POSTERIOR,
              new Pipeline.Patience(
                  approximated::shortfall,
                  approximated.budget(),
                  found -> tables.apply(found).shortfall(options.tolerance())));
      ApproximationError error = errors.apply(reference);
      Assessment assessment = Assessment.of(reference, error, tables.apply(reference));
      Optional<DrawsFindings> draws =
          approximated
              .imported()
              .map(found -> new DrawsFindings(found, error.drawChecks().orElseThrow()));
      List<String> warnings =
          Stream.of(
                  opened.subject().warnings(),
                  approximated.imported().map(ImportedDraws::warnings).orElse(List.of()),
                  draws
                      .flatMap(found -> opened.subject().regression())
                      .map(Subject.Regression::drawWarnings)
                      .orElse(List.of()),
                  Pipeline.warnings(reference),
                  assessment.table().warnings(),
                  error.warnings())
              .flatMap(List::stream)
              .toList();
      return new Findings(
          options,
          opened.subject(),
          assessment,
          Effort.of(reference),
          new Findings.Extras(
              error.absence(),
              draws,
              options.paperBound() ? PaperBound.of(reference) : Optional.empty(),
              options.exactDraws()
                  ? Optional.of(ExactDraws.of(reference, opened, pipeline))
                  : Optional.empty()),
          new Advice(
              method.remedy(posterior, assessment.sources()),
              assessment.verdict(options.tolerance()) == Verdict.WITHIN
                  ? Optional.empty()
                  : Alternative.best(reference, options.tolerance())),
          warnings,
          pipeline.provenance(opened));
    }
  }
}
