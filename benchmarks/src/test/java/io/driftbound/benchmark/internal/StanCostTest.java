package io.driftbound.benchmark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StanCostTest {
  private static StanCost cost(String program, boolean reliable, double gradients) {
    return new StanCost(program, "HMC", reliable, gradients, 1, new Nuts.Work(100_000, 5), 4);
  }

  @Test
  void theMedianIsOverTheHierarchiesAndCountsGivingUpAgainstUs() {
    List<StanCost> costs =
        List.of(
            cost("blr", true, 1),
            cost("rats", true, 10_000),
            cost("lsat", true, 20_000),
            cost("surgical", false, 1));
    assertThat(StanCost.lines(costs))
        .contains("| `rats` | HMC | 10,000 | 100,000 | 0.100 | 1.00 | 4.00 | 0.250 | 50.0 |")
        .last()
        .asString()
        .contains("3 of the 6", "gradients has a median of 0.200 and a largest of Infinity");
  }

  @Test
  void theWorkOfNutsIsSummedOverItsChains(@TempDir Path folder) throws IOException {
    for (int chain = 1; chain <= 4; chain++) {
      Files.writeString(
          folder.resolve("m-" + chain + ".csv"),
          """
          # model = m
          lp__,n_leapfrog__,x
          -1,7,0.5
          # Adaptation terminated
          -2,3,0.1
          #  Elapsed Time: 0.1 seconds (Warm-up)
          #                0.15 seconds (Sampling)
          #                0.25 seconds (Total)
          """);
    }
    assertThat(new Nuts(folder.resolve("m"), "m.json").work()).isEqualTo(new Nuts.Work(40, 1));
  }
}
