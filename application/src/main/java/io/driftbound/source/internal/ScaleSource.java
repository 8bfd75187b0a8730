package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.PositiveCoefficients;
import io.driftbound.glm.internal.RegressionDensity;
import io.driftbound.glm.internal.WorkingFit;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.modes.internal.Explored;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.NotConcave;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Streams;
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
    Explored explored =
        Explored.of(
            positive.<NamedDensity>map(found -> found).orElse(regression),
            List.of(),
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
    return new Opened(
        found
            .reportedAs(
                frame,
                Value.outputs(
                    regression.names(), frame, positive.isPresent() ? 0 : design.names().size()))
            .with(
                found
                    .capability(Modes.class)
                    .filter(modes -> heavy)
                    .map(modes -> modes.withHeavyTails(List.of("sigma"))))
            .with(reason)
            .releasing(design.glm().rows()::close),
        RegressionSubject.of(model, design, Optional.of(reason), Map.of())
            .withWarnings(explored.warnings()));
  }
}
