package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The logistic likelihood of y successes and K failures at η − log K, where K is the dispersion.
 */
public final class NegativeBinomial implements Family, Envelope {
  private static final long serialVersionUID = 1L;

  private final double dispersion;
  private final LogisticShape shape;

  /** The family with variance μ + μ²/dispersion. */
  public NegativeBinomial(double dispersion) {
    this.dispersion = dispersion;
    this.shape = new LogisticShape(Math.log(dispersion));
  }

  @Override
  public String name() {
    return "negative-binomial";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("dispersion", dispersion);
  }

  @Override
  public Response response() {
    return Response.COUNT;
  }

  @Override
  public double logLikelihood(double y, double eta) {
    return LogisticShape.logSigmoids(y, dispersion, eta - shape.centre());
  }

  @Override
  public double slope(double y, double eta) {
    double u = eta - shape.centre();
    return y * LogisticShape.sigmoid(-u) - dispersion * LogisticShape.sigmoid(u);
  }

  @Override
  public double weight(double y, double eta) {
    return share(0, y) * shape.at(eta);
  }

  @Override
  public double weightSlope(double y, double eta) {
    return share(0, y) * shape.slopeAt(eta);
  }

  @Override
  public double start(double y) {
    return Math.log(y + 0.5);
  }

  @Override
  public Optional<Envelope> envelope() {
    return Optional.of(this);
  }

  @Override
  public List<Shape> shapes() {
    return List.of(shape);
  }

  @Override
  public double share(int index, double y) {
    return y + dispersion;
  }

  @Override
  public BlockLikelihood likelihood(RowBlock block, RowKernel kernel) {
    int rows = block.size();
    double[] successes = Vectors.of(rows, i -> block.weight()[i] * block.response()[i]);
    double[] failures = Vectors.scaled(dispersion, block.weight());
    double[] offset = Vectors.of(rows, i -> block.offset()[i] - shape.centre());
    return t -> kernel.binomial(successes, failures, offset, rows, t);
  }
}
