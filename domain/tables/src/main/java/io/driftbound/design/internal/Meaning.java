package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.table.CellBlock;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a call stands for, once the whole columns on which it depends have been seen. */
sealed interface Meaning extends Serializable {

  /** Numbers that are the same in every row, such as a mean or some quantiles. */
  record Fixed(double... values) implements Meaning {}

  /** The call's first argument, less a centre and times a slope. */
  record Scaled(double centre, double slope) implements Meaning {}

  /** The place of each row's category, counted from 1. */
  record Codes(Categories categories) implements Meaning {}

  /**
   * A factor.
   *
   * @param labels its levels in order, before any row is dropped
   * @param ordered whether it gets polynomial contrasts
   * @param reference the first level, if the user chose it
   */
  record Categories(List<String> labels, Coder coder, boolean ordered, @Nullable String reference)
      implements Meaning {
    Categories(List<String> labels, Coder coder, boolean ordered) {
      this(labels, coder, ordered, null);
    }
  }

  /** Finds each row's category. */
  @FunctionalInterface
  interface Coder extends Serializable {
    /** From a row of the block to its level's place, or to −1 if it has none. */
    IntUnaryOperator on(CellBlock block);
  }

  /**
   * Several columns that are functions of the same arguments.
   *
   * @param suffixes what follows the call in each column's name
   */
  record Basis(List<Syntax> arguments, List<String> suffixes, Curves curves) implements Meaning {
    /** So many functions of one argument, numbered from 1. */
    static Basis numbered(Syntax argument, int count, Curves curves) {
      return new Basis(
          List.of(argument),
          IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList(),
          curves);
    }
  }

  /** The functions of a basis. */
  @FunctionalInterface
  interface Curves extends Serializable {
    double[] at(double[] arguments);
  }
}
