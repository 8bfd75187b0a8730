package io.driftbound.processtype.internal;

import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.perturbation.ProcessType;
import io.driftbound.perturbation.StudyFile;

/** A process type that finds W2 along with everything else. */
interface BuiltInType extends ProcessType {
  @Override
  Analysis analyse(StudyFile file);

  @Override
  default Perturbation read(StudyFile file) {
    return analyse(file).perturbation();
  }
}
