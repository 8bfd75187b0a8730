package io.driftbound.benchmark.hard.internal;

import io.driftbound.Driftbound;
import io.driftbound.benchmark.coverage.internal.Worker;
import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Truth;
import io.driftbound.benchmark.posterior.internal.Formula;
import io.driftbound.benchmark.posterior.internal.Posterior;
import io.driftbound.benchmark.posterior.internal.Smooth;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.certify.DensityRequest;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Certifies hard posteriors and judges the certificates, on one thread and in one folder. */
final class Trials implements Worker<Outcome> {
  private final Driftbound driftbound = Driftbound.builder().set("threads", "1").build();
  private final Path folder;
  private final Consumer<String> details;

  /** Each run is told in full to {@code details}, a line at a time. */
  Trials(Path folder, Consumer<String> details) {
    this.folder = folder;
    this.details = details;
  }

  /** Runs the seeds' problems on every core, with their files under a folder. */
  static List<Outcome> run(LongStream seeds, Path folder) {
    return Worker.share(seeds, folder, own -> new Trials(own, line -> {}));
  }

  @Override
  public Outcome judge(long seed) throws IOException {
    Problem problem = new Problem(seed);
    try {
      return judge(problem);
    } catch (RuntimeException e) {
      return new Outcome(
          problem, "no result", Map.of(Finding.CRASH, Worker.crash(e)), OptionalLong.empty(), 0);
    }
  }

  private Outcome judge(Problem problem) throws IOException {
    Dice dice = new Dice(problem.seed());
    Posterior posterior = problem.family().member(dice);
    String setting = "d = " + posterior.dimension() + ", " + posterior.description();
    details.accept(problem + ", " + setting);
    StandIn standIn = StandIn.of(problem.method(), posterior, dice, folder.resolve("draws.csv"));
    CertifyOptions options =
        CertifyOptions.defaults()
            .withApproximation(standIn.approximation())
            .withSeed(problem.seed());
    long start = System.nanoTime();
    try {
      Certificate certificate = certify(posterior, options);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Outcome(
          problem,
          setting + ", by " + certificate.diagnostics().orElseThrow().sampler(),
          findings(certificate, posterior, problem.method(), standIn),
          OptionalLong.of(certificate.evaluations()),
          seconds);
    } catch (InputException e) {
      return new Outcome(
          problem,
          setting + ", refused",
          Map.of(Finding.GAVE_UP, String.valueOf(e.getMessage())),
          OptionalLong.empty(),
          (System.nanoTime() - start) / 1e9);
    }
  }

  private Certificate certify(Posterior posterior, CertifyOptions options) throws IOException {
    if (posterior instanceof Formula stated) {
      Path data = Files.writeString(folder.resolve("data.csv"), stated.csv());
      details.accept(stated.formula() + ", with " + String.join("; ", stated.priors()));
      Model model = Model.of(data.toString(), stated.formula()).withFamily(Family.gaussian());
      for (String prior : stated.priors()) {
        model = model.withPriorOn(prior);
      }
      return driftbound.run(CertifyRequest.of(model).withOptions(options));
    }
    return driftbound.run(DensityRequest.of(new Batched((Smooth) posterior)).withOptions(options));
  }

  private Map<Finding, String> findings(
      Certificate certificate, Posterior posterior, Method method, StandIn standIn) {
    List<Coefficient> rows = certificate.coefficients();
    boolean noMode =
        method == Method.LAPLACE
            && rows.stream().anyMatch(row -> Double.isNaN(row.approximateMean()));
    Map<Value, Truth> distances = noMode ? Map.of() : standIn.distances().apply(certificate);
    Claims claims = Claims.of(certificate);
    tell(certificate, posterior, distances);
    if (!certificate.diagnostics().orElseThrow().reliable()) {
      return Map.of(Finding.GAVE_UP, String.join(" ", certificate.warnings()));
    }
    Map<Finding, String> findings = new EnumMap<>(Finding.class);
    List<String> misses = claims.misses(posterior, method, distances);
    if (!misses.isEmpty()) {
      findings.put(Finding.MISS, String.join("; ", misses));
    }
    List<String> off = Moments.off(posterior.values(), rows, certificate.warnings());
    if (!off.isEmpty()) {
      findings.put(
          Finding.MOMENTS_OFF,
          off.get(0) + (off.size() > 1 ? "; and " + (off.size() - 1) + " more" : ""));
    }
    if (noMode || claims.worstVerdict() == Verdict.UNDECIDED) {
      findings.put(noMode ? Finding.NO_MODE : Finding.UNDECIDED, claims.toString());
    }
    return findings;
  }

  private void tell(Certificate certificate, Posterior posterior, Map<Value, Truth> distances) {
    details.accept(
        certificate.diagnostics().orElseThrow()
            + ", "
            + certificate.evaluations()
            + " evaluations");
    details.accept(Claims.of(certificate).toString());
    for (Value value : posterior.values()) {
      Truth truth = distances.get(value);
      details.accept(
          Moments.compare(value, certificate.coefficients())
              + (truth == null
                  ? "; its W1 is not known"
                  : String.format(
                      Locale.ROOT, "; its W1 is %.4f to %.4f", truth.low(), truth.high())));
    }
    certificate.warnings().forEach(warning -> details.accept("Warning: " + warning));
  }

  @Override
  public void close() {
    driftbound.close();
  }
}
