package io.driftbound.perturbation;

import java.util.OptionalDouble;
import java.util.Set;

/**
 * A kind of process that {@code study} can run. One is added by an {@code Adapter<ProcessType>},
 * whose name is what a study file gives as its {@code process}.
 */
public interface ProcessType {
  /** Every key that a study file of this type may set, beside {@code process}. */
  Set<String> keys();

  /**
   * The process and the approximation that a file describes, with what theory says of them.
   *
   * @throws InputException for anything in the file that its author can mend
   */
  Perturbation read(StudyFile file);

  /** What a study asks for. Override it to add the exact W2 to what {@link #read} gives. */
  default Analysis analyse(StudyFile file) {
    return new Analysis(read(file), OptionalDouble.empty());
  }
}
