package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.plugin.internal.Cases;
import java.util.function.Function;

/** The list of the methods. */
public final class Methods {
  private static final Cases<LangevinScheme.Gradient, Function<Approximation.Langevin, Method>>
      CHAINS =
          new Cases<LangevinScheme.Gradient, Function<Approximation.Langevin, Method>>()
              .with(LangevinScheme.Exact.class, exact -> UlaMethod::new)
              .with(LangevinScheme.Taylor.class, taylor -> AgulaMethod::new)
              .with(LangevinScheme.Minibatch.class, batch -> run -> new SgldMethod(run, batch));

  private static final Cases<Approximation.Subset, SubsetMethod> SUBSETS =
      new Cases<Approximation.Subset, SubsetMethod>()
          .with(Approximation.Subsample.class, SubsampleMethod::new)
          .with(Approximation.Coreset.class, CoresetMethod::new);

  private static final Cases<Approximation, Method> ALL =
      new Cases<Approximation, Method>()
          .with(Approximation.Laplace.class, laplace -> new LaplaceMethod())
          .with(Approximation.Corrected.class, corrected -> new CorrectedMethod())
          .with(Approximation.Skew.class, skew -> new SkewMethod())
          .with(Approximation.GaussianFit.class, GaussianFitMethod::new)
          .with(Approximation.Subset.class, SUBSETS::of)
          .with(Approximation.Langevin.class, run -> CHAINS.of(run.scheme().gradient()).apply(run))
          .with(Approximation.Draws.class, DrawsMethod::new);

  private Methods() {}

  /** The method that makes an approximation. */
  public static Method of(Approximation approximation) {
    return ALL.of(approximation);
  }

  /** The method that picks a subset's rows. */
  public static SubsetMethod ofSubset(Approximation.Subset subset) {
    return SUBSETS.of(subset);
  }
}
