package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.function.DoubleFunction;

/**
 * A family whose scale is a parameter. As a plain {@link Family} it has the scale 1.
 *
 * <p>Its log-likelihood has a part from each row that depends on the linear predictor, and a
 * normaliser that depends on the scale alone. Both are functions of the scale's logarithm.
 */
public sealed interface UnknownScale extends Family permits UnknownSigma, UnknownDispersion {
  /** A part of the log-likelihood, with its derivative in the log of the scale. */
  record Part(double value, double slope) {}

  /** The rows' part on one block. */
  @FunctionalInterface
  interface RowsPart {
    /** Its value at η = offset + t. Each t is replaced by the slope of its term. */
    Part evaluate(double[] t, double logScale);
  }

  /** What reports call the scale. */
  String scaleName();

  /** The family with a known scale, whose φ is a row's part. */
  Family at(double scale);

  /** Prepares a block for evaluation at many points. */
  RowsPart on(RowBlock block, RowKernel kernel);

  /** The normaliser of these rows, at one pass. */
  DoubleFunction<Part> normaliser(Blocks<RowBlock> rows);

  @Override
  default String name() {
    return at(1).name();
  }

  @Override
  default Response response() {
    return at(1).response();
  }

  @Override
  default double logLikelihood(double y, double eta) {
    return at(1).logLikelihood(y, eta);
  }

  @Override
  default double slope(double y, double eta) {
    return at(1).slope(y, eta);
  }

  @Override
  default double weight(double y, double eta) {
    return at(1).weight(y, eta);
  }

  @Override
  default double weightSlope(double y, double eta) {
    return at(1).weightSlope(y, eta);
  }

  @Override
  default double start(double y) {
    return at(1).start(y);
  }
}
