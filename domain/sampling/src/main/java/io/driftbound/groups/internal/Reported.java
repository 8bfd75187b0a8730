package io.driftbound.groups.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.remedy.internal.Argument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The named values of a regression with group terms: the fixed coefficients, then the scales, sds
 * and correlations, then any effects that were asked for.
 *
 * @param effectPlaces for each of those, the place in the latent vector of its level's first effect
 *     in its term
 * @param effectRows what it is in terms of that level's effects there, which may be in another
 *     basis
 * @param latentSize how many of the last entries of the latent vector the values depend on
 * @param effects the names of the effects, under that of each term's column
 */
public record Reported(
    List<String> names,
    AffineMap toOriginal,
    int[] effectPlaces,
    List<double[]> effectRows,
    int latentSize,
    Map<String, List<String>> effects) {
  private static final int MOST_EFFECTS = 9000;

  static Reported of(ScaleCoordinates coordinates, GroupModel.Fixed fixed, boolean withEffects) {
    Layout layout = coordinates.layout();
    List<TermBasis> terms = withEffects ? coordinates.bases() : List.of();
    if (!terms.isEmpty() && layout.fixedStart() > MOST_EFFECTS) {
      throw new InputException(
          Argument.EFFECTS
              + " would report "
              + Words.count(layout.fixedStart())
              + " effects, and the limit is "
              + Words.count(MOST_EFFECTS)
              + ". Leave it out.");
    }
    List<String> names = new ArrayList<>(fixed.names());
    names.addAll(coordinates.names());
    IntStream.Builder places = IntStream.builder();
    Map<String, List<String>> effects = new LinkedHashMap<>();
    List<double[]> rows = new ArrayList<>();
    for (int t = 0; t < terms.size(); t++) {
      GroupTerm term = coordinates.columns().get(t);
      Grouping grouping = layout.groupingOf(term);
      for (int level = 0; level < grouping.levels(); level++) {
        for (int c = 0; c < term.names().size(); c++) {
          names.add(term.effectName(level, c));
          places.add(grouping.start() + level * grouping.width() + grouping.offset(term));
          rows.add(terms.get(t).toWritten().row(c));
          effects
              .computeIfAbsent(
                  term.names().get(c) + " by " + term.group(), key -> new ArrayList<>())
              .add(term.effectName(level, c));
        }
      }
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(
            "Two values would both be named '" + name + "'. Rename a column or a level.");
      }
    }
    return new Reported(
        List.copyOf(names),
        fixed.toOriginal(),
        places.build().toArray(),
        rows,
        terms.isEmpty() ? layout.fixedSize() : layout.size(),
        Collections.unmodifiableMap(effects));
  }

  /** The same values, from the latent vector of other coordinates. */
  Reported in(ScaleCoordinates coordinates) {
    GroupModel.Fixed fixed = new GroupModel.Fixed(names.subList(0, scalesStart()), toOriginal);
    return of(coordinates, fixed, effectPlaces.length > 0);
  }

  /** The place among the names of the first scale. */
  public int scalesStart() {
    return toOriginal.origin().length;
  }

  /** The values, from the scales' own and at least the last {@link #latentSize} latent ones. */
  public double[] values(double[] scales, double[] latent) {
    return Vectors.concatenated(
        List.of(
            toOriginal.apply(
                Arrays.copyOfRange(latent, latent.length - scalesStart(), latent.length)),
            scales,
            Vectors.of(effectPlaces.length, e -> effect(e, latent))));
  }

  private double effect(int index, double[] latent) {
    double[] row = effectRows.get(index);
    return Vectors.dot(row, 0, latent, effectPlaces[index], row.length);
  }
}
