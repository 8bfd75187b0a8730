package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.List;
import java.util.Optional;

/**
 * φ = yη − exp η, measured from η = log max(y, 1). With u the distance from there, φ = (y − c) u −
 * c (eᵘ − 1 − u) for c = max(y, 1), in which counts in the billions cancel nothing.
 */
public record Poisson() implements Family, Envelope, Envelope.Shape {

  @Override
  public String name() {
    return "poisson";
  }

  @Override
  public Response response() {
    return Response.COUNT;
  }

  @Override
  public double logLikelihood(double y, double eta) {
    double anchor = Math.max(y, 1);
    double u = eta - Math.log(anchor);
    return (y - anchor) * u - anchor * (Math.expm1(u) - u);
  }

  @Override
  public double slope(double y, double eta) {
    return y > 1 ? -y * Math.expm1(eta - Math.log(y)) : y - Math.exp(eta);
  }

  @Override
  public double weight(double y, double eta) {
    return Math.exp(eta);
  }

  @Override
  public double weightSlope(double y, double eta) {
    return Math.exp(eta);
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
    return List.of(this);
  }

  @Override
  public double share(int shape, double y) {
    return 1;
  }

  @Override
  public double least(double from, double to) {
    return Math.exp(Math.min(from, RowKernel.LARGEST_EXPONENT));
  }

  @Override
  public double peak(double from, double to) {
    return Math.exp(to);
  }

  @Override
  public double steepest(double from, double to) {
    return Math.exp(to);
  }

  @Override
  public double convexity(double from, double to) {
    return Math.exp(to);
  }

  @Override
  public double concavity(double from, double to) {
    return 0;
  }

  @Override
  public double logSlope() {
    return 1;
  }

  @Override
  public BlockLikelihood likelihood(RowBlock block, RowKernel kernel) {
    int rows = block.size();
    double[] excess = new double[rows];
    double[] scale = new double[rows];
    double[] offset = new double[rows];
    for (int i = 0; i < rows; i++) {
      double y = block.response()[i];
      double anchor = Math.max(y, 1);
      excess[i] = block.weight()[i] * (y - anchor);
      scale[i] = block.weight()[i] * anchor;
      offset[i] = y > 1 ? block.offset()[i] - Math.log(y) : block.offset()[i];
    }
    return t -> kernel.poisson(excess, scale, offset, rows, t);
  }
}
