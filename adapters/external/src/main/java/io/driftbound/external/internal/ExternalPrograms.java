package io.driftbound.external.internal;

import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.program.ModelPrograms;

/** Starts models in other processes. */
@AutoService(Adapter.class)
public final class ExternalPrograms extends Adapter<ModelPrograms> {
  /** Called by the service loader. */
  public ExternalPrograms() {
    super(ModelPrograms.class, ModelPrograms.ADAPTER);
  }

  @Override
  public ModelPrograms create(Settings settings) {
    int threads = settings.has("threads") ? settings.integer("threads") : 0;
    return new Launcher(
        threads > 0 ? threads : Runtime.getRuntime().availableProcessors(), System.getenv());
  }
}
