package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** φ = −(y − η)²/(2σ²), whose posterior is exactly Gaussian. */
public record KnownVariance(double sigma) implements Family, Envelope, Envelope.Shape {

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("sigma", sigma);
  }

  @Override
  public Response response() {
    return Response.CONTINUOUS;
  }

  @Override
  public double logLikelihood(double y, double eta) {
    return -(y - eta) * slope(y, eta) / 2;
  }

  @Override
  public double slope(double y, double eta) {
    return (y - eta) * weight(y, eta);
  }

  @Override
  public double weight(double y, double eta) {
    return 1 / (sigma * sigma);
  }

  @Override
  public double weightSlope(double y, double eta) {
    return 0;
  }

  @Override
  public double start(double y) {
    return y;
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
    return weight(y, 0);
  }

  @Override
  public double least(double from, double to) {
    return 1;
  }

  @Override
  public double convexity(double from, double to) {
    return 0;
  }

  @Override
  public double concavity(double from, double to) {
    return 0;
  }

  @Override
  public double peak(double from, double to) {
    return 1;
  }

  @Override
  public double steepest(double from, double to) {
    return 0;
  }

  @Override
  public double logSlope() {
    return 0;
  }
}
