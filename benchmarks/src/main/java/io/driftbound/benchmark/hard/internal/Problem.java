package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.posterior.internal.Family;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** A seed, which fixes a posterior and its approximation. Seeds take the families in turn. */
record Problem(long seed) {
  private static final List<Family> FAMILIES = List.of(Family.values());

  /** So many seeds from the first on, of those whose family is wanted. */
  static LongStream seeds(long first, int count, Predicate<Family> wanted) {
    return LongStream.iterate(first, seed -> seed + 1)
        .filter(seed -> wanted.test(new Problem(seed).family()))
        .limit(count);
  }

  Family family() {
    return FAMILIES.get(Math.floorMod(seed, FAMILIES.size()));
  }

  /** A model with group terms takes no Gaussian fit. */
  Method method() {
    List<Method> methods =
        family() == Family.GROUP_TERMS
            ? List.of(Method.LAPLACE, Method.EXACT_DRAWS)
            : List.of(Method.values());
    return methods.get(Math.floorMod(seed / FAMILIES.size(), methods.size()));
  }

  @Override
  public String toString() {
    return "seed " + seed + " (" + family() + ", " + method() + ")";
  }
}
