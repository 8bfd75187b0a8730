package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.internal.Words;
import io.driftbound.table.CellBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** An operation that may need more than arithmetic: {@code %in%}, or a comparison with a text. */
record TextComparison(ModelFrame frame, Syntax.Operation operation) {
  /** Its truth in each row of a block, unless it is only arithmetic. */
  Optional<DoubleUnaryOperator> on(CellBlock block) {
    List<Syntax> operands = operation.operands();
    if (operation.operators().equals(List.of("%in%"))) {
      return Optional.of(membership(operands.get(0), operands.get(1), block));
    }
    int quoted = operands.get(0) instanceof Syntax.Quoted ? 0 : 1;
    if (operands.size() > 2 || !(operands.get(quoted) instanceof Syntax.Quoted)) {
      return Optional.empty();
    }
    Syntax tested = operands.get(1 - quoted);
    if (tested.bare().calls("as.Date")) {
      List<Syntax> dates = new ArrayList<>(operands);
      dates.set(quoted, new Syntax.Call("", "as.Date", List.of(dates.get(quoted)), List.of("")));
      return Optional.of(frame.compile(new Syntax.Operation(dates, operation.operators()), block));
    }
    return Set.of("==", "!=").containsAll(operation.operators())
        ? Optional.of(membership(tested, operands.get(quoted), block))
        : Optional.empty();
  }

  /** As in R, {@code %in%} always has an answer, whereas equality with a missing value has none. */
  private DoubleUnaryOperator membership(Syntax tested, Syntax choices, CellBlock block) {
    boolean truth =
        frame.textColumn(tested).filter(name -> frame.census(name).holdsTruth()).isPresent();
    Function<Level, String> key =
        level ->
            truth && level.text() != null
                ? Words.number(Truth.value(level.label()))
                : level.label();
    List<Level> listed = new Constants(frame).levels(choices);
    Level missing = Level.of(Double.NaN);
    Set<String> members =
        listed.stream()
            .filter(level -> !level.equals(missing))
            .map(key)
            .collect(Collectors.toSet());
    String operator = operation.operators().get(0);
    double ifMissing = !operator.equals("%in%") ? Double.NaN : listed.contains(missing) ? 1 : 0;
    IntFunction<Optional<Level>> levels = frame.levels(tested, block);
    return row ->
        levels
            .apply((int) row)
            .map(level -> members.contains(key.apply(level)) != operator.equals("!=") ? 1.0 : 0)
            .orElse(ifMissing);
  }
}
