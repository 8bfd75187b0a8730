package org.example.underdamped;

import io.driftbound.perturbation.ProcessType;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.ProcessTypeContract;
import java.util.Map;

class UnderdampedTypeTest extends ProcessTypeContract {
  @Override
  protected ProcessType type() {
    return Fixtures.registered(ProcessType.class, "underdamped");
  }

  @Override
  protected Map<String, ?> example() {
    return Map.of("drift", "-x", "approximate-drift", "1 - 2*x", "friction", 2);
  }
}
