package io.driftbound.design.internal;

import io.driftbound.design.Model;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.standard.kernel.internal.ScalarKernel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A design with its rows, in the units of the data. */
record Built(Design design, List<RowBlock> blocks) {

  static Built of(Model model) {
    try (Engine engine = new LocalEngine(1)) {
      Design design = new Designer(engine, new ScalarKernel(), Progress.SILENT).design(model);
      return new Built(design, design.glm().rows().inMemory().orElseThrow());
    }
  }

  List<String> names() {
    return design.names();
  }

  double[] each(Function<RowBlock, double[]> values) {
    return blocks.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }

  /** A column of the model matrix, with its standardisation undone. */
  double[] column(int j) {
    Matrix axes = design.toOriginal().axes();
    double centre = j == 0 ? 0 : -axes.get(0, j);
    return Arrays.stream(each(block -> block.columns()[j]))
        .map(z -> (z + centre) / axes.get(j, j))
        .toArray();
  }

  /** The log prior at some coefficients, less that at zero. */
  double logPrior(double... coefficients) {
    Matrix axes = design.toOriginal().axes();
    double[] standard = Vectors.of(coefficients.length, j -> coefficients[j] / axes.get(j, j));
    for (int j = 1; j < standard.length; j++) {
      standard[0] -= axes.get(0, j) * standard[j];
    }
    return design.glm().prior().logDensity(standard);
  }
}
