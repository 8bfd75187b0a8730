package io.driftbound.ladder.internal;

import java.util.ArrayList;
import java.util.Arrays;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.LinearAlgebra;
import java.util.List;
import io.driftbound.linalg.Matrix;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.linalg.internal.Vectors;
/** Moves each part of a proposal to the weighted draws that it answers for. */
record Refit(LinearAlgebra algebra) {
  /** Past this, weighted draws fix no covariance, and only the centre is moved. */
  private static final int MOST_DENSE = 60;

  /** Weights that are worth under this share of the draws are tempered until they are worth it. */
  private static final double LEAST_SHARE = 0.1;

  /** The proposal refitted to draws, which may come from several earlier ones. */
  StudentMixture of(StudentMixture old, List<List<Draw>> rounds, int degrees) {
    List<Draw> draws = rounds.stream().flatMap(List::stream).toList();
    if (draws.get(0).z().length > MOST_DENSE) {
      return recentred(old, rounds.get(rounds.size() - 1));
    }
    double[] weights = pooled(rounds);
    double[][] logParts = old.logParts(draws.stream().map(Draw::z).toArray(double[][]::new));
    double[][] duties = Arrays.stream(logParts).map(Weights::fromLogs).toArray(double[][]::new);
    List<Modes.Mode> parts = new ArrayList<>();
    for (int k = 0; k < old.parts().size(); k++) {
      int part = k;
      parts.add(moved(old.parts().get(k), draws, Vectors.of(weights.length, s -> weights[s] * duties[s][part])));
    }
    return new StudentMixture(parts, degrees);
  }

  /** Each round counts as much as its untempered weights are worth. */
  private static double[] pooled(List<List<Draw>> rounds) {
    double[] weights =
        rounds.stream().flatMapToDouble(round -> {
          double[] logs = round.stream().mapToDouble(Draw::logWeight).toArray();
          return Arrays.stream(Vectors.scaled(Weights.effectiveSize(Weights.fromLogs(logs)), tempered(logs)));
        }).toArray();
    return Vectors.scaled(1 / Math.max(Double.MIN_NORMAL, Vectors.sum(weights)), weights);
  }

  private static double[] tempered(double[] logs) {
    double power = 1;
    while (power > 1e-6 && Weights.effectiveSize(Weights.fromLogs(Vectors.scaled(power, logs))) < LEAST_SHARE * logs.length) {
      power *= 0.8;
    }
    return Weights.fromLogs(Vectors.scaled(power, logs));
  }

  private Modes.Mode moved(Modes.Mode part, List<Draw> draws, double[] weights) {
    double mass = Vectors.sum(weights);
    if (!(mass > 0)) {
      return new Modes.Mode(part.laplace(), part.logVolume(), 0);
    }
    double[] own = Vectors.scaled(1 / mass, weights);
    double[][] points = part.laplace().inward(draws.stream().map(Draw::z).toArray(double[][]::new));
    int d = points[0].length;
    // The old part counts as d + 2 draws, which keeps the covariance regular.
    double trust = Weights.effectiveSize(own) / (Weights.effectiveSize(own) + d + 2);
    double[] mean = Vectors.mean(points, own);
    Matrix covariance = Weights.covariance(points, points, own).times(trust).plus(Matrix.identity(d).times(1 - trust));
    return algebra.cholesky(covariance)
        .map(root -> new Modes.Mode(
            part.laplace().then(new Chart.Dense(root, Inverse.of(root))).at(part.laplace().outward(new double[][] {Vectors.scaled(trust, mean)})[0]),
            part.logVolume() + Vectors.sum(Vectors.of(d, j -> Math.log(root.get(j, j)))),
            mass))
        .orElse(new Modes.Mode(part.laplace(), part.logVolume(), mass));
  }

  /** A Newton step on the proposal's mean log density, which needs no weights and has little noise. */
  private static StudentMixture recentred(StudentMixture old, List<Draw> draws) {
    if (old.parts().size() > 1) {
      return old;
    }
    Modes.Mode part = old.parts().get(0);
    double[] centre = new double[draws.get(0).z().length];
    draws.forEach(draw -> Vectors.addScaled(centre, 1.0 / draws.size(), draw.driftError()));
    return Vectors.norm(centre) < Math.sqrt(centre.length)
        ? new StudentMixture(List.of(new Modes.Mode(part.laplace().at(centre), part.logVolume(), 1)), old.degrees())
        : old;
  }
}
