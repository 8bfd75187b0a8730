package io.driftbound.standard.family.internal;

import com.google.auto.service.AutoService;
import io.driftbound.glm.Family;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;

/** Registers the built-in families as any other family would be. */
public final class FamilyAdapters {
  private FamilyAdapters() {}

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

  /** {@code --family binomial}, which is R's name for the logistic family. */
  @AutoService(Adapter.class)
  public static final class ForBinomial extends Adapter<Family> {
    /** Called by the service loader. */
    public ForBinomial() {
      super(Family.class, "binomial");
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
      return settings.has("dispersion")
          ? Family.negativeBinomial(settings.number("dispersion"))
          : Family.negativeBinomial();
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
      return settings.has("sigma") ? Family.gaussian(settings.number("sigma")) : Family.gaussian();
    }
  }
}
