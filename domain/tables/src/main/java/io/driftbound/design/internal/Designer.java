package io.driftbound.design.internal;

import io.driftbound.design.Model;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Bar;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Spacing;
import io.driftbound.formula.internal.Terms;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.Priors;
import io.driftbound.progress.Progress;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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
        Stream.concat(model.weights().stream(), model.extraColumns().stream())
            .map(Spacing::plain)
            .toList();
    List<String> header = new ArrayList<>();
    DataTable read =
        engine.read(
            model.data(),
            names -> {
              names.forEach(name -> header.add(Spacing.plain(name)));
              Set<String> used = new HashSet<>(terms(formula, header, reserved).used());
              used.addAll(reserved);
              return names.stream()
                  .filter(name -> used.contains(Spacing.plain(name)))
                  .collect(Collectors.toSet());
            },
            progress);
    try (TidyTable table = new TidyTable(read)) {
      Terms named = terms(formula, header, reserved);
      requireGroupsFit(model, named, table.blocks());
      table.tidy(named.labels());
      List<String> warnings = new ArrayList<>(table.warnings());
      warnings.addAll(formula.warnings());
      RowNumbers.byName(formula.terms(header, reserved))
          .forEach(name -> warnings.add(RowNumbers.warning(name, "had no name of its own")));
      header.removeAll(RowNumbers.byValue(named, table.frame(), table.blocks(), warnings));
      Terms terms = terms(formula, header, reserved);
      ModelFrame frame =
          Resolver.resolve(table.frame(), terms.computed(), table.blocks(), warnings);
      return design(model, statements, terms, table, selection(model, terms, frame), warnings);
    }
  }

  /** A formula's terms, less the columns whose names show that they only number the rows. */
  private static Terms terms(Formula formula, List<String> header, List<String> reserved) {
    Terms all = formula.terms(header, reserved);
    List<String> unnamed = RowNumbers.byName(all);
    return unnamed.isEmpty()
        ? all
        : formula.terms(header, Stream.concat(reserved.stream(), unnamed.stream()).toList());
  }

  private Design design(
      Model model,
      List<PriorStatement> statements,
      Terms terms,
      TidyTable table,
      Selection selection,
      List<String> warnings) {
    Family family = model.family().orElse(Family.logistic());
    ModelFrame frame = selection.frame();
    List<Syntax> factors =
        Stream.concat(Stream.of(terms), terms.bars().stream().map(Bar::columns))
            .flatMap(part -> part.variables().stream())
            .distinct()
            .filter(frame::isFactor)
            .toList();
    Stream<Syntax> outcome =
        Stream.of(terms.response()).filter(one -> Response.hasLevels(one, family));
    LevelPass levels =
        table
            .blocks()
            .run(new LevelPass(selection, Stream.concat(outcome, factors.stream()).toList()));
    requireKeptRows(levels, selection);
    Response response = response(terms.response(), family, levels, selection, warnings);
    Map<Syntax, Coding> codings = new LinkedHashMap<>();
    factors.forEach(factor -> codings.put(factor, levels.coding(factor)));
    ModelMatrix matrix = new ModelMatrix(terms, codings, frame, levels.kept());
    codings.values().forEach(coding -> warnings.addAll(LevelWarnings.ofTerm(coding, frame)));
    List<GroupTerm> groups =
        terms.bars().isEmpty()
            ? List.of()
            : GroupReader.read(
                terms.bars(), selection, codings, levels.kept(), table.blocks(), warnings);
    Encoder encoder =
        new Encoder(
            selection,
            matrix,
            response,
            terms.offsets(),
            model.extraColumns().stream().map(Spacing::plain).toList());
    try (Blocks<Encoder.Encoded> raw = table.blocks().convert(encoder)) {
      ScalePass moments = raw.run(new ScalePass(matrix.names().size(), true));
      requireVariation(terms.response(), family, moments, levels.kept());
      if (response instanceof Response.Proportion) {
        fractionalSuccesses(terms.response(), raw).ifPresent(warnings::add);
      } else if (model.prior() instanceof Prior.Rstanarm && model.weights().isPresent()) {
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
          summary(response, moments.response()));
    }
  }

  private static Design.Response summary(Response response, Moments moments) {
    return new Design.Response(
        moments.sd(),
        moments.rootMeanSquareAbout(0),
        response.success(),
        response instanceof Response.Proportion);
  }

  private static void requireGroupsFit(Model model, Terms terms, Blocks<CellBlock> cells) {
    if (model.effects() && terms.bars().isEmpty()) {
      throw new InputException(
          Argument.EFFECTS
              + " reports each group's own effects, but the formula has no group term such as (1"
              + " | g).");
    }
    if (!terms.bars().isEmpty() && cells.inMemory().isEmpty()) {
      throw new InputException(
          "Group terms need the local engine, and not Spark, since they factorise a sparse matrix"
              + " over all the rows thousands of times.");
    }
  }

  private static Selection selection(Model model, Terms terms, ModelFrame frame) {
    Optional<String> weights = model.weights().map(Spacing::plain);
    return new Selection(
        frame,
        Stream.concat(terms.computed().stream(), weights.map(Syntax.Name::new).stream())
            .distinct()
            .filter(frame::mayBeMissing)
            .toList(),
        weights.orElse(null));
  }

  private static Response response(
      Syntax written, Family family, LevelPass levels, Selection selection, List<String> warnings) {
    if (!Response.hasLevels(written, family)) {
      return Response.numeric(written, family);
    }
    boolean text = selection.frame().isFactor(written);
    Response response = Response.of(levels.coding(written), !text && selection.weights() != null);
    if (response instanceof Response.Binary binary) {
      binary.warning().ifPresent(warnings::add);
      warnings.addAll(LevelWarnings.of(written, binary.coding().labels(), selection.frame()));
    }
    return response;
  }

  /** A warning if some proportion of its trials is not whole, to R's tolerance. */
  private static Optional<String> fractionalSuccesses(Syntax written, Blocks<Encoder.Encoded> raw) {
    try (Blocks<double[]> successes =
        raw.map(
            block ->
                Vectors.of(
                    block.rows().size(),
                    i -> block.rows().response()[i] * block.rows().weight()[i]))) {
      long rows = CountPass.count(successes, count -> Math.abs(count - Math.rint(count)) > 1e-3);
      return rows == 0
          ? Optional.empty()
          : Optional.of(
              ("In %s of the rows, '%s' times the weight is not a whole number of successes, and is"
                      + " fitted as it is. Check that "
                      + Argument.WEIGHTS
                      + " holds the trials.")
                  .formatted(Words.count(rows), written.source()));
    }
  }

  private static void requireKeptRows(LevelPass levels, Selection selection) {
    if (levels.kept() > 0) {
      return;
    }
    if (levels.dropped() == 0) {
      throw new InputException("Every weight in '" + selection.weights() + "' is 0.");
    }
    ModelFrame frame = selection.frame();
    Function<String, Long> gaps = name -> frame.census(name).missingCells();
    throw new InputException(
        "No row is left once those with a missing value are dropped. "
            + selection.gappy().stream()
                .flatMap(variable -> frame.columns(variable).stream())
                .max(Comparator.comparing(gaps))
                .filter(worst -> gaps.apply(worst) > 0)
                .map(
                    worst ->
                        "Column '%s' is missing in %s rows. Remove it from the formula."
                            .formatted(worst, Words.count(gaps.apply(worst))))
                .orElseGet(
                    () ->
                        "Check "
                            + Words.list(selection.gappy().stream().map(Syntax::source).toList())
                            + "."));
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
              + ", but "
              + Argument.WEIGHTS
              + " counts the repeats of each row. Scale them to the sample's size.");
    }
  }
}
