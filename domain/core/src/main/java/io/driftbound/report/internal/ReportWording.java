package io.driftbound.report.internal;

import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Words the remedies in a report's sentences, tables and data. Keys and plots hold only labels. */
record ReportWording(Wording wording) {
  Report of(Report draft) {
    return new Report(
        wording.finish(draft.title()),
        draft.blocks().stream().map(this::block).toList(),
        fields(draft.data()),
        table(draft.table()));
  }

  private Block block(Block block) {
    if (block instanceof Block.Paragraph paragraph) {
      return new Block.Paragraph(wording.finish(paragraph.text()));
    }
    if (block instanceof Block.Heading heading) {
      return new Block.Heading(wording.finish(heading.text()));
    }
    if (block instanceof Block.Code code) {
      return new Block.Code(wording.finish(code.text()));
    }
    return block instanceof Block.Table table ? table(table) : block;
  }

  private Block.Table table(Block.Table table) {
    return new Block.Table(
        wording.finish(table.header()), view(table.rows(), row -> view(row, this::datum)));
  }

  private Datum.Fields fields(Datum.Fields fields) {
    Map<String, Datum> worded = new LinkedHashMap<>();
    fields.values().forEach((key, value) -> worded.put(key, datum(value)));
    return new Datum.Fields(Collections.unmodifiableMap(worded));
  }

  private Datum datum(Datum datum) {
    if (datum instanceof Datum.Text text) {
      return Datum.of(wording.finish(text.value()));
    }
    if (datum instanceof Datum.Items items) {
      return new Datum.Items(view(items.values(), this::datum));
    }
    return datum instanceof Datum.Fields fields ? fields(fields) : datum;
  }

  /** A list of draws is made as it is written, and a copy would hold it whole. */
  private static <T> List<T> view(List<T> items, UnaryOperator<T> change) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return change.apply(items.get(index));
      }

      @Override
      public int size() {
        return items.size();
      }
    };
  }
}
