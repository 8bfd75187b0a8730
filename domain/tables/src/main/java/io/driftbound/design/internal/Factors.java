package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** R's {@code factor}, {@code ordered}, {@code relevel} and {@code interaction}. */
record Factors(Resolver resolver) {
  /** Far more than can be fitted, since most may go with the rows that are dropped. */
  private static final int MOST_LEVELS = 20 * Formula.MOST_COEFFICIENTS;

  Meaning.Categories factor(Syntax.Call call) {
    CallArguments arguments =
        call.function().startsWith("as.")
            ? CallArguments.of(call)
            : CallArguments.of(call, "levels", "labels", "ordered");
    Constants constants = resolver.constants();
    Meaning.Categories found =
        call.function().startsWith("as.") ? asFactor(arguments.first()) : found(arguments.first());
    List<String> levels = arguments.get("levels").map(constants::labels).orElse(found.labels());
    Set<String> listed = new HashSet<>(levels);
    List<String> unlisted = found.labels().stream().filter(one -> !listed.contains(one)).toList();
    if (!unlisted.isEmpty()) {
      throw new InputException(
          call.source()
              + " leaves out "
              + Words.list(unlisted)
              + ". List every level, or make those cells missing "
              + (resolver.frame().hasDeclaredLevels(call)
                  ? "in the data frame"
                  : "with " + Argument.NA)
              + ".");
    }
    List<String> labels =
        arguments.get("labels").map(given -> labels(arguments, given, levels)).orElse(levels);
    return renamed(
        found,
        found.labels().stream().map(level -> labels.get(levels.indexOf(level))).toList(),
        labels.stream().distinct().toList(),
        call.function().endsWith("ordered")
            || constants.flag(arguments, "ordered", found.ordered()),
        found.reference());
  }

  /** A label for each level. As in R, a single one is numbered. */
  private List<String> labels(CallArguments arguments, Syntax given, List<String> levels) {
    List<String> labels = resolver.constants().labels(given);
    if (labels.size() == levels.size()) {
      return labels;
    } else if (labels.size() == 1) {
      return IntStream.rangeClosed(1, levels.size()).mapToObj(i -> labels.get(0) + i).toList();
    }
    throw arguments.fault("it needs one label for each of the levels " + Words.list(levels));
  }

  Meaning.Categories relevelled(Syntax.Call call) {
    CallArguments arguments = CallArguments.of(call, "ref");
    Meaning.Categories inner = asFactor(arguments.first());
    String first =
        arguments
            .get("ref")
            .flatMap(given -> reference(given, inner.labels()))
            .orElseThrow(
                () ->
                    new InputException(
                        "%s needs as its ref one of %s, in quotes."
                            .formatted(call.source(), Words.list(inner.labels()))));
    return renamed(
        inner,
        inner.labels(),
        Stream.concat(Stream.of(first), inner.labels().stream()).distinct().toList(),
        false,
        first);
  }

  /** As in R, a number is a level's position and a text is its label. */
  private static Optional<String> reference(Syntax given, List<String> labels) {
    if (given instanceof Syntax.Literal place
        && place.value() >= 1
        && place.value() <= labels.size()) {
      return Optional.of(labels.get((int) place.value() - 1));
    }
    return given instanceof Syntax.Quoted label && labels.contains(label.text())
        ? Optional.of(label.text())
        : Optional.empty();
  }

  /** Every combination of some factors' levels, in which the first factor's change fastest. */
  Meaning.Categories interaction(Syntax.Call call) {
    CallArguments arguments = CallArguments.variadic(call, "drop", "sep", "lex.order");
    String joint = Constants.text(arguments, "sep").orElse(".");
    boolean lexical = resolver.constants().flag(arguments, "lex.order", false);
    Meaning.Categories all =
        CallArguments.unnamed(call).stream()
            .map(this::asFactor)
            .reduce((first, second) -> crossed(call, first, second, joint, lexical))
            .orElseThrow();
    Meaning.Categories merged =
        renamed(all, all.labels(), all.labels().stream().distinct().toList(), false, null);
    return resolver.constants().flag(arguments, "drop", false)
        ? found(call, resolver.frame().with(call, merged))
        : merged;
  }

