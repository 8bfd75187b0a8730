package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.posterior.internal.Smooth;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.target.NamedDensity;
import java.util.Arrays;
import java.util.List;

/** A posterior as the product takes it. */
record Batched(Smooth posterior) implements NamedDensity {
  @Override
  public int dimension() {
    return posterior.dimension();
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    double[] logs = new double[points.length];
    double[][] gradients = new double[points.length][dimension()];
    Arrays.setAll(logs, i -> posterior.logDensity(points[i], gradients[i]));
    return new Evaluation(logs, gradients);
  }

  @Override
  public List<String> names() {
    return posterior.values().stream().map(Value::name).toList();
  }

  @Override
  public boolean constrains() {
    return posterior.values().size() > dimension();
  }

  @Override
  public double[][] constrain(double[][] points) {
    return Arrays.stream(points).map(posterior::constrain).toArray(double[][]::new);
  }
}
