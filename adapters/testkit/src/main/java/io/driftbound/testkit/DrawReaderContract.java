package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.draws.DrawFile;
import io.driftbound.draws.DrawReader;
import io.driftbound.failure.InputException;
import io.driftbound.table.DataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every reader of draws must do. */
public abstract class DrawReaderContract {
  private static final List<String> NAMES = List.of("alpha", "beta", "gamma");
  private static final double[][] DRAWS = {{0.1, -2, 3e-7}, {1.0 / 3, 5, 6e22}, {-7, 0, Math.PI}};

  /** For subclasses. */
  protected DrawReaderContract() {}

  /** The adapter under test. */
  protected abstract DrawReader reader();

  /** Writes draws, one a row, in the reader's format, and returns the file. */
  protected abstract Path write(Path folder, List<String> names, double[][] draws)
      throws IOException;

  /** The variables wanted arrive in the order wanted, with every bit, draw after draw. */
  @Test
  public void keepsWhatIsWantedInThatOrder(@TempDir Path folder) throws IOException {
    List<String> offered = new ArrayList<>();
    DrawFile file =
        reader()
            .read(
                source(folder, DRAWS),
                names -> {
                  offered.addAll(names);
                  return List.of("gamma", "alpha");
                });
    assertThat(offered).isEqualTo(NAMES);
    assertThat(file.names()).containsExactly("gamma", "alpha");
    assertThat(file.draws())
        .isDeepEqualTo(new double[][] {{3e-7, 0.1}, {6e22, 1.0 / 3}, {Math.PI, -7}});
  }

  /** The hash is how a chain that is given twice is noticed. */
  @Test
  public void hashesTheContents(@TempDir Path folder) throws IOException {
    String first = reader().read(source(folder, DRAWS), names -> names).sha256();
    assertThat(reader().read(source(folder, DRAWS), names -> names).sha256()).isEqualTo(first);
    assertThat(reader().read(source(folder, Arrays.copyOf(DRAWS, 2)), names -> names).sha256())
        .isNotEqualTo(first);
  }

  /** A draw that is no finite number, or a file that is not there, is the user's to mend. */
  @Test
  public void refusesWhatIsNoDraw(@TempDir Path folder) throws IOException {
    DataSource broken = source(folder, new double[][] {{1, 2, 3}, {1, Double.NaN, 3}});
    assertThatThrownBy(() -> reader().read(broken, names -> names))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("beta");
    assertThatThrownBy(
            () ->
                reader().read(new DataSource(folder.resolve("absent").toString()), names -> names))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent");
  }

  /** Whatever spellings a reader knows, a name that is there as it stands is matched to itself. */
  @Test
  public void matchesExactNamesAndNoStrangers() {
    assertThat(reader().match(List.of("gamma", "delta", "alpha"), NAMES))
        .containsExactly(Map.entry("gamma", "gamma"), Map.entry("alpha", "alpha"));
    assertThat(reader().find("beta", NAMES)).contains("beta");
    assertThat(reader().find("delta", NAMES)).isEmpty();
  }

  private DataSource source(Path folder, double[][] draws) throws IOException {
    return new DataSource(write(folder, NAMES, draws).toString());
  }
}
