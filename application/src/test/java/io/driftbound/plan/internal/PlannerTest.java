package io.driftbound.plan.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.plan.Plan;
import io.driftbound.plan.PlanRequest;
import io.driftbound.report.Block;
import io.driftbound.sample.SampleRequest;
import io.driftbound.sample.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlannerTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  /** Counts that sum to their number, under a flat prior: exp(x) is Gamma(N, N). */
  private Model counts(int rows) throws IOException {
    Path file = Files.writeString(folder.resolve(rows + ".csv"), "y\n" + "0\n2\n".repeat(rows / 2));
    return Model.of(file.toString(), "y ~ 1")
        .withFamily(Family.poisson())
        .withPrior(new Prior.Flat());
  }

  private static Plan.Option option(Plan plan, String name) {
    return plan.options().stream()
        .filter(option -> option.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void equalBudgetsBuyThePapersSteps() {
    Costs costs = new Costs(3020, 5, Prices.INNER_PRODUCTS);
    assertThat(((Approximation.Langevin) costs.size(Candidate.ULA, 302_000)).steps())
        .isEqualTo(100);
    assertThat(((Approximation.Langevin) costs.size(Candidate.AGULA, 302_000)).steps())
        .isEqualTo(3020 * (100 / 5 - 1));
    for (Costs priced : List.of(costs, new Costs(3020, 5, new Prices(2e-9, 3e-8, 5e-8)))) {
      for (Candidate method : Candidate.values()) {
        for (double budget = priced.least(method); budget < 1e22; budget *= 3.7) {
          assertThat(priced.of(priced.size(method, budget)))
              .isLessThanOrEqualTo(budget * (1 + 1e-12));
        }
      }
    }
  }

  /**
   * W1 in posterior sds between many draws of an option and the quantiles of the exact posterior.
   */
  private static double measured(Model model, Approximation approximation, int rows) {
    int draws = 40_000;
    SampleRequest request;
    if (approximation instanceof Approximation.Langevin run) {
      request =
          SampleRequest.of(model, new Sampler.Unadjusted(run.scheme()))
              .withChains(draws)
              .withSteps(run.steps())
              .withThin(run.steps());
    } else {
      request =
          SampleRequest.of(
                  model, Sampler.Tuned.valueOf(approximation.name().toUpperCase(Locale.ROOT)))
              .withChains(draws)
              .withSteps(1);
    }
    double[] values =
        DRIFTBOUND.run(request.withWarmUp(0)).chains().stream()
            .mapToDouble(chain -> chain.get(0, 0))
            .sorted()
            .toArray();
    double w1 = 0;
    for (int i = 1; i < draws; i++) {
      w1 +=
          (values[i] - values[i - 1])
              * Math.abs(
                  (double) i / draws - Gamma.regularizedGammaP(rows, rows * Math.exp(values[i])));
    }
    return w1 * Math.sqrt(rows);
  }

  @Test
  void theRankingAgreesWithMeasuredErrors() throws IOException {
    Model model = counts(4);
    Plan plan = DRIFTBOUND.run(PlanRequest.of(model, new PlanRequest.InnerProducts(400)));
    List<Plan.Option> ranked =
        Stream.of("ula", "agula", "laplace", "corrected")
            .map(name -> option(plan, name))
            .sorted(Comparator.comparingDouble(Search::error))
            .toList();
    double noise = 0.02;
    double previous = 0;
    for (Plan.Option option : ranked) {
      double error = measured(model, option.approximation().orElseThrow(), 4);
      assertThat(error).as(option.name()).isBetween(previous - noise, Search.error(option) + noise);
      previous = error;
    }
    assertThat(Search.error(plan.recommended().orElseThrow()))
        .isLessThanOrEqualTo(1.02 * Search.error(ranked.get(0)) + 1e-3);
  }

  @Test
  void aToleranceGetsTheCheapestOptionThatReachesItOrNone() throws IOException {
    Model model = counts(4);
    assertThat(
            DRIFTBOUND
                .run(PlanRequest.of(model, new PlanRequest.Tolerance(0.5)))
                .recommended()
                .orElseThrow()
                .name())
        .isEqualTo("laplace");
    Plan.Option chain =
        DRIFTBOUND
            .run(PlanRequest.of(model, new PlanRequest.Tolerance(0.1)))
            .recommended()
            .orElseThrow();
    assertThat(chain.approximation().orElseThrow()).isInstanceOf(Approximation.Langevin.class);
    assertThat(Search.error(chain)).isLessThan(0.1);
    Plan hopeless = DRIFTBOUND.run(PlanRequest.of(model, new PlanRequest.Tolerance(1e-6)));
    assertThat(hopeless.recommended()).isEmpty();
    assertThat(hopeless.report().blocks().get(0).toString()).contains("Nothing that was tried");
    assertThat(hopeless.report().blocks()).anyMatch(Block.Plot.class::isInstance);
  }

  private double bound(int rows, LangevinScheme.Gradient gradient, long steps) throws IOException {
    double size = Math.log((double) steps) / steps;
    return DRIFTBOUND
        .run(
            CertifyRequest.of(counts(rows))
                .withSamples(200)
                .withApproximation(
                    new Approximation.Langevin(LangevinScheme.of(gradient, size), steps)))
        .original()
        .w1()
        .estimated()
        .known()
        .orElseThrow()
        .value();
  }

  /** Theorem 4 has W1 fall as (TN)^(−½) for ULA, and at equal cost as 1/N for AGULA, up to logs. */
  @Test
  void theBoundsFallAtLeastAtTheRatesOfTheorem4() throws IOException {
    LangevinScheme.Gradient exact = new LangevinScheme.Exact();
    LangevinScheme.Gradient taylor = new LangevinScheme.Taylor();
    double ula = bound(100, exact, 20);
    double inRows = Math.log(bound(1600, exact, 20) / ula) / Math.log(16);
    double inSteps = Math.log(bound(100, exact, 320) / ula) / Math.log(16);
    double agula =
        Math.log(bound(1600, taylor, 1600 * 19) / bound(100, taylor, 100 * 19)) / Math.log(16);
    assertThat(inRows).isBetween(-0.75, -0.45);
    assertThat(inSteps).isBetween(-1.0, -0.45);
    assertThat(agula).isBetween(-1.1, -0.9);
  }
}
