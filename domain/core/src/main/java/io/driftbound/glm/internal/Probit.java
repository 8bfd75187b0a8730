package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.hazard.internal.NormalHazard;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** φ = y log Φ(η) + (1 − y) log Φ(−η). */
public record Probit() implements Family, Envelope {

  @Override
  public String name() {
    return "probit";
  }

  @Override
  public Response response() {
    return Response.BINOMIAL;
  }

  @Override
  public double logLikelihood(double y, double eta) {
    double successes = y == 0 ? 0 : y * NormalHazard.logTail(-eta);
    return y == 1 ? successes : successes + (1 - y) * NormalHazard.logTail(eta);
  }

  @Override
  public double slope(double y, double eta) {
    return -mix(y, eta, -1, NormalHazard::value);
  }

  @Override
  public double weight(double y, double eta) {
    return mix(y, eta, 1, NormalHazard::first);
  }

  @Override
  public double weightSlope(double y, double eta) {
    return mix(y, eta, -1, NormalHazard::second);
  }

  /** The successes' part at −η, with the sign that the chain rule gives it, plus the failures'. */
  private static double mix(double y, double eta, int sign, ToDoubleFunction<NormalHazard> part) {
    double successes = y == 0 ? 0 : sign * y * part.applyAsDouble(NormalHazard.at(-eta));
    return y == 1 ? successes : successes + (1 - y) * part.applyAsDouble(NormalHazard.at(eta));
  }

  @Override
  public Optional<Envelope> envelope() {
    return Optional.of(this);
  }

  /** The weight of the successes is monotone, and so is that of the failures. Their sum is not. */
  @Override
  public List<Shape> shapes() {
    return List.of(new ProbitShape(true), new ProbitShape(false));
  }

  @Override
  public double share(int shape, double y) {
    return shape == 0 ? y : 1 - y;
  }

  @Override
  public BlockLikelihood likelihood(RowBlock block, RowKernel kernel) {
    int rows = block.size();
    double[] counts = new double[rows];
    double[] alsoFailures = new double[rows];
    boolean mixed = false;
    for (int i = 0; i < rows; i++) {
      double y = block.response()[i];
      double failures = block.weight()[i] * (1 - y);
      counts[i] = y > 0 ? block.weight()[i] * y : -failures;
      alsoFailures[i] = y > 0 ? -failures : 0;
      mixed |= alsoFailures[i] != 0;
    }
    if (!mixed) {
      return t -> kernel.probit(counts, block.offset(), rows, t);
    }
    return t -> {
      double[] slopes = Arrays.copyOf(t, rows);
      double sum =
          kernel.probit(alsoFailures, block.offset(), rows, slopes)
              + kernel.probit(counts, block.offset(), rows, t);
      for (int i = 0; i < rows; i++) {
        t[i] += slopes[i];
      }
      return sum;
    };
  }
}
