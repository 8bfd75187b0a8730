package io.driftbound.benchmark.coverage.internal;

import io.driftbound.Driftbound;
import io.driftbound.benchmark.oracle.internal.Laplace;
import io.driftbound.benchmark.oracle.internal.Law;
import io.driftbound.benchmark.oracle.internal.Unsolved;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.failure.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;

/** Certifies problems and solves them, on one thread and in one folder. */
final class Trials implements Worker<Outcome> {
  private final Driftbound driftbound = Driftbound.builder().set("threads", "1").build();
  private final Path data;

  Trials(Path folder) {
    data = folder.resolve("data.csv");
  }

  /** Runs the problems of consecutive seeds on every core, with their files under a folder. */
  static List<Outcome> run(long firstSeed, int count, Path folder) {
    return Worker.share(LongStream.range(firstSeed, firstSeed + count), folder, Trials::new);
  }

  @Override
  public Outcome judge(long seed) throws IOException {
    return judge(Problem.of(seed));
  }

  Outcome judge(Problem problem) throws IOException {
    try {
      Problem.Instance instance = problem.instance();
      StandIn standIn = instance.standIn();
      CertifyRequest request = request(problem, standIn);
      Certificate certificate = driftbound.run(request);
      Law law = standIn.law(() -> driftbound.run(request.withSamples(0)));
      Diagnostics diagnostics = certificate.diagnostics().orElseThrow();
      return new Outcome.Judged(
          problem,
          request.model().family().orElseThrow().name(),
          diagnostics.sampler(),
          diagnostics.reliable(),
          End.of(certificate, instance.geometry().solve(Laplace.of(standIn.regression()), law)));
    } catch (InputException e) {
      return new Outcome.Skipped(problem, Outcome.Cause.REFUSED, String.valueOf(e.getMessage()));
    } catch (Unsolved e) {
      return new Outcome.Skipped(problem, Outcome.Cause.UNSOLVED, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return new Outcome.Skipped(problem, Outcome.Cause.CRASHED, Worker.crash(e));
    }
  }

  /** Writes a problem's files, and gives the arguments with which the command certifies it. */
  List<String> arguments(Problem problem) throws IOException {
    StandIn standIn = problem.instance().standIn();
    return Command.of(request(problem, standIn), standIn.regression());
  }

  private CertifyRequest request(Problem problem, StandIn standIn) throws IOException {
    CertifyRequest request =
        CertifyRequest.of(Table.write(data, problem.shape(), standIn))
            .withApproximation(standIn.approximation())
            .withSeed(problem.seed());
    return problem.samples().isPresent()
        ? request.withSamples(problem.samples().getAsInt())
        : request;
  }

  @Override
  public void close() {
    driftbound.close();
  }
}
