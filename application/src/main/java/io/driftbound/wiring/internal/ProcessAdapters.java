package io.driftbound.wiring.internal;

import com.google.auto.service.AutoService;
import io.driftbound.perturbation.ProcessType;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.processtype.internal.HmcType;
import io.driftbound.processtype.internal.LangevinType;
import io.driftbound.processtype.internal.SwitchingType;
import io.driftbound.processtype.internal.ZigZagType;

/** Registers the built-in process types as any other would be. */
@SuppressWarnings("rawtypes") // A service file cannot name the type argument of Adapter.
public final class ProcessAdapters {
  private ProcessAdapters() {}

  /** {@code process = langevin}. */
  @AutoService(Adapter.class)
  public static final class ForLangevin extends Adapter<ProcessType> {
    /** Called by the service loader. */
    public ForLangevin() {
      super(ProcessType.class, "langevin");
    }

    @Override
    public ProcessType create(Settings settings) {
      return new LangevinType();
    }
  }

  /** {@code process = zigzag}. */
  @AutoService(Adapter.class)
  public static final class ForZigZag extends Adapter<ProcessType> {
    /** Called by the service loader. */
    public ForZigZag() {
      super(ProcessType.class, "zigzag");
    }

    @Override
    public ProcessType create(Settings settings) {
      return new ZigZagType();
    }
  }

  /** {@code process = hmc}. */
  @AutoService(Adapter.class)
  public static final class ForHmc extends Adapter<ProcessType> {
    /** Called by the service loader. */
    public ForHmc() {
      super(ProcessType.class, "hmc");
    }

    @Override
    public ProcessType create(Settings settings) {
      return new HmcType();
    }
  }

  /** {@code process = switching}. */
  @AutoService(Adapter.class)
  public static final class ForSwitching extends Adapter<ProcessType> {
    /** Called by the service loader. */
    public ForSwitching() {
      super(ProcessType.class, "switching");
    }

    @Override
    public ProcessType create(Settings settings) {
      return new SwitchingType();
    }
  }
}
