package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.internal.RowSelection;
import io.driftbound.design.Model;
import io.driftbound.glm.internal.Glm;
import io.driftbound.random.RandomStream;
import io.driftbound.report.Datum;

/** Each row counted as many times as a column of the data says. */
final class CoresetMethod extends SubsetMethod {
  private final String column;

  CoresetMethod(Approximation.Coreset coreset) {
    super(coreset);
    this.column = coreset.weightColumn();
  }

  @Override
  public Model reading(Model model) {
    return model.withExtraColumn(column);
  }

  @Override
  RowSelection select(Glm glm, RandomStream random) {
    return RowSelection.coreset(glm, column);
  }

  @Override
  public String phrase() {
    return "The coreset's posterior";
  }

  @Override
  public Datum.Fields options() {
    return Datum.fields().with("coreset_weights", column);
  }
}
