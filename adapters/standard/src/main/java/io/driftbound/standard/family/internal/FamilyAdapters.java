package io.driftbound.standard.family.internal;

import com.google.auto.service.AutoService;
import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;

/** Registers the built-in families as any other family would be. */
public final class FamilyAdapters {
  private FamilyAdapters() {}

  private static double parameter(Settings settings, String family, String key) {
    if (!settings.has(key)) {
      throw new InputException("--family " + family + " needs --" + key + ".");
    }
    return settings.number(key);
  }

  /** {@code --family logistic}. */
  @AutoService(Adapter.class)
  public static final class ForLogistic extends Adapter<Family> {
    /** Called by the service loader. */
    public ForLogistic() {
      super(Family.class, "logistic");
    }

    @Override
    public Family create(Settings settings) {
      return Family.logistic();
    }
  }

  /** {@code --family probit}. */
  @AutoService(Adapter.class)
  public static final class ForProbit extends Adapter<Family> {
    /** Called by the service loader. */
    public ForProbit() {
      super(Family.class, "probit");
    }

    @Override
    public Family create(Settings settings) {
      return Family.probit();
    }
  }

  /** {@code --family poisson}. */
  @AutoService(Adapter.class)
  public static final class ForPoisson extends Adapter<Family> {
    /** Called by the service loader. */
    public ForPoisson() {
      super(Family.class, "poisson");
    }

    @Override
    public Family create(Settings settings) {
      return Family.poisson();
    }
  }

  /** {@code --family negative-binomial}. */
  @AutoService(Adapter.class)
  public static final class ForNegativeBinomial extends Adapter<Family> {
    /** Called by the service loader. */
    public ForNegativeBinomial() {
      super(Family.class, "negative-binomial");
    }

    @Override
    public Family create(Settings settings) {
      return Family.negativeBinomial(parameter(settings, name(), "dispersion"));
    }
  }

  /** {@code --family gaussian}. */
  @AutoService(Adapter.class)
  public static final class ForGaussian extends Adapter<Family> {
    /** Called by the service loader. */
    public ForGaussian() {
      super(Family.class, "gaussian");
    }

    @Override
    public Family create(Settings settings) {
      return Family.gaussian(parameter(settings, name(), "sigma"));
    }
  }
}
