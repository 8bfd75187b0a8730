package io.driftbound.sample.internal;

import io.driftbound.approximation.LangevinScheme;
import io.driftbound.approximation.internal.ChainFrame;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.chain.AdaptiveMetropolis;
import io.driftbound.chain.AdjustedLangevin;
import io.driftbound.chain.Chain;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.method.internal.Methods;
import io.driftbound.method.internal.SubsetMethod;
import io.driftbound.pdmp.ZigZag;
import io.driftbound.plugin.internal.Cases;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Skewness;
import io.driftbound.process.SampledProcess;
import io.driftbound.rates.internal.GlmRates;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.sample.Sampler;
import io.driftbound.target.internal.MappedTarget;
import java.util.List;

/** The list of the samplers that {@code sample} offers, each as the run that it stands for. */
final class Recipes {
  /** The zig-zag's time between draws, in which it about crosses a whitened posterior. */
  private static final double ZIGZAG_SPACING = 2;

  private static final Cases<Sampler, Recipe> ALL =
      new Cases<Sampler, Recipe>()
          .with(Sampler.Tuned.class, Recipes::tuned)
          .with(Sampler.Unadjusted.class, Recipes::unadjusted)
          .with(Sampler.Adjusted.class, Recipes::adjusted)
          .with(Sampler.OfSubset.class, of -> new OfSubset(Methods.ofSubset(of.subset())));

  private Recipes() {}

  /** How one sampler is run. */
  @FunctionalInterface
  interface Recipe {
    /** Each chain's draws of the named values. */
    List<Matrix> draws(Posterior posterior, Chains chains);

    /** A regression with whatever else the sampler needs to have read. */
    default Model reading(Model model) {
      return model;
    }
  }

  static Recipe of(Sampler sampler) {
    return ALL.of(sampler);
  }

  private static Recipe tuned(Sampler.Tuned sampler) {
    return (posterior, chains) ->
        switch (sampler) {
          case LAPLACE -> chains.laplace(posterior);
          case CORRECTED ->
              chains.fromMode(
                  posterior, IndependentDraws.about(Skewness.shiftFor("corrected", posterior)));
          case SKEW ->
              chains.fromMode(
                  posterior, new IndependentDraws(Skewness.mapFor("skew", posterior)::apply));
          case HMC -> chains.hamiltonian(posterior);
          case METROPOLIS ->
              chains.fromMode(
                  withoutGroups(posterior, "metropolis"),
                  new AdaptiveMetropolis(posterior.frame().density(), 1));
          case ZIGZAG -> chains.fromMode(posterior, zigZag(posterior.rowsFor("zigzag")));
        };
  }

  private static Posterior withoutGroups(Posterior posterior, String sampler) {
    Modes.requireOne(posterior);
    if (posterior.frame().joint().isEmpty()) {
      throw new InputException(
          "'"
              + sampler
              + "' is scaled at a joint mode, which is of no use with group terms; use "
              + Argument.SAMPLER.of("hmc")
              + ".");
    }
    return posterior;
  }

  private static Chain<?> zigZag(WhitenedGlm model) {
    return new SampledProcess<>(
        new ZigZag(
            model.glm().rows().inMemory().isPresent()
                ? GlmRates.subsampled(model)
                : GlmRates.exact(model),
            0),
        ZIGZAG_SPACING);
  }

  private static Recipe unadjusted(Sampler.Unadjusted sampler) {
    LangevinScheme scheme = sampler.scheme();
    return (posterior, chains) -> {
      LinearAlgebra algebra = chains.pipeline().algebra();
      WhitenedGlm model = posterior.rowsFor(sampler.name());
      ChainFrame frame =
          ChainFrame.of(scheme.preconditioned(), posterior.frame().toOriginal(), algebra);
      return chains.fromMode(
          posterior,
          new LangevinChains(model, frame, algebra).chain(scheme.gradient(), scheme.sizes()),
          frame.toWhitened());
    };
  }

  private static Recipe adjusted(Sampler.Adjusted sampler) {
    return (posterior, chains) -> {
      AffineMap frame =
          ChainFrame.of(
                  sampler.preconditioned(),
                  withoutGroups(posterior, "mala").frame().toOriginal(),
                  chains.pipeline().algebra())
              .toWhitened();
      return chains.fromMode(
          posterior,
          new AdjustedLangevin(
              new MappedTarget(posterior.frame().density(), frame), sampler.sizes()),
          frame);
    };
  }

  private record OfSubset(SubsetMethod method) implements Recipe {
    @Override
    public List<Matrix> draws(Posterior posterior, Chains chains) {
      try (Posterior subset = method.fit(posterior, chains.pipeline())) {
        return chains.hamiltonian(subset);
      }
    }

    @Override
    public Model reading(Model model) {
      return method.reading(model);
    }
  }
}
