package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.fit.FitReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every reader of a Gaussian fit must do. */
public abstract class FitReaderContract {
  private static final double[] MEAN = {1.0 / 3, -6e22};
  private static final double[][] COVARIANCE = {{Math.PI, -1e-9 / 7}, {-1e-9 / 7, 3e-17}};

  /** For subclasses. */
  protected FitReaderContract() {}

  /** The adapter under test. */
  protected abstract FitReader reader();

  /** Writes these numbers in the reader's format, however wrong they are, and returns the file. */
  protected abstract Path write(Path folder, double[] mean, double[][] covariance)
      throws IOException;

  /** The mean and the covariance arrive as they were written, also for one coordinate. */
  @Test
  public void keepsEveryBit(@TempDir Path folder) throws IOException {
    FitReader.Fit fit = reader().read(write(folder, MEAN, COVARIANCE).toString());
    assertThat(fit.mean()).containsExactly(MEAN);
    assertThat(fit.covariance().toArray()).isDeepEqualTo(COVARIANCE);
    FitReader.Fit single =
        reader().read(write(folder, new double[] {0.1}, new double[][] {{4}}).toString());
    assertThat(single.mean()).containsExactly(0.1);
    assertThat(single.covariance().toArray()).isDeepEqualTo(new double[][] {{4}});
  }

  /** Sizes that disagree, and numbers that are not finite, are the user's to mend. */
  @Test
  public void refusesWhatIsNoGaussian(@TempDir Path folder) throws IOException {
    assertRefused(write(folder, new double[3], COVARIANCE));
    assertRefused(write(folder, MEAN, new double[][] {{1, 0, 0}, {0, 1, 0}}));
    assertRefused(write(folder, new double[] {0, Double.NaN}, COVARIANCE));
    assertRefused(write(folder, MEAN, new double[][] {{1, 0}, {0, Double.POSITIVE_INFINITY}}));
  }

  /** So is a file that is missing, empty or a folder. */
  @Test
  public void namesAFileThatItCannotRead(@TempDir Path folder) throws IOException {
    assertRefused(folder.resolve("absent"));
    assertRefused(Files.createFile(folder.resolve("empty")));
    assertRefused(Files.createDirectory(folder.resolve("fits")));
  }

  private void assertRefused(Path file) {
    assertThatThrownBy(() -> reader().read(file.toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(String.valueOf(file.getFileName()));
  }
}
