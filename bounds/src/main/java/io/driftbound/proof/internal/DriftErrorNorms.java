package io.driftbound.proof.internal;

import io.driftbound.glm.internal.Expansion;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Step 3: the norms under N(0, I) of the Taylor drift's error, r(z) = g − Ez + Q(z) + ρ(z).
 *
 * <p>The gradient g and the whitening error E are rounding. Q's coordinates are Gaussian quadratic
 * forms, whose moments are known. The rest is Σ aᵢρᵢ, and for any vᵢ > 0
 *
 * <pre>
 *   ‖Σ aᵢρᵢ‖ₚ² ≤ λ_max(Σ vᵢ aᵢaᵢᵀ) · Σ ‖ρᵢ‖ₚ²/vᵢ
 * </pre>
 *
 * <p>The same inequality applies to ψᵢ whole, with no need of T, and the smaller result is kept.
 */
final class DriftErrorNorms {
  private DriftErrorNorms() {}

  /** The norms of r, under every N(0, vI) with √v at most this sd, which is 1 or more. */
  static Norms of(Expansion expansion, Bins bins, SafeSpectrum spectrum, double sd) {
    Norms whole = rounding(expansion, bins, sd).plus(remainder(2, bins, spectrum, sd));
    return expansion
        .skew()
        .map(skew -> quadratic(skew).times(sd * sd).plus(ofRest(expansion, bins, spectrum, sd)))
        .map(whole::min)
        .orElse(whole);
  }

  /** The same for r − Q. */
  static Norms ofRest(Expansion expansion, Bins bins, SafeSpectrum spectrum, double sd) {
    return rounding(expansion, bins, sd).plus(remainder(3, bins, spectrum, sd));
  }

  private static Norms rounding(Expansion expansion, Bins bins, double sd) {
    int d = bins.dimension();
    double g = bins.gradientAtMode(expansion);
    double e = sd * expansion.whiteningError();
    return new Norms(g + e * Math.sqrt(d), g + e * Math.sqrt(d + 2.0));
  }

  /** With A = Tⱼ/2, the nth cumulant of Qⱼ is 2ⁿ⁻¹ (n − 1)! tr Aⁿ, and ‖Q‖ₚ² ≤ Σ ‖Qⱼ‖ₚ². */
  static Norms quadratic(SkewTensor skew) {
    double second = 0;
    double fourth = 0;
    for (Matrix slice : skew.slices()) {
      Matrix form = slice.times(0.5);
      Matrix square = form.times(form);
      double c1 = form.trace();
      double c2 = 2 * square.trace();
      double c3 = 8 * square.times(form).trace();
      double c4 = 48 * Math.pow(square.frobeniusNorm(), 2);
      second += c2 + c1 * c1;
      fourth += Math.sqrt(c4 + 4 * c3 * c1 + 3 * c2 * c2 + 6 * c2 * c1 * c1 + c1 * c1 * c1 * c1);
    }
    return new Norms(Math.sqrt(second), Math.sqrt(fourth));
  }

  private static Norms remainder(int order, Bins bins, SafeSpectrum spectrum, double sd) {
    RowRemainder remainder = new RowRemainder(order, sd);
    List<Norms> rows = bins.all().stream().map(remainder::of).toList();
    Norms total =
        new Norms(
            sum(order, bins, rows.stream().mapToDouble(Norms::second).toArray(), spectrum),
            sum(order, bins, rows.stream().mapToDouble(Norms::fourth).toArray(), spectrum));
    for (Bin bin : bins.all()) {
      Norms far = remainder.beyond(bin);
      total = total.plus(new Norms(bin.moment(1) * far.second(), bin.moment(1) * far.fourth()));
    }
    return total;
  }

  /** Tries vᵢ near the row's weight, and vᵢ near ‖ρᵢ‖/‖aᵢ‖, where ‖ρᵢ‖ ≤ m · size · ‖aᵢ‖ⁿ. */
  private static double sum(int order, Bins bins, double[] size, SafeSpectrum spectrum) {
    List<Bin> all = bins.all();
    double[] byWeight = bins.each(bin -> bin.shape().peak(bin.from(), bin.to()));
    double[] bySize =
        Vectors.of(
            size.length, c -> size[c] * Math.sqrt(all.get(c).moment(order) / all.get(c).moment(1)));
    double best = Double.POSITIVE_INFINITY;
    for (double[] choice : List.of(byWeight, bySize)) {
      // Any positive v is valid, and one that had underflowed would make the bound zero.
      double[] v = Arrays.stream(choice).map(value -> Math.max(value, 1e-150)).toArray();
      double squares =
          Vectors.sum(
              Vectors.of(size.length, c -> size[c] * size[c] * all.get(c).moment(order) / v[c]));
      double bound = Math.sqrt(spectrum.greatest(bins.gram(v)) * squares);
      best = bound < best ? bound : best;
    }
    return best;
  }
}
