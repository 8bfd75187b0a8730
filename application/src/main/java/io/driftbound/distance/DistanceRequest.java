package io.driftbound.distance;

import io.driftbound.distance.internal.MeasureDistance;
import io.driftbound.table.DataSource;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.List;

/** Asks for the exact W1 and W2 between the draws in two files. */
public final class DistanceRequest implements Request<DistanceRequest, SampleDistance> {
  private final DataSource first;
  private final DataSource second;
  private final List<String> columns;

  private DistanceRequest(DataSource first, DataSource second, List<String> columns) {
    this.first = first;
    this.second = second;
    this.columns = columns;
  }

  /** Compares two files on the variables that they share. */
  public static DistanceRequest of(DataSource first, DataSource second) {
    return new DistanceRequest(first, second, List.of());
  }

  /** This request for these variables only. */
  public DistanceRequest withColumns(List<String> names) {
    return new DistanceRequest(first, second, List.copyOf(names));
  }

  /** One file. */
  public DataSource first() {
    return first;
  }

  /** The other file. */
  public DataSource second() {
    return second;
  }

  /** The variables to compare; empty for all that the files share. */
  public List<String> columns() {
    return columns;
  }

  @Override
  public Class<? extends UseCase<DistanceRequest, SampleDistance>> useCase() {
    return MeasureDistance.class;
  }
}
