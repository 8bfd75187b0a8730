package io.driftbound.groups.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows of a regression with group terms, sorted by the factor with the most effects.
 *
 * <p>The latent vector holds that factor's effects, and then the <em>rest</em>: the other factors'
 * effects and the fixed coefficients. Given the rest, the first factor's levels are independent, so
 * its part of the curvature is block diagonal, and is never held as one matrix.
 */
final class Layout {
  private static final int MOST_OTHER_EFFECTS = 5000;

  private final RowKernel kernel;
  private final RowBlock rows;
  private final List<Grouping> groupings = new ArrayList<>();
  private final int[] order;
  private final int[] rowStarts;
  private final int[][] touched;
  private final int[] touchStarts;
  private final int[] envelope;
  private final double factorisationWork;

  /** Sorts the rows, whose columns are the fixed ones. */
  Layout(List<RowBlock> blocks, List<GroupTerm> terms, RowKernel kernel) {
    List<List<GroupTerm>> factors =
        terms.stream()
            .collect(
                Collectors.groupingBy(GroupTerm::group, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingLong(factor -> -effects(factor)))
            .toList();
    requireRoom(factors);
    GroupTerm largest = factors.get(0).get(0);
    this.kernel = kernel;
    this.rowStarts = new int[largest.levels().size() + 1];
    this.order = order(largest.codes());
    Function<Function<RowBlock, double[]>, double[]> sorted =
        part -> permuted(Vectors.concatenated(blocks.stream().map(part).toList()), order);
    this.rows =
        new RowBlock(
            IntStream.range(0, blocks.get(0).columns().length)
                .mapToObj(j -> sorted.apply(block -> block.columns()[j]))
                .toArray(double[][]::new),
            sorted.apply(RowBlock::response),
            sorted.apply(RowBlock::weight),
            sorted.apply(RowBlock::offset),
            new double[0][],
            new long[order.length]);
    for (List<GroupTerm> factor : factors) {
      groupings.add(
          new Grouping(
              factor,
              Arrays.stream(order).map(i -> factor.get(0).codes()[i]).toArray(),
              columns(factor),
              fixedStart()));
    }
    this.touched =
        IntStream.range(0, rowStarts.length - 1).mapToObj(this::findTouched).toArray(int[][]::new);
    this.touchStarts = new int[touched.length + 1];
    this.envelope = IntStream.range(0, restSize()).toArray();
    for (int j = 0; j < touched.length; j++) {
      touchStarts[j + 1] = touchStarts[j] + touched[j].length;
      for (int place : touched[j]) {
        envelope[place] = Math.min(envelope[place], touched[j][0]);
      }
    }
    double width = largest().width();
    this.factorisationWork =
        Skyline.work(envelope)
            + Arrays.stream(touched)
                .mapToDouble(places -> width * (30 + Math.pow(places.length + width, 2) / 2))
                .sum();
  }

  private Layout(Layout same, UnaryOperator<GroupTerm> change) {
    this.kernel = same.kernel;
    this.rows = same.rows;
    this.order = same.order;
    this.rowStarts = same.rowStarts;
    this.touched = same.touched;
    this.touchStarts = same.touchStarts;
    this.envelope = same.envelope;
    this.factorisationWork = same.factorisationWork;
    for (Grouping old : same.groupings) {
      List<GroupTerm> factor = old.terms().stream().map(change).toList();
      groupings.add(
          factor.equals(old.terms())
              ? old
              : new Grouping(factor, old.codes(), columns(factor), old.start()));
    }
  }

  /** The same rows and places, with other values in the terms' columns. */
  Layout withTerms(UnaryOperator<GroupTerm> change) {
    return new Layout(this, change);
  }

  private double[][] columns(List<GroupTerm> factor) {
    return factor.stream()
        .flatMap(term -> Arrays.stream(term.columns()))
        .map(column -> permuted(column, order))
        .toArray(double[][]::new);
  }

  private static long effects(List<GroupTerm> factor) {
    return factor.stream()
        .mapToLong(term -> (long) term.levels().size() * term.names().size())
        .sum();
  }

  private static void requireRoom(List<List<GroupTerm>> factors) {
    long others = factors.stream().skip(1).mapToLong(Layout::effects).sum();
    if (others > MOST_OTHER_EFFECTS) {
      throw new InputException(
          "There are too many crossed effects: "
              + Words.count(others)
              + " for "
              + Words.list(factors.stream().skip(1).map(factor -> factor.get(0).group()).toList())
              + ", where the limit outside the largest term is "
              + Words.count(MOST_OTHER_EFFECTS)
              + ". Remove a term, or merge levels.");
    }
  }

  /** A counting sort, which also finds where each level's rows start. */
  private int[] order(int[] codes) {
    for (int code : codes) {
      rowStarts[code + 1]++;
    }
    for (int j = 1; j < rowStarts.length; j++) {
      rowStarts[j] += rowStarts[j - 1];
    }
    int[] next = rowStarts.clone();
    int[] order = new int[codes.length];
    for (int i = 0; i < codes.length; i++) {
      order[next[codes[i]]++] = i;
    }
    return order;
  }

  private static double[] permuted(double[] values, int[] order) {
    return Vectors.of(order.length, i -> values[order[i]]);
  }

  private int[] findTouched(int level) {
    IntStream.Builder places = IntStream.builder();
    for (Grouping other : others()) {
      Arrays.stream(other.codes(), rowStarts[level], rowStarts[level + 1])
          .sorted()
          .distinct()
          .map(code -> other.start() - restStart() + code * other.width())
          .forEach(first -> IntStream.range(first, first + other.width()).forEach(places));
    }
    IntStream.range(fixedStart() - restStart(), restSize()).forEach(places);
    return places.build().toArray();
  }

  RowKernel kernel() {
    return kernel;
  }

  RowBlock rows() {
    return rows;
  }

  /** The factors, the largest first. */
  List<Grouping> groupings() {
    return groupings;
  }

  /** The factor that a term belongs to. */
  Grouping groupingOf(GroupTerm term) {
    return groupings.stream().filter(one -> one.terms().contains(term)).findAny().orElseThrow();
  }

  Grouping largest() {
    return groupings.get(0);
  }

  List<Grouping> others() {
    return groupings.subList(1, groupings.size());
  }

  /** The first row of one of the largest factor's levels. */
  int rowStart(int level) {
    return rowStarts[level];
  }

  /** The places in the rest that share a row with one of those levels, ascending. */
  int[] touched(int level) {
    return touched[level];
  }

  /** How many such places the levels before this one have in all. */
  int touchStart(int level) {
    return touchStarts[level];
  }

  /** For each row of the rest's curvature, the first column that can be other than 0. */
  int[] envelope() {
    return envelope;
  }

  int restStart() {
    return largest().size();
  }

  int restSize() {
    return size() - restStart();
  }

  int fixedStart() {
    int effects = 0;
    for (Grouping grouping : groupings) {
      effects += grouping.size();
    }
    return effects;
  }

  int fixedSize() {
    return rows.columns().length;
  }

  /** The length of the latent vector. */
  int size() {
    return fixedStart() + fixedSize();
  }

  /** The fixed coefficients, which end the latent vector or any tail of it. */
  double[] fixed(double[] tail) {
    return Arrays.copyOfRange(tail, tail.length - fixedSize(), tail.length);
  }

  /** Each row's linear predictor, without its offset. */
  double[] predict(double[] latent) {
    double[][] t = new double[1][rows.size()];
    kernel.combine(rows.columns(), new double[][] {fixed(latent)}, rows.size(), t);
    groupings.forEach(grouping -> grouping.addPredictions(latent, t[0]));
    return t[0];
  }

  /** The transpose of that map, applied to a value for each row. */
  double[] sums(double[] values) {
    double[][] fixed = new double[1][fixedSize()];
    kernel.addProducts(new double[][] {values}, rows.columns(), rows.size(), fixed);
    double[] sums = new double[size()];
    System.arraycopy(fixed[0], 0, sums, fixedStart(), fixedSize());
    groupings.forEach(grouping -> grouping.addSums(values, sums));
    return sums;
  }

  /** About how many multiplications one factorisation takes. */
  double factorisationWork() {
    return factorisationWork;
  }
}
