package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import io.driftbound.Driftbound;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code driftbound certify}. */
@AutoService(Subcommand.class)
@Command(
    name = "certify",
    description = "Tell how far an approximation is from a regression's exact posterior.")
public final class CertifyCommand implements Subcommand, Callable<Integer> {
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      order = 20,
      description =
          "The W1 error, in posterior sds, that the verdict allows (default: ${DEFAULT-VALUE}).")
  private double tolerance = CertifyRequest.DEFAULT_TOLERANCE;

  @Option(
      names = "--check",
      order = 21,
      description = "Exit with 1 unless the verdict is 'within'.")
  private boolean check;

  @Option(
      names = "--samples",
      paramLabel = "S",
      order = 22,
      description =
          "The number of Monte Carlo draws; 0 leaves only the proof. By default a pilot run"
              + " chooses.")
  private @Nullable Integer samples;

  @Override
  public Integer call() {
    Certificate certificate =
        common.run(
            model.inputs(),
            model.settings(),
            driftbound -> driftbound.run(request(driftbound)),
            Certificate::report);
    certificate.warnings().forEach(warning -> common.err().println("Warning: " + warning));
    return check && certificate.verdict() != Verdict.WITHIN ? 1 : 0;
  }

  private CertifyRequest request(Driftbound driftbound) {
    CertifyRequest request =
        CertifyRequest.of(model.model(driftbound)).withTolerance(tolerance).withSeed(common.seed());
    return samples == null ? request : request.withSamples(samples);
  }
}
