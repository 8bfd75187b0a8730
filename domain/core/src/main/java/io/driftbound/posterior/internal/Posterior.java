package io.driftbound.posterior.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Images;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.Target;
import io.driftbound.target.internal.CountedTarget;
import io.driftbound.target.internal.MappedTarget;
import io.driftbound.target.internal.NumericalLaplace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A batched log density with its gradient, named values, and whatever else its source can offer.
 * Close it to release what it holds.
 */
public final class Posterior implements AutoCloseable {
  private final Frame frame;
  private final List<Value> values;
  private final Yardstick yardstick;
  private final Map<Class<? extends Capability>, Capability> capabilities;
  private final Runnable release;

  /** A posterior that offers nothing more, and holds nothing. */
  public Posterior(Frame frame, List<Value> values, Yardstick yardstick) {
    this(frame, List.copyOf(values), yardstick, Map.of(), () -> {});
  }

  private Posterior(
      Frame frame,
      List<Value> values,
      Yardstick yardstick,
      Map<Class<? extends Capability>, Capability> capabilities,
      Runnable release) {
    this.frame = frame;
    this.values = values;
    this.yardstick = yardstick;
    this.capabilities = capabilities;
    this.release = release;
  }

  /**
   * That of a regression with concave rows, which it takes over.
   *
   * @param toOriginal from whitened coordinates to the coefficients as written
   */
  public static Posterior ofRows(WhitenedGlm model, AffineMap toOriginal, List<String> names) {
    CountedTarget density = new CountedTarget(model.glm());
    return new Posterior(
            new Frame(density, Optional.of(toOriginal), density::count),
            Value.coordinates(names, toOriginal),
            Yardstick.LAPLACE)
        .with(new ConcaveRows(model))
        .with(new LogConcavity(Basis.PROVED))
        .with(model.expansion().skew().map(Skewness::of))
        .releasing(model.glm().rows()::close);
  }

  /** A density that is declared log-concave, whitened at the mode that is found from a start. */
  public static Posterior logConcave(NamedDensity density, double[] start, LinearAlgebra algebra) {
    CountedTarget counted = new CountedTarget(density);
    AffineMap laplace = NumericalLaplace.fit(counted, start, algebra);
    Target whitened = new MappedTarget(counted, laplace);
    return new Posterior(
            new Frame(whitened, Optional.of(laplace), counted::count),
            Value.coordinates(density.names(), laplace),
            Yardstick.LAPLACE)
        .with(new LogConcavity(Basis.ASSUMED))
        .with(Skewness.byDifferences(whitened));
  }

  /** This posterior with a capability, in place of any other of its type. */
  public Posterior with(Capability capability) {
    Map<Class<? extends Capability>, Capability> more = new HashMap<>(capabilities);
    more.put(capability.getClass(), capability);
    return new Posterior(frame, values, yardstick, Map.copyOf(more), release);
  }

  /** The same, for a capability that it may lack. */
  public Posterior with(Optional<? extends Capability> capability) {
    return capability.map(this::with).orElse(this);
  }

  /** This posterior with all that it offers, reported in other joint coordinates and values. */
  public Posterior reportedAs(Frame other, List<Value> named) {
    return new Posterior(other, List.copyOf(named), yardstick, capabilities, release);
  }

  /** This posterior as the owner of what an action releases. */
  public Posterior releasing(Runnable action) {
    return new Posterior(frame, values, yardstick, capabilities, action);
  }

  /** The density, in the coordinates in which it is sampled. */
  public Frame frame() {
    return frame;
  }

  /** The values that are reported. */
  public List<Value> values() {
    return values;
  }

  /** Their names. */
  public List<String> names() {
    return values.stream().map(Value::name).toList();
  }

  /** What its distances are measured by. */
  public Yardstick yardstick() {
    return yardstick;
  }

  /** The capability of one type, if it is offered. */
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    return Optional.ofNullable(capabilities.get(type)).map(type::cast);
  }

  /** What the model itself gives at points of the frame, which may be nothing. */
  public double[][] outputsAt(double[][] points) {
    return capability(OwnCoordinates.class)
        .map(own -> own.outputs(points))
        .orElseGet(() -> new double[points.length][0]);
  }

  /** For each point of the frame, every value. */
  public double[][] valuesAt(double[][] points) {
    return valuesAt(points, outputsAt(points));
  }

  /** The same where the model's outputs are known. */
  public double[][] valuesAt(double[][] points, double[][] outputs) {
    return Images.transposed(
        values.stream().map(value -> value.at(points, outputs)).toArray(double[][]::new));
  }

  /** The rows, if they have concave log-likelihoods. */
  public Optional<WhitenedGlm> rows() {
    return capability(ConcaveRows.class).map(ConcaveRows::model);
  }

  /** The rows, for something that cannot do without them. */
  public WhitenedGlm rowsFor(String method) {
    return rows().orElseThrow(() -> lacksRows("'" + method + "'"));
  }

  /** The error for something that needs such rows, of a posterior that has none. */
  public InputException lacksRows(String what) {
    return new InputException(
        capability(NotConcave.class)
            .map(why -> why.phrase(what))
            .orElse(
                what + " works on the rows of a regression, and this model has only a density."));
  }

  @Override
  public void close() {
    release.run();
  }
}
