package io.driftbound.line.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** The height of a log density along a run of panels, and how much each panel matters. */
final class Terrain {
  /** A panel matters if it holds more than exp(−this) of the mass or of the mean deviation. */
  static final double DEPTH = 45;

  /** The log density at each edge, which is 0 at the highest. */
  final double[] levels;

  /** The logarithm of a bound on each panel's share of the mass. */
  final double[] shares;

  /** The logarithm of the larger of each panel's shares of the mass and of the mean deviation. */
  final double[] importance;

  /** The greatest importance at or beyond each panel, looking away from the highest edge. */
  final double[] reach;

  Terrain(List<Panel> panels) {
    int count = panels.size();
    int top = highestEdge(panels);
    // Levels are summed from the top, so that they keep their digits where the mass is.
    levels = new double[count + 1];
    for (int i = top; i < count; i++) {
      levels[i + 1] = levels[i] + panels.get(i).rise();
    }
    for (int i = top - 1; i >= 0; i--) {
      levels[i] = levels[i + 1] - panels.get(i).rise();
    }
    double mode = top == 0 ? panels.get(0).from() : panels.get(top - 1).to();
    shares = new double[count];
    double[] moments = new double[count];
    for (int i = 0; i < count; i++) {
      Panel panel = panels.get(i);
      double peak = Math.min(levels[i] + panel.ascent(), levels[i + 1] + panel.descent());
      shares[i] = peak + Math.log(panel.width());
      moments[i] = shares[i] + Math.log(Math.max(panel.to() - mode, mode - panel.from()));
    }
    normalise(shares);
    normalise(moments);
    importance = Vectors.of(count, i -> Math.max(shares[i], moments[i]));
    reach = importance.clone();
    for (int i = 1; i < top; i++) {
      reach[i] = Math.max(reach[i], reach[i - 1]);
    }
    for (int i = count - 2; i >= top; i--) {
      reach[i] = Math.max(reach[i], reach[i + 1]);
    }
  }

  private static int highestEdge(List<Panel> panels) {
    int top = 0;
    double aboveTop = 0;
    for (int i = 0; i < panels.size(); i++) {
      aboveTop += panels.get(i).rise();
      if (aboveTop > 0) {
        top = i + 1;
        aboveTop = 0;
      }
    }
    return top;
  }

  private static void normalise(double[] logs) {
    double greatest = Vectors.max(logs);
    double total = 0;
    for (double log : logs) {
      total += log > greatest - DEPTH ? Math.exp(log - greatest) : 0;
    }
    double logTotal = Math.log(total);
    Arrays.setAll(logs, i -> logs[i] - greatest - logTotal);
  }
}
