package io.driftbound.marginal.internal;

import io.driftbound.linalg.internal.Vectors;

/**
 * The difference D = F − G between the distribution functions that two sets of weights make of the
 * same draws, integrated along the line. Its variance comes from the spread between the sample's
 * independent units, so it includes a chain's autocorrelation.
 *
 * @param area ∫ |D|
 * @param shift ∫ D, which is the second mean less the first
 * @param noise ∫ sd(D), which is at least the standard error of the other two
 */
record Sweep(double area, double shift, double noise) {
  /**
   * With the second weights all 0, the noise is that of F alone.
   *
   * @param order the place among the draws of each sorted value
   */
  static Sweep of(double[] sorted, int[] order, int[] units, double[] first, double[] second) {
    // Unit u adds (aᵤ − F Δᵤ − D Vᵤ)² to the variance. Here aᵤ is its part in D so far, Vᵤ its
    // whole second weight, and Δᵤ its first less that. Only aᵤ changes, and one at a time.
    int count = units[units.length - 1] + 1;
    double[] excess = new double[count];
    double[] mass = new double[count];
    for (int s = 0; s < units.length; s++) {
      excess[units[s]] += first[s] - second[s];
      mass[units[s]] += second[s];
    }
    double excesses = Vectors.dot(excess, excess);
    double masses = Vectors.dot(mass, mass);
    double cross = Vectors.dot(excess, mass);
    double[] part = new double[count];
    double parts = 0;
    double withExcess = 0;
    double withMass = 0;
    double f = 0;
    double d = 0;
    double area = 0;
    double shift = 0;
    double noise = 0;
    for (int i = 0; i + 1 < order.length; i++) {
      int s = order[i];
      int u = units[s];
      double step = first[s] - second[s];
      parts += step * (2 * part[u] + step);
      part[u] += step;
      withExcess += step * excess[u];
      withMass += step * mass[u];
      f += first[s];
      d += step;
      double variance =
          parts
              + f * (f * excesses - 2 * withExcess)
              + d * (d * masses - 2 * withMass + 2 * f * cross);
      double width = sorted[i + 1] - sorted[i];
      area += width * Math.abs(d);
      shift += width * d;
      noise += width * Math.sqrt(Math.max(0, variance));
    }
    return new Sweep(area, shift, noise * Math.sqrt(count / (count - 1.0)));
  }
}
