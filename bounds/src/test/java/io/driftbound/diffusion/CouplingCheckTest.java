package io.driftbound.diffusion;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.ConcaveTails;
import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.Geometric;
import io.driftbound.contraction.OneDimensional;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.process.LongRun;
import io.driftbound.target.Gaussian;
import io.driftbound.target.GaussianMixture;
import io.driftbound.target.LogDensity;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CouplingCheckTest {
  private static Optional<String> check(LogDensity target, Contraction assumption) {
    return new CouplingCheck(Diffusion.langevin(target).simulator(0.05), 200, 6)
        .refutation(assumption, new double[] {-0.2, 0}, new double[] {0.2, 0}, LongRun.random());
  }

  @Test
  void leavesTrueAssumptionsStanding() {
    Gaussian normal = Gaussian.isotropic(new double[2], 1);
    GaussianMixture mixture = new GaussianMixture(3, 0);
    assertThat(check(normal, normal.concavity())).isEmpty();
    assertThat(check(normal, new Geometric(1, 1, Basis.ASSUMED).asPolynomial(2))).isEmpty();
    assertThat(check(mixture, mixture.profile())).isEmpty();
    assertThat(check(mixture, mixture.profile().eberle().orElseThrow())).isEmpty();
  }

  @Test
  void refutesFalseOnes() {
    Gaussian normal = Gaussian.isotropic(new double[2], 1);
    GaussianMixture mixture = new GaussianMixture(1.9, 0);
    assertThat(check(mixture, StronglyConcave.declared(1 - 1.9 / 4)).orElseThrow())
        .contains("curvature");
    assertThat(check(mixture, ConcaveTails.declared(0, 1, 0.1)).orElseThrow())
        .contains("curvature");
    assertThat(check(normal, new Geometric(2, 1.3, Basis.ASSUMED)).orElseThrow())
        .contains("at time");
    assertThat(check(normal, new OneDimensional(UpperBound.assumed(0.9))).orElseThrow())
        .contains("Stein factor");
  }
}
