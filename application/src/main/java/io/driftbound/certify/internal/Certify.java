package io.driftbound.certify.internal;

import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.certify.DensityRequest;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.source.internal.DensitySource;
import io.driftbound.source.internal.LogConcaveSource;
import io.driftbound.source.internal.RegressionSource;
import io.driftbound.usecase.UseCase;
import jakarta.inject.Inject;
import java.util.Optional;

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
    return Certification.of(source, options, backends);
  }
}
