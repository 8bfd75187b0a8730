package org.example.underdamped;

import io.driftbound.line.LawPair;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.perturbation.ProcessType;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.theorem.WeightedDriftTheorem;
import java.util.List;
import java.util.Set;

/** {@code process = underdamped}. */
public final class UnderdampedType extends Adapter<ProcessType> implements ProcessType {
  /** Called by the service loader. */
  public UnderdampedType() {
    super(ProcessType.class, "underdamped");
  }

  @Override
  public ProcessType create(Settings settings) {
    return this;
  }

  @Override
  public Set<String> keys() {
    return Set.of("drift", "approximate-drift", "friction", "step");
  }

  @Override
  public Perturbation read(StudyFile file) {
    // At any friction, X has the law whose log density has the force as its slope.
    LawPair laws = file.laws();
    NamedBound bound = new NamedBound("the weighted error", new WeightedDriftTheorem(laws).w1());

    double friction = file.positive("friction", 1);
    double step = file.positive("step", 0.1 * laws.original().spread());
    double overdamped =
        Math.max(laws.original().relaxationTime(), laws.approximate().relaxationTime());
    Simulation simulation =
        new Simulation(
            new Underdamped(file.function("drift"), friction, step),
            new Underdamped(file.function("approximate-drift"), friction, step),
            random -> new double[] {laws.original().quantile(random.uniform())},
            friction * overdamped + 1 / friction,
            step);
    return Perturbation.onLine(
        "Underdamped Langevin dynamics with a perturbed force.", laws, List.of(bound), simulation);
  }
}
