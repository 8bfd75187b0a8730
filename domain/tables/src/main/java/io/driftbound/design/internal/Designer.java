package io.driftbound.design.internal;

import io.driftbound.design.Model;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Bar;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Terms;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.prior.internal.Priors;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a model's table and builds its design. */
public final class Designer {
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
    List<PriorStatement> statements = model.priorsOn().stream().map(PriorStatement::parse).toList();
    List<String> reserved =
        Stream.concat(model.weights().stream(), model.extraColumns().stream()).toList();
    List<String> header = new ArrayList<>();
    DataTable table =
        engine.read(
            model.data(),
            names -> {
              header.addAll(names);
              Set<String> used = new HashSet<>(formula.terms(names, reserved).used());
              used.addAll(reserved);
              return used;
            },
            progress);
    try (Blocks<CellBlock> cells = table.blocks()) {
      Terms terms = formula.terms(header, reserved);
      requireGroupsFit(model, terms, cells);
      Frame frame = Frame.of(table);
      requireRows(table, frame);
      return design(
          model, statements, terms, table, SummaryPass.resolve(frame, terms.computed(), cells));
    }
  }

  private Design design(
      Model model, List<PriorStatement> statements, Terms terms, DataTable table, Frame frame) {
    Family family = model.family().orElse(Family.logistic());
    Selection selection = selection(model, terms, table, frame);
    Optional<Factor> outcome = Response.factor(terms.response(), family, frame);
    List<Factor> factors =
        Stream.concat(Stream.of(terms), terms.bars().stream().map(Bar::columns))
            .flatMap(part -> part.variables().stream())
            .distinct()
            .flatMap(term -> Factor.of(term, frame).stream())
            .toList();
    LevelPass levels =
        table
            .blocks()
            .run(
                new LevelPass(
                    selection, Stream.concat(outcome.stream(), factors.stream()).toList()));
    requireKeptRows(levels, selection);
    Response response =
        outcome
            .<Response>map(factor -> new Response.Binary(levels.coding(factor)))
            .orElseGet(() -> Response.numeric(terms.response(), family));
    Map<Syntax, Coding> codings = new LinkedHashMap<>();
    factors.forEach(factor -> codings.put(factor.written(), levels.coding(factor)));
    ModelMatrix matrix = new ModelMatrix(terms, codings, levels.kept());
    List<String> warnings = new ArrayList<>(table.warnings());
    codings.values().forEach(coding -> coding.warning().ifPresent(warnings::add));
    List<GroupTerm> groups =
        terms.bars().isEmpty()
            ? List.of()
            : GroupReader.read(
                terms.bars(), selection, codings, levels.kept(), table.blocks(), warnings);
    Encoder encoder =
        new Encoder(selection, matrix, response, terms.offsets(), model.extraColumns());
    try (Blocks<Encoder.Encoded> raw = table.blocks().convert(encoder)) {
      ScalePass moments = raw.run(new ScalePass(matrix.names().size(), true));
      requireVariation(terms.response(), family, moments, levels.kept());
      if (model.prior() instanceof Prior.Rstanarm && model.weights().isPresent()) {
        moments = raw.run(new ScalePass(matrix.names().size(), false));
      }
      Standardisation standard =
          Standardisation.of(moments, matrix, terms.intercept(), model.prior());
      List<String> names = Arrays.stream(standard.kept()).mapToObj(matrix.names()::get).toList();
      List<String> empty = matrix.names().stream().filter(name -> !names.contains(name)).toList();
      if (!empty.isEmpty()) {
        warnings.add(
            "Interactions that are 0 in every row are left out: " + Words.list(empty) + ".");
      }
      Priors priors =
          new ChosenPriors(statements, standard, names, family, !groups.isEmpty())
              .over(
                  DefaultPriors.of(model.prior(), family, moments, raw),
                  model.prior() instanceof Prior.Rstanarm);
      return new Design(
          new Glm(
              raw.convert(standard),
              levels.kept(),
              new Likelihood(family, kernel),
              GaussianPrior.near(priors.coefficients())),
          standard.toOriginal(),
          names,
          levels.dropped(),
          table.sha256(),
          List.copyOf(warnings),
          priors,
          groups,
          new Design.Response(moments.response().sd(), moments.response().rootMeanSquareAbout(0)));
    }
  }

  private static void requireGroupsFit(Model model, Terms terms, Blocks<CellBlock> cells) {
    if (model.effects() && terms.bars().isEmpty()) {
      throw new InputException(
          "--effects reports each group's own effects, but the formula has no group term such as (1"
              + " | g).");
    }
    if (!terms.bars().isEmpty() && cells.inMemory().isEmpty()) {
      throw new InputException(
          "Group terms need the local engine, and not Spark, since they factorise a sparse matrix"
              + " over all the rows thousands of times.");
    }
  }

  private static Selection selection(Model model, Terms terms, DataTable table, Frame frame) {
    Set<String> needed = new HashSet<>(terms.used());
    model.weights().ifPresent(needed::add);
    return new Selection(
        frame,
        table.names().stream()
            .filter(name -> needed.contains(name) && frame.census(name).missingCells() > 0)
            .toList(),
        model.weights().orElse(null));
  }

  private static void requireRows(DataTable table, Frame frame) {
    if (table.names().isEmpty()) {
      throw new InputException(Formula.SUBJECT + " uses no column of the data.");
    }
    if (frame.census(table.names().get(0)).cells() == 0) {
      throw new InputException("There are no rows under the header of " + table.source() + ".");
    }
  }

  private static void requireKeptRows(LevelPass levels, Selection selection) {
    if (levels.kept() > 0) {
      return;
    }
    if (levels.dropped() == 0) {
      throw new InputException("Every weight in '" + selection.weights() + "' is 0.");
    }
    Function<String, Long> gaps = name -> selection.frame().census(name).missingCells();
    String worst = Collections.max(selection.gappy(), Comparator.comparing(gaps));
    throw new InputException(
        "No row is left once those with a missing cell are dropped. Column '"
            + worst
            + "' is missing in "
            + Words.count(gaps.apply(worst))
            + " rows. Remove it from the formula.");
  }

  private static void requireVariation(
      Syntax written, Family family, ScalePass moments, long rows) {
    Moments response = moments.response();
    if (family.response() == Family.Response.BINOMIAL) {
      if (!(moments.successRate() > 0 && moments.successRate() < 1)) {
        throw Response.oneValued(written, moments.successRate() > 0 ? "success" : "failure");
      }
    } else {
      Standardisation.requireModerate(written.source(), response);
      if (response.isConstant()) {
        throw Response.oneValued(written, Words.number(response.mean()));
      }
    }
    if (rows > 1 && !(response.count() > 1 + 1e-9)) {
      throw new InputException(
          "The weights sum to "
              + Words.rounded(response.count(), 4)
              + ", but --weights counts the repeats of each row. Scale them to the sample's size.");
    }
  }
}
