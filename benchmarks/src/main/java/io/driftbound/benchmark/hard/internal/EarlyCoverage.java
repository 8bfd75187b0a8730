package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.coverage.internal.Markdown;
import io.driftbound.benchmark.coverage.internal.Worker;
import io.driftbound.certify.CertifyRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Counts the false alarms of the short chains. The arguments are the number of runs and the first
 * seed.
 */
public final class EarlyCoverage {
  private static final int RUNS = 3000;
  private static final double MOST_MISSES = 0.01;

  private EarlyCoverage() {}

  /**
   * Exits with 0 unless over 1% of the exact fits get a lower end over 0, and 2 for bad arguments.
   */
  public static void main(String[] arguments) {
    if (!String.join(" ", arguments).matches("([1-9]\\d{1,6}( \\d{1,15})?)?")) {
      System.err.println("Usage: benchmarks/coverage early [RUNS [FIRST_SEED]]");
      System.exit(2);
    }
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    List<EarlyTrials.Claim> claims =
        run(
            first,
            arguments.length > 0 ? Integer.parseInt(arguments[0]) : RUNS,
            Path.of("benchmarks", "target", "coverage"));
    Markdown.framed(
            "| Approximation | Runs | Truly over 0.1 | Said exceeds | Lower end over the"
                + " truth | Median gradients |",
            Stream.of(EarlyTrials.Fit.values()).map(fit -> row(fit, of(fit, claims))))
        .forEach(System.out::println);
    claims.stream().filter(EarlyTrials.Claim::misses).forEach(System.out::println);
    List<EarlyTrials.Claim> exact = of(EarlyTrials.Fit.EXACT, claims);
    System.exit(
        exact.stream().filter(EarlyTrials.Claim::misses).count() > MOST_MISSES * exact.size()
            ? 1
            : 0);
  }

  static List<EarlyTrials.Claim> run(long first, int count, Path folder) {
    return Worker.share(LongStream.range(first, first + count), folder, own -> new EarlyTrials());
  }

  static List<EarlyTrials.Claim> of(EarlyTrials.Fit fit, List<EarlyTrials.Claim> claims) {
    return claims.stream().filter(claim -> claim.fit() == fit).toList();
  }

  private static String row(EarlyTrials.Fit fit, List<EarlyTrials.Claim> claims) {
    Function<Predicate<EarlyTrials.Claim>, String> count =
        test -> Markdown.whole((double) claims.stream().filter(test).count());
    return Markdown.cells(
        fit.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        count.apply(claim -> true),
        count.apply(claim -> claim.least() > CertifyRequest.DEFAULT_TOLERANCE),
        count.apply(EarlyTrials.Claim::exceeds),
        count.apply(EarlyTrials.Claim::misses),
        Markdown.whole(
            claims.stream()
                .mapToDouble(EarlyTrials.Claim::gradients)
                .sorted()
                .skip(claims.size() / 2)
                .findFirst()
                .orElse(Double.NaN)));
  }
}
