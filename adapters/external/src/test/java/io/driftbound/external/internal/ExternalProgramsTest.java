package io.driftbound.external.internal;

import io.driftbound.program.ModelPrograms;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.ModelProgramsContract;

class ExternalProgramsTest extends ModelProgramsContract {
  @Override
  protected ModelPrograms programs() {
    return Fixtures.registered(ModelPrograms.class, ModelPrograms.ADAPTER);
  }
}
