package io.driftbound.groups.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.UnknownSigma;
import io.driftbound.glm.internal.WorkingFit;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Capability;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.remedy.internal.Argument;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The capability of a regression with group terms: its nested Laplace approximation, in which θ is
 * the Gaussian at the highest mode of its Laplace marginal, and x given θ is N(x*(θ), H(θ)⁻¹).
 */
public final class Nested implements Capability {
  /** A mode with less than a millionth of the highest one's evidence is dropped. */
  private static final double NEGLIGIBLE = 13.8;

  private final GroupModel model;
  private final AffineMap scales;
  private final List<ScaleRegion> regions;
  private final List<Modes.Mode> modes;
  private final List<String> unsettled;
  private final List<String> heavyTails;
  private final PriorTails priorTails;
  private final Tasks tasks;
  private final Supplier<Optional<ScaleSurrogate>> surrogate;

  private Nested(Ascent top, FixedModes found, ScaleModes search) {
    ConditionalFit central = top.model().preciselyGiven(top.theta()).orElseThrow();
    this.model = top.model().startingFrom(central);
    this.priorTails = PriorTails.at(central);
    this.scales = new AffineMap(top.theta(), top.laplace().orElseThrow());
    this.regions = regions(top, found.ascents(), search.algebra());
    this.modes = regions.stream().flatMap(region -> region.modesInMain().stream()).toList();
    this.unsettled = found.unsettled().stream().mapToObj(model.reported().names()::get).toList();
    this.tasks = search.tasks();
    this.heavyTails =
        heavyTails(new ScaleSearch(top.model(), tasks, search.algebra(), search.progress()), top);
    this.surrogate = Lazy.of(() -> ScaleSurrogate.of(this, search.algebra(), search.random()));
  }

  /** Finds the marginal's modes, or says why the model has no posterior. */
  public static Nested of(
      GroupModel model,
      Tasks tasks,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    double[] start = model.coordinates().start();
    ScaleModes search = new ScaleModes(tasks, algebra, random, progress);
    FixedModes found =
        FixedModes.of(model.given(start).map(model::startingFrom).orElse(model), search);
    List<Ascent> ascents = highestFirst(found.ascents());
    Ascent highest = ascents.get(0);
    if (ascents.stream().noneMatch(end -> end.isMode() && end.value() > highest.value() - 1)) {
      throw noMode(model, start, model.coordinates().from(highest.coordinates(), highest.theta()));
    }
    // Heights compare only within one choice of coordinates, so the mass decides among those.
    List<TermBasis> bases = Ascent.heaviest(ascents).orElseThrow().coordinates().bases();
    Ascent top =
        ascents.stream()
            .filter(end -> end.isMode() && end.coordinates().bases().equals(bases))
            .findFirst()
            .orElseThrow();
    return new Nested(top, found, search);
  }

  private static List<Ascent> highestFirst(List<Ascent> ascents) {
    return ascents.stream().sorted(Comparator.comparingDouble(end -> -end.value())).toList();
  }

  private static InputException noMode(GroupModel model, double[] start, double[] end) {
    if (model.family() instanceof UnknownSigma && end[0] < start[0] - 8) {
      return WorkingFit.perfectFit();
    }
    return noPosterior(
        model
            .coordinates()
            .names()
            .get(Vectors.placeOfMax(Vectors.of(end.length, j -> Math.abs(end[j] - start[j])))));
  }

  private static InputException noPosterior(String name) {
    return new InputException(
        "The data and the prior do not fix '"
            + name
            + "': its density keeps rising or levels off, so there may be no"
            + " posterior. Give it a proper prior with "
            + Argument.PRIOR_ON
            + ", or remove its term.");
  }

  private static List<ScaleRegion> regions(
      Ascent top, List<Ascent> ascents, LinearAlgebra algebra) {
    Map<List<TermBasis>, List<Ascent>> byCoordinates = new LinkedHashMap<>();
    byCoordinates.put(top.coordinates().bases(), new ArrayList<>());
    double total = 0;
    for (Ascent end : highestFirst(ascents)) {
      if (end.isMode() && end.logEvidence() > top.logEvidence() - NEGLIGIBLE) {
        byCoordinates.computeIfAbsent(end.coordinates().bases(), key -> new ArrayList<>()).add(end);
        total += Math.exp(end.logEvidence() - top.logEvidence());
      }
    }
    double logEvidence = top.logEvidence() + Math.log(total);
    return byCoordinates.values().stream()
        .map(found -> new ScaleRegion(top, found, logEvidence, algebra))
        .toList();
  }

  /**
   * A scale has finite mass if its log's density falls far out, and a variance if faster than e⁻²ᵗ.
   */
  private static List<String> heavyTails(ScaleSearch search, Ascent end) {
    double[] mode = end.theta();
    List<String> heavy = new ArrayList<>();
    double top = end.value();
    for (Map.Entry<Integer, String> scale : search.model().coordinates().logScales().entrySet()) {
      double[] axis = Vectors.unit(mode.length, scale.getKey());
      double far = search.marginal(Vectors.plus(mode, 7, axis));
      double fall = search.marginal(Vectors.plus(mode, 6, axis)) - far;
      if (far > top - 30 && fall < 0.3) {
        throw noPosterior(scale.getValue());
      }
      if (far > top - 30 && fall < 2.3) {
        heavy.add(scale.getValue());
      }
    }
    return List.copyOf(heavy);
  }

  /** The regression. */
  public GroupModel model() {
    return model;
  }

  /** From N(0, I) to the Gaussian of θ. */
  AffineMap scales() {
    return scales;
  }

  /** The marginal's modes, highest first, in those coordinates z. */
  public List<Modes.Mode> modes() {
    return modes;
  }

  /** The same modes, gathered by the coordinates that suit them. The first has those of z. */
  public List<ScaleRegion> regions() {
    return regions;
  }

  /** The fixed coefficients that have mass at another mode, which no fit given θ reaches. */
  public List<String> unsettled() {
    return unsettled;
  }

  /** The scales whose tails are too heavy to have a variance. */
  List<String> heavyTails() {
    return heavyTails;
  }

  /** The tails that a proposal for the fixed coefficients needs. */
  public PriorTails priorTails() {
    return priorTails;
  }

  /** What runs fits side by side. */
  public Tasks tasks() {
    return tasks;
  }

  /** A stand-in for the fits of a Gaussian model, if one can be made. */
  public Optional<ScaleSurrogate> surrogate() {
    return surrogate.get();
  }

  /** The number of coordinates of θ. */
  public int dimension() {
    return model.dimension();
  }

  /** The fit at a point z, unless that is so far out that it has none. */
  public Optional<ConditionalFit> given(double[] z) {
    return model.given(scales.apply(z));
  }

  /**
   * The log posterior's gradient in z, at a whole latent vector whose uncentred form is held fixed.
   */
  public double[] gradient(double[] z, ConditionalFit fit, double[] latent) {
    return scales
        .axes()
        .transposeTimes(new Uncentred(this).scaleGradient(scales.apply(z), fit, latent));
  }

  /** The scales, sds and correlations at a point z. */
  public double[] scaleValues(double[] z) {
    return model.scaleValues(scales.apply(z));
  }
}
