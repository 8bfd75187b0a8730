package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.glm.internal.ConflictStarts;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.PositiveCoefficients;
import io.driftbound.glm.internal.RegressionDensity;
import io.driftbound.glm.internal.SigmaQuadrature;
import io.driftbound.glm.internal.WorkingFit;
import io.driftbound.importance.internal.DirectSampler;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.modes.internal.Explored;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.KnownMoments;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.NotConcave;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Streams;
import io.driftbound.sampler.internal.OwnSampler;
import io.driftbound.target.NamedDensity;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A regression with no group terms, whose unknown scale or priors leave it not log-concave. */
record ScaleSource(Model model, Design design, NotConcave reason) implements Source {
  @Override
  public Opened open(Pipeline pipeline) {
    WorkingFit fit = design.workingFit(new LaplaceFit(pipeline.algebra(), pipeline.progress()));
    boolean heavy = Propriety.leavesSigmaHeavy(design, fit.count());
    RegressionDensity regression =
        new RegressionDensity(
            design.glm(), fit, design.priors(), design.toOriginal(), design.names());
    Optional<PositiveCoefficients> positive =
        design.priors().coefficients().anyPositive()
            ? Optional.of(new PositiveCoefficients(regression))
            : Optional.empty();
    Optional<SigmaQuadrature> quadrature = SigmaQuadrature.of(regression, pipeline.algebra());
    ConflictStarts conflicts = ConflictStarts.of(regression, pipeline.algebra());
    List<double[]> starts = quadrature.map(SigmaQuadrature::modes).orElse(conflicts.points());
    Explored explored =
        Explored.of(
            positive.<NamedDensity>map(found -> found).orElse(regression),
            positive.map(found -> starts.stream().map(found::from).toList()).orElse(starts),
            pipeline.algebra(),
            pipeline.random(Streams.MODES),
            pipeline.progress());
    Posterior found = explored.posterior();
    AffineMap toOriginal =
        positive.map(PositiveCoefficients::toOriginal).orElseGet(regression::toOriginal);
    Frame frame =
        new Frame(
            found.frame().density(),
            found.frame().joint().map(toOriginal::after),
            found.frame().evaluations());
    Posterior posterior =
        found
            .reportedAs(
                frame,
                Value.outputs(
                    regression.names(), frame, positive.isPresent() ? 0 : design.names().size()))
            .with(reason)
            .releasing(design.glm().rows()::close);
    Subject subject =
        RegressionSubject.of(model, design, Optional.of(reason), Map.of())
            .withWarnings(explored.warnings());
    if (heavy || quadrature.filter(exact -> !exact.hasVariance()).isPresent()) {
      return new Opened(withHeavyTails(posterior, List.of("sigma")), subject);
    }
    return quadrature
        .map(
            exact ->
                new Opened(
                    solved(posterior, regression, exact),
                    RegressionSubject.withoutSearch(subject, reason)))
        .orElseGet(() -> UnsettledModes.mark(posterior, subject, conflicts.unsettled()));
  }

  /** The quadrature knows that every value has a variance, whatever a probe of the tails saw. */
  private static Posterior solved(
      Posterior posterior, RegressionDensity regression, SigmaQuadrature exact) {
    return withHeavyTails(posterior, List.of())
        .with(new KnownMoments(exact.means(), exact.sds()))
        .with(
            new OwnSampler(
                context ->
                    DirectSampler.of("quadrature over sigma", context, regression, exact::draw)));
  }

  private static Posterior withHeavyTails(Posterior posterior, List<String> names) {
    return posterior.with(
        posterior.capability(Modes.class).map(modes -> modes.withHeavyTails(names)));
  }
}
