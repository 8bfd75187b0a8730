package io.driftbound.posterior.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.target.Target;
import io.driftbound.target.internal.CountedTarget;
import io.driftbound.target.internal.MappedTarget;
import io.driftbound.target.internal.NumericalLaplace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A posterior that is known only through its density. Whoever gave that remains its owner. */
public record DensityPosterior(Frame frame, List<String> names, List<Object> capabilities)
    implements Posterior {
  /** A density that is declared log-concave, whitened at the mode that is found from a start. */
  public static DensityPosterior logConcave(Target target, double[] start, LinearAlgebra algebra) {
    CountedTarget counted = new CountedTarget(target);
    AffineMap laplace = NumericalLaplace.fit(counted, start, algebra);
    Target whitened = new MappedTarget(counted, laplace);
    return new DensityPosterior(
        new Frame(whitened, laplace, counted::count),
        IntStream.rangeClosed(1, target.dimension()).mapToObj(j -> "x" + j).toList(),
        Stream.<Object>concat(
                Stream.of(new LogConcavity(Basis.ASSUMED)),
                Skewness.byDifferences(whitened).stream())
            .toList());
  }

  @Override
  public void close() {}
}
