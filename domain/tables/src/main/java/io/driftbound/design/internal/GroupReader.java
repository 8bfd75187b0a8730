package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.formula.internal.Bar;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.table.CellBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads the columns and the grouping factors of a formula's group terms, into this process. */
record GroupReader(Selection selection, List<ModelMatrix> matrices, List<Syntax> variables)
    implements BlockMap<CellBlock, GroupReader.Piece> {
  /** From here on, whole numbers that differ in a file can be one double. */
  private static final double LARGEST_ID = 0x1p53;

  /** One block's columns for each term, and its levels for each grouping variable. */
  record Piece(List<double[][]> columns, List<Rows.Indexed> levels) implements Serializable {}

  /** A factor with any number of levels. */
  private record Grouping(List<String> labels, int[] codes) {}

  /**
   * The terms on the rows that are kept.
   *
   * @param warnings takes what the user should know about how they were read
   */
  static List<GroupTerm> read(
      List<Bar> bars,
      Selection selection,
      Map<Syntax, Coding> codings,
      long rows,
      Blocks<CellBlock> cells,
      List<String> warnings) {
    List<ModelMatrix> matrices =
        bars.stream()
            .map(bar -> new ModelMatrix(bar.columns(), codings, selection.frame(), rows))
            .toList();
    List<Syntax> written = bars.stream().flatMap(bar -> bar.by().stream()).distinct().toList();
    List<Syntax> sources = written.stream().map(Bar::source).toList();
    try (Blocks<Piece> blocks = cells.map(new GroupReader(selection, matrices, sources))) {
      List<Piece> pieces = blocks.inMemory().orElseThrow();
      List<Grouping> groupings =
          IntStream.range(0, written.size())
              .mapToObj(v -> grouping(pieces, v, written.get(v), selection.frame(), warnings))
              .toList();
      List<GroupTerm> terms = new ArrayList<>();
      for (Bar bar : bars) {
        Grouping grouping =
            bar.by().stream()
                .map(by -> groupings.get(written.indexOf(by)))
                .reduce(GroupReader::crossed)
                .orElseThrow();
        List<String> names = matrices.get(terms.size()).names();
        terms.add(
            checked(
                new GroupTerm(
                    bar.group(),
                    grouping.labels(),
                    grouping.codes(),
                    names,
                    columns(pieces, terms.size(), names.size())),
                terms));
      }
      return List.copyOf(terms);
    }
  }

  @Override
  public Piece apply(CellBlock block) {
    Rows rows = selection.keep(block, selection.complete(block));
    return new Piece(
        matrices.stream().map(matrix -> matrix.values(rows)).toList(),
        variables.stream().map(rows::levels).toList());
  }

  private static double[][] columns(List<Piece> pieces, int term, int width) {
    return IntStream.range(0, width)
        .mapToObj(
            c ->
                Vectors.concatenated(
                    pieces.stream().map(piece -> piece.columns().get(term)[c]).toList()))
        .toArray(double[][]::new);
  }

  private static Grouping grouping(
      List<Piece> pieces, int variable, Syntax written, ModelFrame frame, List<String> warnings) {
    List<Rows.Indexed> found = pieces.stream().map(piece -> piece.levels().get(variable)).toList();
    List<Level> levels =
        found.stream().flatMap(block -> block.levels().stream()).distinct().toList();
    if (levels.stream().anyMatch(level -> Math.abs(level.number()) >= LARGEST_ID)) {
      throw new InputException(
          "The groups in '"
              + written.source()
              + "' are numbers too long to tell apart. Put a letter before each.");
    }
    List<Level> sorted = Level.sorted(levels);
    List<String> labels = sorted.stream().map(Level::groupLabel).distinct().toList();
    Map<String, Integer> places = new HashMap<>();
    labels.forEach(label -> places.put(label, places.size()));
    warnings.addAll(LevelWarnings.of(written, labels, frame));
    return new Grouping(
        labels,
        found.stream()
            .flatMapToInt(
                block -> {
                  int[] codes =
                      block.levels().stream()
                          .mapToInt(level -> Objects.requireNonNull(places.get(level.groupLabel())))
                          .toArray();
                  return Arrays.stream(block.places()).map(place -> codes[place]);
                })
            .toArray());
  }

  /** The combinations that occur. */
  private static Grouping crossed(Grouping first, Grouping second) {
    long width = second.labels().size();
    long[] keys = new long[first.codes().length];
    Arrays.setAll(keys, i -> first.codes()[i] * width + second.codes()[i]);
    long[] present = Arrays.stream(keys).sorted().distinct().toArray();
    return new Grouping(
        Arrays.stream(present)
            .mapToObj(
                key ->
                    first.labels().get((int) (key / width))
                        + ":"
                        + second.labels().get((int) (key % width)))
            .toList(),
        Arrays.stream(keys).mapToInt(key -> Arrays.binarySearch(present, key)).toArray());
  }

  private static GroupTerm checked(GroupTerm term, List<GroupTerm> earlier) {
    if (term.levels().size() < 2) {
      throw new InputException(
          "The group '"
              + term.group()
              + "' has only one level, '"
              + term.levels().get(0)
              + "', in the rows used, so its sd cannot be told. Remove that term.");
    }
    for (int c = 0; c < term.names().size(); c++) {
      String name = term.names().get(c);
      if (earlier.stream()
          .anyMatch(other -> other.group().equals(term.group()) && other.names().contains(name))) {
        throw new InputException(
            "Two terms let '"
                + name
                + "' vary by '"
                + term.group()
                + "'. Keep one; (0 + x | "
                + term.group()
                + ") has no intercept.");
      }
      double size = Vectors.norm(term.columns()[c]);
      if (!(size > 1e-70 && size < 1e70)) {
        throw new InputException(
            "Column '"
                + name
                + "' of the term for '"
                + term.group()
                + "' is 0 in every row, or too large or small to fit. Remove or rescale it.");
      }
    }
    return term;
  }
}
