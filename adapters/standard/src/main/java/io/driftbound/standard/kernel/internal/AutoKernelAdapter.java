package io.driftbound.standard.kernel.internal;

import com.google.auto.service.AutoService;
import io.driftbound.failure.InputException;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.rows.RowKernel;
import java.util.ServiceLoader;
import org.slf4j.LoggerFactory;

/** {@code kernel = auto}: the vector kernel where it can run, and otherwise the scalar one. */
@AutoService(Adapter.class)
public final class AutoKernelAdapter extends Adapter<RowKernel> {
  /** Called by the service loader. */
  public AutoKernelAdapter() {
    super(RowKernel.class, "auto");
  }

  @Override
  public RowKernel create(Settings settings) {
    String reason = "driftbound-simd is not on the class path.";
    for (Adapter<?> adapter : ServiceLoader.load(Adapter.class)) {
      if (adapter.port() == RowKernel.class && adapter.name().equals("simd")) {
        try {
          return (RowKernel) adapter.create(settings);
        } catch (InputException unavailable) {
          reason = String.valueOf(unavailable.getMessage());
        }
      }
    }
    LoggerFactory.getLogger(AutoKernelAdapter.class)
        .warn("Using the slower scalar kernel. {}", reason);
    return new ScalarKernel();
  }
}
