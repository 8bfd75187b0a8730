package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.certificate.UpperBound;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.perturbation.ProcessType;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.process.MarkovProcess;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.ProcessTypeContract;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ProcessTypesTest {
  /** The contract, on one registered type and one study. */
  abstract static class OnExample extends ProcessTypeContract {
    private final String name;
    private final Map<String, ?> example;

    OnExample(String name, Map<String, ?> example) {
      this.name = name;
      this.example = example;
    }

    @Override
    protected ProcessType type() {
      return Fixtures.registered(ProcessType.class, name);
    }

    @Override
    protected Map<String, ?> example() {
      return example;
    }
  }

  @Nested
  class Langevin extends OnExample {
    Langevin() {
      super("langevin", Map.of("drift", "-x", "approximate-drift", "1 - x - tanh(x)"));
    }
  }

  @Nested
  class Zigzag extends OnExample {
    Zigzag() {
      super(
          "zigzag",
          Map.of("drift", "-x", "approximate-rate.plus", "exp(x)", "approximate-rate.minus", "3"));
    }
  }

  @Nested
  class Hmc extends OnExample {
    Hmc() {
      super(
          "hmc",
          Map.of(
              "target.type",
              "mixture",
              "target.separation",
              1,
              "perturbation.shift",
              0.7,
              "mass",
              2));
    }
  }

  @Nested
  class Switching extends OnExample {
    Switching() {
      super("switching", Map.of("speed", 2, "level", 3, "flow-error", -0.5, "rate-error", 0.6));
    }
  }

  private static ProcessTypeContract broken(UnaryOperator<Perturbation> fault) {
    return new OnExample("switching", Map.of("flow-error", 1)) {
      @Override
      protected ProcessType type() {
        ProcessType sound = super.type();
        return new ProcessType() {
          @Override
          public Set<String> keys() {
            return Set.of();
          }

          @Override
          public Perturbation read(StudyFile file) {
            return fault.apply(sound.read(file));
          }
        };
      }
    };
  }

  @Test
  void catchesABoundUnderTheTruth() {
    List<NamedBound> half = List.of(new NamedBound("half", UpperBound.proved(0.5)));
    ProcessTypeContract contract =
        broken(p -> new Perturbation("Wrong.", half, p.exactDistance(), p.simulation(), p.plots()));
    assertThatThrownBy(contract::boundsTheExactDistance).isInstanceOf(AssertionError.class);
    assertThatThrownBy(contract::simulatesTheLawsThatItBounds).isInstanceOf(AssertionError.class);
    assertThatThrownBy(contract::listsItsKeys).isInstanceOf(AssertionError.class);
  }

  @Test
  void catchesASimulatorThatIgnoresThePerturbation() {
    ProcessTypeContract contract =
        broken(
            p -> {
              MarkovProcess<?> original = p.simulation().original();
              Simulation same = new Simulation(original, original, p.simulation().start(), 2, 1);
              return new Perturbation("Wrong.", p.bounds(), p.exactDistance(), same, p.plots());
            });
    assertThatThrownBy(contract::simulatesTheLawsThatItBounds).isInstanceOf(AssertionError.class);
  }
}
