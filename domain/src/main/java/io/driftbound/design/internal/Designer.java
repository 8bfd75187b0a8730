package io.driftbound.design.internal;

import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.table.DataTable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a model's table and builds its design. */
public final class Designer {
  static final int MOST_COEFFICIENTS = 500;

  private final Engine engine;
  private final RowKernel kernel;
  private final Progress progress;

  /** A designer that works on the given back ends. */
  public Designer(Engine engine, RowKernel kernel, Progress progress) {
    this.engine = engine;
    this.kernel = kernel;
    this.progress = progress;
  }

  /** The model's design. The caller closes its rows. */
  public Design design(Model model) {
    Formula formula = Formula.parse(model.formula());
    DataTable table = engine.read(model.data(), header -> used(formula, header), progress);
    LevelPass levels = table.blocks().run(new LevelPass(table.names().size()));
    Map<String, Encoder.Column> columns = columns(formula, table.names(), levels);
    List<String> names = List.copyOf(columns.keySet());
    Family family = model.family().orElse(Family.logistic());
    Encoder.Column response =
        response(table.names().indexOf(formula.response()), formula.response(), levels, family);
    Blocks<RowBlock> raw =
        table
            .blocks()
            .convert(
                new Encoder(
                    List.copyOf(columns.values()),
                    response,
                    formula.response(),
                    family.response() == Family.Response.COUNT));
    ScalePass moments = raw.run(new ScalePass(names.size()));
    Standardisation standardisation = Standardisation.of(moments, names, formula.intercept());
    Glm glm =
        new Glm(
            raw.convert(standardisation),
            moments.count(),
            new Likelihood(family, kernel),
            standardisation.express(model.prior(), family, moments));
    return new Design(
        glm,
        standardisation.toOriginal(),
        names,
        levels.dropped(),
        table.sha256(),
        table.warnings());
  }

  private static Set<String> used(Formula formula, List<String> header) {
    Set<String> used = new LinkedHashSet<>(formula.predictors(header));
    used.add(formula.response());
    for (String name : used) {
      if (!header.contains(name)) {
        throw new InputException(
            "The data have no column '" + name + "'. " + Words.suggestion(name, header));
      }
    }
    return used;
  }

  private static Map<String, Encoder.Column> columns(
      Formula formula, List<String> header, LevelPass found) {
    Map<String, Encoder.Column> columns = new LinkedHashMap<>();
    boolean spansConstant = formula.intercept();
    if (formula.intercept()) {
      columns.put("(Intercept)", Encoder.ones());
    }
    for (String name : formula.predictors(header)) {
      int column = header.indexOf(name);
      List<String> levels = found.levels(column);
      if (levels.isEmpty()) {
        columns.put(name, Encoder.numeric(column));
      } else if (!found.someNumbers(column).isEmpty()) {
        throw new InputException(
            "Column '" + name + "' mixes numbers with text such as '" + levels.get(0) + "'.");
      } else {
        levels.stream()
            .skip(spansConstant ? 1 : 0)
            .forEach(level -> columns.put(name + level, Encoder.indicator(column, level)));
        spansConstant = true;
      }
      if (columns.size() > MOST_COEFFICIENTS) {
        throw new InputException(
            "Column '" + name + "' takes the model past " + MOST_COEFFICIENTS + " coefficients.");
      }
    }
    if (columns.isEmpty()) {
      throw new InputException("--formula leaves no coefficient to fit.");
    }
    return columns;
  }

  private static Encoder.Column response(int column, String name, LevelPass found, Family family) {
    List<String> levels = found.levels(column);
    List<Double> numbers = found.someNumbers(column);
    if (levels.size() + numbers.size() < 2) {
      throw new InputException("The response '" + name + "' takes fewer than two values.");
    }
    if (family.response() != Family.Response.BINOMIAL && levels.isEmpty()) {
      return Encoder.numeric(column);
    }
    if (family.response() != Family.Response.BINOMIAL
        || levels.size() + numbers.size() != 2
        || levels.size() == 1) {
      throw new InputException(
          "The response '"
              + name
              + "' does not suit the "
              + family.name()
              + " family. Choose another --family.");
    }
    return levels.isEmpty()
        ? Encoder.indicator(column, numbers.get(1))
        : Encoder.indicator(column, levels.get(1));
  }
}
