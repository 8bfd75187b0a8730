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
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Streams;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowBlock;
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
            Optional.empty(),
            pipeline.algebra(),
            pipeline.random(Streams.MODES),
            pipeline.progress());
    Frame frame = explored.posterior().frame();
    Modes modes = explored.posterior().capability(Modes.class).orElseThrow();
    AffineMap toOriginal =
        positive.map(PositiveCoefficients::toOriginal).orElseGet(regression::toOriginal);
    return new Opened(
        new OnRows(
            new Frame(frame.density(), toOriginal.after(frame.toOriginal()), frame.evaluations()),
            regression.names(),
            List.of(
                heavy
                    ? new Modes(modes.all(), modes.absence(), modes.starts(), List.of("sigma"))
                    : modes,
                explored.posterior().capability(OwnCoordinates.class).orElseThrow(),
                reason),
            design.glm().rows()),
        RegressionSubject.of(model, design, Optional.of(reason), Map.of())
            .withWarnings(explored.warnings()));
  }

  private record OnRows(
      Frame frame, List<String> names, List<Object> capabilities, Blocks<RowBlock> rows)
      implements Posterior {
    @Override
    public void close() {
      rows.close();
    }
  }
}
