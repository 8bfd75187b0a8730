package io.driftbound.standard.workbook.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an Excel workbook. A row's line is its number in the sheet. */
public final class Workbook {
  private final DataSource source;
  private final byte[] text;
  private final String choice;

  private Workbook(DataSource source, byte[] text, String choice) {
    this.source = source;
    this.text = text;
    this.choice = choice;
  }

  /** Reads the sheet that a source names, or else the first that shows any cells. */
  public static Workbook read(DataSource source, Path file) {
    try {
      Archive archive = Archive.inspect(file, source);
      if (!archive.unusual()) {
        return read(source, file, archive);
      }
      Path copy = Files.createTempFile("driftbound", ".xlsx");
      try {
        archive.rewrite(copy);
        return read(source, copy, archive);
      } finally {
        Files.delete(copy);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) { // The library has no one exception for bad XML.
      throw new InputException(
          "Cannot read %s: the workbook is cut short or damaged%s. Save it again, as .xlsx or CSV."
              .formatted(source, e instanceof ZipException ? " (" + e.getMessage() + ")" : ""),
          e);
    }
  }

  private static Workbook read(DataSource source, Path file, Archive archive) throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(archive.styled(), false))) {
      List<Sheet> all = book.getSheets().toList();
      List<Sheet> shown =
          all.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
      List<Sheet> candidates =
          source.sheet().map(name -> List.of(named(name, all, source))).orElse(shown);
      for (Sheet sheet : candidates) {
        Grid grid = grid(sheet, new CellText(book.isDate1904()), archive.limit(), source);
        if (!grid.isEmpty()) {
          List<Sheet> others = candidates.subList(candidates.indexOf(sheet) + 1, candidates.size());
          return new Workbook(source, grid.text(), choice(source, sheet, others));
        }
      }
      throw new InputException(
          "In %s, there are no cells in %s. Its sheets are %s."
              .formatted(source, Words.list(names(candidates)), Words.list(names(all))));
    }
  }

  private static Grid grid(Sheet sheet, CellText cellText, long limit, DataSource source)
      throws IOException {
    Grid grid = new Grid(cellText);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row -> {
            grid.add(row);
            if (grid.size() > limit) {
              throw Archive.tooLarge(source, limit);
            }
          });
    }
    return grid;
  }

  private static List<String> names(List<Sheet> sheets) {
    return sheets.stream().map(Sheet::getName).toList();
  }

  /** As in Excel, case does not matter. */
  private static Sheet named(String name, List<Sheet> sheets, DataSource source) {
    return Stream.concat(
            sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip())),
            sheets.stream().filter(sheet -> Integer.toString(sheet.getIndex() + 1).equals(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no sheet '%s'. %s"
                        .formatted(source, name, Words.suggestion(name, names(sheets)))));
  }

  private static String choice(DataSource source, Sheet sheet, List<Sheet> others) {
    return others.isEmpty()
        ? ""
        : ("In %s, the sheet '%s' was read, and not %s. Choose with "
                + Argument.SHEET
                + ", or for "
                + Argument.DRAWS
                + " with "
                + Argument.DRAWS_SHEET
                + ".")
            .formatted(source, sheet.getName(), Words.list(names(others)));
  }

  /** The sheet as a table. An error says which sheet it is, if another might have been meant. */
  public CsvInput open(Function<List<String>, Set<String>> wanted) {
    try {
      return CsvInput.ofSheet(source, new ByteArrayInputStream(text), text.length, wanted);
    } catch (InputException e) {
      throw new InputException((e.getMessage() + " " + choice).strip(), e);
    }
  }

  /** Which sheet was read, if another might have been meant. */
  public List<String> warnings() {
    return choice.isEmpty() ? List.of() : List.of(choice);
  }

  /** Refuses formulas that were never calculated, among the cells that were kept. */
  public void requireValues(List<String> names, List<CellBlock> blocks) {
    for (CellBlock block : blocks) {
      for (int j = 0; j < names.size(); j++) {
        int row = Arrays.asList(block.columns().get(j).texts()).indexOf(Grid.UNCALCULATED);
        if (row >= 0) {
          throw new InputException(
              ("In %s, column '%s' has a formula with no stored value on line %d. Open the workbook"
                      + " in a spreadsheet, and save it again.")
                  .formatted(source, names.get(j), block.lines()[row]));
        }
      }
    }
  }
}
