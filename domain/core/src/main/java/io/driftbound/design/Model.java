package io.driftbound.design;

import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.table.DataSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A regression on a table. Start from {@link #of} and change what differs from the defaults. */
public final class Model {
  private final DataSource data;
  private final String formula;
  private @Nullable Family family;
  private Prior prior = new Prior.WeaklyInformative();
  private @Nullable String weights;
  private List<String> extraColumns = List.of();
  private List<String> priorsOn = List.of();
  private boolean effects;

  private Model(DataSource data, String formula) {
    this.data = data;
    this.formula = formula;
  }

  /** A model with the default prior, which is logistic if its response takes two values. */
  public static Model of(DataSource data, String formula) {
    return new Model(data, formula);
  }

  /** As {@link #of(DataSource, String)}, for the file at a path. */
  public static Model of(String path, String formula) {
    return of(new DataSource(path), formula);
  }

  private Model changed(Consumer<Model> change) {
    Model copy = new Model(data, formula);
    copy.family = family;
    copy.prior = prior;
    copy.weights = weights;
    copy.extraColumns = extraColumns;
    copy.priorsOn = priorsOn;
    copy.effects = effects;
    change.accept(copy);
    return copy;
  }

  /** This model with another family. */
  public Model withFamily(Family newFamily) {
    return changed(copy -> copy.family = newFamily);
  }

  /** This model with another prior. */
  public Model withPrior(Prior newPrior) {
    return changed(copy -> copy.prior = newPrior);
  }

  /**
   * This model with one more prior that overrides the others, such as {@code slopes ~ normal(0,
   * 1)}.
   */
  public Model withPriorOn(String statement) {
    return changed(
        copy -> copy.priorsOn = Stream.concat(priorsOn.stream(), Stream.of(statement)).toList());
  }

  /** This model with, or without, each group's own effects among the values that are reported. */
  public Model withEffects(boolean reported) {
    return changed(copy -> copy.effects = reported);
  }

  /**
   * This model with a column that counts the repeats of each row, or its trials if the response is
   * a proportion. A {@code .} leaves it out.
   */
  public Model withWeights(String column) {
    return changed(copy -> copy.weights = column);
  }

  /**
   * This model with one more numeric column that travels with its rows, such as a coreset's
   * weights. A {@code .} leaves it out. It never changes the posterior: an empty cell in it drops
   * no row, and counts as 0.
   */
  public Model withExtraColumn(String column) {
    return changed(
        copy ->
            copy.extraColumns = Stream.concat(extraColumns.stream(), Stream.of(column)).toList());
  }

  /** Where the table is. */
  public DataSource data() {
    return data;
  }

  /** The formula, as R writes it. */
  public String formula() {
    return formula;
  }

  /** The family, unless it is left to the response. */
  public Optional<Family> family() {
    return Optional.ofNullable(family);
  }

  /** The prior. */
  public Prior prior() {
    return prior;
  }

  /** The column that counts the repeats of each row, if there is one. */
  public Optional<String> weights() {
    return Optional.ofNullable(weights);
  }

  /** The columns that travel with the rows, in the order in which they were added. */
  public List<String> extraColumns() {
    return extraColumns;
  }

  /** The priors that override {@link #prior}, as they were written. */
  public List<String> priorsOn() {
    return priorsOn;
  }

  /** Whether each group's own effects are reported. */
  public boolean effects() {
    return effects;
  }
}
