package io.driftbound.groups.internal;

import io.driftbound.glm.internal.GroupTerm;
import java.util.List;

/**
 * One grouping factor with all its terms. A level's effects are consecutive in the latent vector.
 *
 * @param codes each row's level
 * @param columns those of all its terms, one after another
 * @param start the place in the latent vector of its first effect
 */
record Grouping(List<GroupTerm> terms, int[] codes, double[][] columns, int start) {
  int levels() {
    return terms.get(0).levels().size();
  }

  /** The effects that each level has. */
  int width() {
    return columns.length;
  }

  int size() {
    return levels() * width();
  }

  /** The place of a term's first column among this factor's. */
  int offset(GroupTerm term) {
    return terms.subList(0, terms.indexOf(term)).stream().mapToInt(one -> one.names().size()).sum();
  }

  /** Adds its effects' part of each row's linear predictor. */
  void addPredictions(double[] latent, double[] t) {
    int width = width();
    for (int c = 0; c < width; c++) {
      double[] column = columns[c];
      for (int i = 0; i < t.length; i++) {
        t[i] += column[i] * latent[start + codes[i] * width + c];
      }
    }
  }

  /** Adds the transpose of that map, applied to a value for each row. */
  void addSums(double[] values, double[] latent) {
    int width = width();
    for (int c = 0; c < width; c++) {
      double[] column = columns[c];
      for (int i = 0; i < values.length; i++) {
        latent[start + codes[i] * width + c] += column[i] * values[i];
      }
    }
  }
}
