package io.driftbound.design.internal;

import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The distinct values of each column, as far as a limit, among rows with no missing cell. */
final class LevelPass implements RowPass<CellBlock, LevelPass> {
  private static final long serialVersionUID = 1L;
  private static final int MOST_NUMBERS = 3;

  private final List<Set<String>> texts = new ArrayList<>();
  private final List<TreeSet<Double>> numbers = new ArrayList<>();
  private long dropped;

  LevelPass(int columns) {
    for (int j = 0; j < columns; j++) {
      texts.add(new HashSet<>());
      numbers.add(new TreeSet<>());
    }
  }

  /** The rows of a block that have every cell. */
  static int[] completeRows(CellBlock block) {
    boolean[] incomplete = new boolean[block.size()];
    for (Cells cells : block.columns()) {
      for (int i = 0; i < incomplete.length; i++) {
        incomplete[i] |= cells.isMissing(i);
      }
    }
    return IntStream.range(0, incomplete.length).filter(i -> !incomplete[i]).toArray();
  }

  @Override
  public LevelPass fresh() {
    return new LevelPass(texts.size());
  }

  @Override
  public void add(CellBlock block) {
    int[] rows = completeRows(block);
    dropped += block.size() - rows.length;
    for (int j = 0; j < texts.size(); j++) {
      Cells cells = block.columns().get(j);
      if (cells.texts().length == 0 && numbers.get(j).size() >= MOST_NUMBERS) {
        continue;
      }
      for (int i : rows) {
        String text = cells.text(i);
        if (text == null && numbers.get(j).size() < MOST_NUMBERS) {
          numbers.get(j).add(cells.numbers()[i]);
        } else if (text != null && texts.get(j).size() <= Designer.MOST_COEFFICIENTS + 1) {
          texts.get(j).add(text);
        }
      }
    }
  }

  @Override
  public void merge(LevelPass later) {
    dropped += later.dropped;
    for (int j = 0; j < texts.size(); j++) {
      texts.get(j).addAll(later.texts.get(j));
      numbers.get(j).addAll(later.numbers.get(j));
    }
  }

  long dropped() {
    return dropped;
  }

  List<String> levels(int column) {
    return texts.get(column).stream()
        .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.reverseOrder()))
        .toList();
  }

  List<Double> someNumbers(int column) {
    return List.copyOf(numbers.get(column));
  }
}
