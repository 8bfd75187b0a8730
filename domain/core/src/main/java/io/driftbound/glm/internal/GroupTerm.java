package io.driftbound.glm.internal;

import java.util.List;

/**
 * One term such as {@code (x | g)}: each level of a factor has its own coefficients of some
 * columns, which share a normal law.
 *
 * @param group the factor's name
 * @param codes each row's place among the levels
 * @param names the columns' names
 * @param columns each column's value in every row
 */
public record GroupTerm(
    String group, List<String> levels, int[] codes, List<String> names, double[][] columns) {
  /** The name of one level's coefficient of one column. */
  public String effectName(int level, int column) {
    return "b[" + names.get(column) + " " + group + ":" + levels.get(level) + "]";
  }
}
