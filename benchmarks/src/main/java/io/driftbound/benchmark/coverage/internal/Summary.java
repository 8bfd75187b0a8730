package io.driftbound.benchmark.coverage.internal;

import static io.driftbound.benchmark.coverage.internal.Markdown.cells;
import static io.driftbound.benchmark.coverage.internal.Markdown.framed;
import static io.driftbound.benchmark.coverage.internal.Markdown.number;

import io.driftbound.benchmark.oracle.internal.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A run's results as Markdown. */
final class Summary {
  private static final String COLUMNS =
      " | Problems | Proved: misses | Estimated: misses | Lower: misses | Unreliable: misses |"
          + " Absent: proved, estimated | Proved/truth: median, worst | Estimated/truth: median,"
          + " worst |";

  private Summary() {}

  static List<String> lines(List<Outcome> outcomes) {
    Group all = Group.of(outcomes);
    List<String> lines = new ArrayList<>(table("Problems", List.of(all)));
    all.divisions().forEach((heading, groups) -> lines.addAll(table(heading, groups)));
    lines.addAll(
        table(
            "Distance",
            Stream.of(Figure.values())
                .map(figure -> new Group(figure.toString(), all.only(figure).members()))
                .toList()));
    lines.addAll(tightness("default draws", all.onALine().withDefaultDraws()));
    lines.addAll(tightness("any draws", all.onALine()));
    outcomes.forEach(outcome -> lines.addAll(trouble(outcome)));
    return lines;
  }

  private static List<String> table(String heading, List<Group> groups) {
    return framed("| " + heading + COLUMNS, groups.stream().map(Summary::row));
  }

  private static String row(Group group) {
    Score proved = group.score(End.Side.PROVED);
    Score estimated = group.score(End.Side.ESTIMATED);
    return cells(
        group.name(),
        Integer.toString(group.size()),
        misses(proved),
        misses(estimated),
        misses(group.score(End.Side.LOWER)),
        misses(group.disowned()),
        proved.absent() + ", " + estimated.absent(),
        number(proved.median()) + ", " + number(proved.greatest()),
        number(estimated.median()) + ", " + number(estimated.greatest()));
  }

  /** The median of each end over the true whitened W1, in one dimension. */
  private static List<String> tightness(String draws, Group line) {
    return framed(
        "| Whitened W1, one coefficient, "
            + draws
            + " | Problems | Lower/truth | Estimated/truth | Proved/truth |",
        Stream.concat(Stream.of(line), line.by(one -> one.problem().method()).stream())
            .map(
                group ->
                    cells(
                        group.name(),
                        Integer.toString(group.size()),
                        number(group.score(End.Side.LOWER).median()),
                        number(group.score(End.Side.ESTIMATED).median()),
                        number(group.score(End.Side.PROVED).median()))));
  }

  /** A line for a problem that was skipped, or one for the first miss on each side. */
  static List<String> trouble(Outcome outcome) {
    if (outcome instanceof Outcome.Skipped skipped) {
      return List.of(skipped.cause() + " " + outcome.problem() + ": " + skipped.reason());
    }
    Outcome.Judged judged = (Outcome.Judged) outcome;
    List<String> lines = new ArrayList<>();
    for (End.Side side : End.Side.values()) {
      List<End> missed = judged.on(side).filter(End::misses).toList();
      if (!missed.isEmpty()) {
        String label = judged.reliable() || side == End.Side.PROVED ? "MISS " : "UNRELIABLE ";
        lines.add(
            label
                + outcome.problem()
                + " "
                + missed.get(0)
                + (missed.size() > 1 ? "; and " + (missed.size() - 1) + " more" : ""));
      }
    }
    return lines;
  }

  private static String misses(Score score) {
    return score.misses() + "/" + score.present();
  }
}
