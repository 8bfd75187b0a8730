package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.function.DoubleFunction;

/** The log-likelihood −(y − η)²/(2σ²) − log σ. */
public record UnknownSigma() implements UnknownScale {
  @Override
  public String scaleName() {
    return "sigma";
  }

  @Override
  public Family at(double scale) {
    return new KnownVariance(scale);
  }

  @Override
  public RowsPart on(RowBlock block, RowKernel kernel) {
    return (t, logScale) -> {
      double precision = Math.exp(-2 * logScale);
      double squares = 0;
      for (int i = 0; i < block.size(); i++) {
        double residual = block.response()[i] - block.offset()[i] - t[i];
        t[i] = precision * block.weight()[i] * residual;
        squares += t[i] * residual;
      }
      return new Part(-squares / 2, squares);
    };
  }

  @Override
  public DoubleFunction<Part> normaliser(Blocks<RowBlock> rows) {
    double count = TallyPass.ofRows(rows);
    return logScale -> new Part(-count * logScale, -count);
  }
}
