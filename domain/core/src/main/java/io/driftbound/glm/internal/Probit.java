package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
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
    return mix(y, eta, 1, NormalHazard::logTail);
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
    return t -> {
      double sum = 0;
      for (int i = 0; i < block.size(); i++) {
        double eta = block.offset()[i] + t[i];
        t[i] = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
          double count = block.weight()[i] * share(sign < 0 ? 0 : 1, block.response()[i]);
          if (count > 0) {
            NormalHazard hazard = NormalHazard.at(sign * eta);
            sum += count * hazard.logTail();
            t[i] -= sign * count * hazard.value();
          }
        }
      }
      return sum;
    };
  }
}
