package io.driftbound.benchmark.oracle.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A finite mixture of normal laws, whose weights sum to 1. */
public record Mixture(List<Part> parts) {
  /** Parts are pooled if their means and sds agree to about this share of an sd. */
  private static final double COARSE_LIKENESS = 0.1;

  /** A part is left out of the distribution function if it moves no distance by so many sds. */
  private static final double NEGLIGIBLE = 1e-9;

  /** One normal law and its weight. */
  public record Part(double weight, NormalLaw law) {
    /** The normal law with the mass, the mean and the variance of both. */
    Part plus(Part other) {
      double share = other.weight / (weight + other.weight);
      double gap = other.law.mean() - law.mean();
      double variance =
          (1 - share) * law.sd() * law.sd()
              + share * (other.law.sd() * other.law.sd() + (1 - share) * gap * gap);
      return new Part(
          weight + other.weight, new NormalLaw(law.mean() + share * gap, Math.sqrt(variance)));
    }
  }

  private record Cell(long size, long place) {}

  /** The mixture with weights in proportion to these. */
  static Mixture of(List<Part> parts) {
    double total = parts.stream().mapToDouble(Part::weight).sum();
    return new Mixture(
        parts.stream().map(part -> new Part(part.weight() / total, part.law())).toList());
  }

  /** The mixture as a value's law. */
  public Marginal marginal() {
    NormalLaw moments = moments();
    return new Marginal(moments.mean(), moments.sd(), Link.IDENTITY, this::distribution);
  }

  NormalLaw moments() {
    return parts.stream().reduce(Part::plus).orElseThrow().law();
  }

  Distribution distribution(Resolution resolution) {
    List<Part> pooled = pooled(COARSE_LIKENESS / resolution.refinement());
    double mass = pooled.stream().mapToDouble(Part::weight).sum();
    List<Distribution> each = pooled.stream().map(part -> part.law().distribution()).toList();
    return new Distribution(
        x -> {
          double sum = 0;
          for (Part part : pooled) {
            sum += part.weight() * part.law().cdf(x);
          }
          return sum / mass;
        },
        each.stream().mapToDouble(Distribution::low).min().orElseThrow(),
        each.stream().mapToDouble(Distribution::high).max().orElseThrow());
  }

  private List<Part> pooled(double likeness) {
    NormalLaw whole = moments();
    Map<Cell, Part> cells = new LinkedHashMap<>();
    for (Part part : parts) {
      NormalLaw law = part.law();
      double offset = law.mean() - whole.mean();
      if (part.weight() * (Math.abs(offset) + law.sd() + whole.sd()) > NEGLIGIBLE * whole.sd()) {
        long size = Math.round(Math.log(law.sd()) / likeness);
        long place = Math.round(offset / (likeness * Math.exp(size * likeness)));
        cells.merge(new Cell(size, place), part, Part::plus);
      }
    }
    return List.copyOf(cells.values());
  }
}
