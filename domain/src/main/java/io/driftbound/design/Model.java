package io.driftbound.design;

import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.table.DataSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A regression on a table. Start from {@link #of} and change what differs from the defaults. */
public final class Model {
  private final DataSource data;
  private final String formula;
  private final @Nullable Family family;
  private final Prior prior;

  private Model(DataSource data, String formula, @Nullable Family family, Prior prior) {
    this.data = data;
    this.formula = formula;
    this.family = family;
    this.prior = prior;
  }

  /** A model with the default prior, which is logistic if its response takes two values. */
  public static Model of(DataSource data, String formula) {
    return new Model(data, formula, null, new Prior.WeaklyInformative());
  }

  /** As {@link #of(DataSource, String)}, for the file at a path. */
  public static Model of(String path, String formula) {
    return of(new DataSource(path), formula);
  }

  /** This model with another family. */
  public Model withFamily(Family newFamily) {
    return new Model(data, formula, newFamily, prior);
  }

  /** This model with another prior. */
  public Model withPrior(Prior newPrior) {
    return new Model(data, formula, family, newPrior);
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
}
