package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.List;
import java.util.Optional;

/** φ = y log σ(η) + (1 − y) log σ(−η). */
public record Logistic() implements Family, Envelope {
  private static final LogisticShape SHAPE = new LogisticShape(0);

  @Override
  public String name() {
    return "logistic";
  }

  @Override
  public Response response() {
    return Response.BINOMIAL;
  }

  @Override
  public double logLikelihood(double y, double eta) {
    return LogisticShape.logSigmoids(y, 1 - y, eta);
  }

  @Override
  public double slope(double y, double eta) {
    double rarer = LogisticShape.sigmoid(-Math.abs(eta));
    return eta < 0 ? y - rarer : y - 1 + rarer;
  }

  @Override
  public double weight(double y, double eta) {
    return SHAPE.at(eta);
  }

  @Override
  public double weightSlope(double y, double eta) {
    return SHAPE.slopeAt(eta);
  }

  @Override
  public Optional<Envelope> envelope() {
    return Optional.of(this);
  }

  @Override
  public List<Shape> shapes() {
    return List.of(SHAPE);
  }

  @Override
  public double share(int shape, double y) {
    return 1;
  }

  @Override
  public BlockLikelihood likelihood(RowBlock block, RowKernel kernel) {
    int rows = block.size();
    double[] y = block.response();
    double[] weight = block.weight();
    double[] sign = new double[rows];
    boolean single = true;
    for (int i = 0; i < rows; i++) {
      sign[i] = 2 * y[i] - 1;
      single &= weight[i] == 1 && Math.abs(sign[i]) == 1;
    }
    if (single) {
      return t -> kernel.bernoulli(sign, block.offset(), rows, t);
    }
    double[] successes = Vectors.of(rows, i -> weight[i] * y[i]);
    double[] failures = Vectors.of(rows, i -> weight[i] * (1 - y[i]));
    return t -> kernel.binomial(successes, failures, block.offset(), rows, t);
  }
}