  private static Meaning.Categories crossed(
      Syntax call,
      Meaning.Categories first,
      Meaning.Categories second,
      String joint,
      boolean lexical) {
    int firsts = first.labels().size();
    int seconds = second.labels().size();
    if ((long) firsts * seconds > MOST_LEVELS) {
      throw ModelMatrix.tooMany(call, MOST_LEVELS, "");
    }
    IntFunction<String> label =
        place ->
            first.labels().get(lexical ? place / seconds : place % firsts)
                + joint
                + second.labels().get(lexical ? place % seconds : place / firsts);
    return new Meaning.Categories(
        IntStream.range(0, firsts * seconds).mapToObj(label).toList(),
        block -> {
          IntUnaryOperator ofFirst = first.coder().on(block);
          IntUnaryOperator ofSecond = second.coder().on(block);
          return row -> {
            int i = ofFirst.applyAsInt(row);
            int j = ofSecond.applyAsInt(row);
            return i < 0 || j < 0 ? -1 : lexical ? i * seconds + j : j * firsts + i;
          };
        },
        false);
  }

  /**
   * A factor under other labels.
   *
   * @param names the new label of each old level
   * @param labels the new labels in order
   */
  static Meaning.Categories renamed(
      Meaning.Categories old,
      List<String> names,
      List<String> labels,
      boolean ordered,
      @Nullable String reference) {
    int[] places = names.stream().mapToInt(labels::indexOf).toArray();
    Meaning.Coder coder = old.coder();
    return new Meaning.Categories(
        labels,
        block -> coder.on(block).andThen(place -> place < 0 ? -1 : places[place]),
        ordered,
        labels.isEmpty() || !labels.get(0).equals(reference) ? null : reference);
  }

  private Meaning.Categories asFactor(Syntax piece) {
    return resolver.frame().meaning(piece, Meaning.Categories.class).orElseGet(() -> found(piece));
  }

  private Meaning.Categories found(Syntax piece) {
    return found(piece, resolver.frame());
  }

  /** The values that a piece takes in any row, in order. */
  private Meaning.Categories found(Syntax piece, ModelFrame frame) {
    Map<Level, Long> counts = resolver.blocks().run(new ValuePass(frame, piece)).counts();
    if (counts.size() >= MOST_LEVELS) {
      throw ModelMatrix.tooMany(piece, MOST_LEVELS, "");
    }
    Coding coding = Coding.of(piece, counts, false);
    Optional<Meaning.Categories> own = frame.meaning(piece, Meaning.Categories.class);
    return new Meaning.Categories(
        coding.labels(),
        block -> {
          IntFunction<Optional<Level>> levels = frame.levels(piece, block);
          return row -> levels.apply(row).map(coding.codes()::get).orElse(-1);
        },
        own.filter(Meaning.Categories::ordered).isPresent(),
        own.map(Meaning.Categories::reference).orElse(null));
  }

  /** Counts the rows that have each value of a piece, as far as a limit. */
  private record ValuePass(ModelFrame frame, Syntax piece, Map<Level, Long> counts)
      implements RowPass<CellBlock, ValuePass> {
    ValuePass(ModelFrame frame, Syntax piece) {
      this(frame, piece, new HashMap<>());
    }

    @Override
    public ValuePass fresh() {
      return new ValuePass(frame, piece);
    }

    @Override
    public void add(CellBlock block) {
      IntFunction<Optional<Level>> levels = frame.levels(piece, block);
      for (int row = 0; row < block.size(); row++) {
        levels.apply(row).ifPresent(level -> count(level, 1));
      }
    }

    @Override
    public void merge(ValuePass later) {
      later.counts.forEach(this::count);
    }

    private void count(Level level, long rows) {
      if (counts.size() < MOST_LEVELS) {
        counts.merge(level, rows, Long::sum);
      }
    }
  }
}
