package io.driftbound.standard.contract;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Gaussian fits, written as the JSON reader takes them. */
final class FitFiles {
  private FitFiles() {}

  static Path write(Path folder, double[] mean, double[][] covariance) throws IOException {
    return Files.writeString(
        folder.resolve("fit.json"),
        "{\"mean\": %s, \"covariance\": %s}"
            .formatted(Arrays.toString(mean), Arrays.deepToString(covariance)));
  }
}
