package io.driftbound.processtype.internal;

import io.driftbound.diffusion.DriftError;
import io.driftbound.line.LawPair;
import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.perturbation.internal.Plots;
import io.driftbound.process.VectorField;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Gaussian;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A drift and its approximation, both gradients. Langevin, zig-zag and HMC all have the laws whose
 * log densities these are the gradients of, so they share these bounds and this distance.
 */
interface Drifts {
  /** The keys that give two drifts, as expressions or as a target with a perturbation. */
  List<String> KEYS =
      List.of(
          "drift",
          "approximate-drift",
          "target.type",
          "target.mean",
          "target.sd",
          "target.covariance",
          "target.separation",
          "perturbation.shift",
          "perturbation.scale");

  /** The drifts in a file, for the noise √2 dW on the whole space. */
  static Drifts read(StudyFile file) {
    return BuiltInTarget.isNamedIn(file)
        ? TargetDrifts.read(file)
        : LineDrifts.read(file, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The drifts' keys and some more. */
  static Set<String> keysWith(Collection<String> more, String... others) {
    return Stream.of(KEYS, more, List.of(others))
        .flatMap(Collection::stream)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** What the drifts are, as the end of a sentence. */
  String description();

  int dimension();

  VectorField original();

  VectorField approximate();

  /** The original's law, if it is Gaussian. */
  Optional<Gaussian> gaussian();

  /** The approximation's law, if it is Gaussian. */
  Optional<Gaussian> approximateGaussian();

  /** The two laws, or in more dimensions their marginals along one direction. */
  LawPair laws();

  /** A bound on π̃(‖b − b̃‖). */
  DriftError error();

  List<NamedBound> bounds();

  OptionalDouble distance();

  OptionalDouble w2();

  Pace pace();

  /** A draw from the original's law. */
  double[] draw(RandomStream random);

  /** The drifts' bounds, distance and plots, for one kind of process with bounds of its own. */
  default Analysis analysis(String process, List<NamedBound> more, Simulation simulation) {
    Perturbation perturbation =
        new Perturbation(
            process
                + " "
                + description()
                + "."
                + (dimension() > 1 ? " Any plots are of the marginal along one direction." : ""),
            Stream.concat(bounds().stream(), more.stream()).toList(),
            distance(),
            simulation,
            Plots.of(laws()));
    return new Analysis(perturbation, w2());
  }
}
