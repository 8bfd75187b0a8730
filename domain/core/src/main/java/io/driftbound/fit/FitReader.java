package io.driftbound.fit;

import io.driftbound.linalg.Matrix;

/** The port that reads a Gaussian's mean and covariance from a file. */
@FunctionalInterface
public interface FitReader {
  /** A Gaussian as a file gives it. The two sizes agree. */
  record Fit(double[] mean, Matrix covariance) {}

  /** Reads the file at a path. */
  Fit read(String path);
}
