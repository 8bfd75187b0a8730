package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.program.ModelProgram;
import io.driftbound.program.ModelPrograms;
import io.driftbound.program.ModelPrograms.Supervision;
import io.driftbound.progress.Progress;
import io.driftbound.target.Target;
import io.driftbound.testkit.BinaryModel.Framing;
import io.driftbound.testkit.ServedModel.Conduct;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every starter of models must do. The suite brings a model, which runs in another JVM. */
public abstract class ModelProgramsContract {
  /** For subclasses. */
  protected ModelProgramsContract() {}

  /** The adapter under test. */
  protected abstract ModelPrograms programs();

  /** The model is as it describes itself, and its arguments have passed through no shell. */
  @Test
  public void describesTheModelThatItWasToldToStart() {
    String name = "a  b; $HOME 'c'";
    try (ModelProgram model =
        programs().command(ServedModel.command(Conduct.WORKS, name), Supervision.NONE)) {
      assertThat(model.dimension()).isEqualTo(2);
      assertThat(model.names()).hasSize(3).startsWith(name).endsWith("sum");
      assertThat(model.start().orElseThrow()).containsExactly(0.5, -2);
      assertThat(model.constrains()).isTrue();
    }
  }

  /**
   * However a large batch is split, every bit comes back in order, and the points are unchanged.
   */
  @Test
  public void answersEachPointInItsPlace() {
    double[][] points = points();
    try (ModelProgram model = start(Conduct.WORKS, Supervision.NONE)) {
      Target.Evaluation found = model.evaluate(points);
      double[][] values = model.constrain(points);
      assertThat(points).isDeepEqualTo(points());
      for (int s = 0; s < points.length; s++) {
        double[] x = points[s];
        assertThat(found.logDensities()[s]).isEqualTo(-(x[0] * x[0] + x[1] * x[1]) / 2);
        assertThat(found.gradients()[s]).containsExactly(-x[0], -x[1]);
        assertThat(values[s]).containsExactly(x[0], x[1], x[0] + x[1]);
      }
    }
  }

  /** A point with no density is no error, and does not disturb its neighbours. */
  @Test
  public void marksAPointWithNoDensity() {
    try (ModelProgram model = start(Conduct.WORKS, Supervision.NONE)) {
      double[] logs = model.evaluate(new double[][] {{10, 0}, {2, 0}}).logDensities();
      assertThat(logs[0]).isIn(Double.NaN, Double.NEGATIVE_INFINITY);
      assertThat(logs[1]).isEqualTo(-2);
    }
  }

  /** A value that is not known reaches the model as such, and a point that is not fixed is NaN. */
  @Test
  public void unconstrainsTheRowsThatFixAPoint() {
    double unknown = Double.NaN;
    try (ModelProgram model = start(Conduct.WORKS, Supervision.NONE)) {
      assertThat(model.unconstrains()).isTrue();
      assertThat(model.unconstrain(model.constrain(points()))).isDeepEqualTo(points());
      double[][] found = model.unconstrain(new double[][] {{1, 2, unknown}, {unknown, 2, 3}});
      assertThat(found[0]).containsExactly(1, 2);
      assertThat(found[1]).containsExactly(unknown, unknown);
      assertThat(model.unconstrain(new double[][] {{unknown, 2, 3}})[0]).containsOnly(unknown);
    }
  }

  /** In the binary form too every bit comes back in order, among prints and at any size. */
  @Test
  public void speaksTheBinaryForm() {
    requireEveryBit(Framing.SOUND, 1, 1001);
    requireEveryBit(Framing.SOUND, 200_000, 3);
    assertThat(requireEveryBit(Framing.CHATTY, 700, 300))
        .contains("{\"count\": -1, \"loss\": 3}", "working...", "finished a batch");
  }

  /** A binary reply of the wrong length is never taken for numbers, nor waited on for ever. */
  @Test
  public void refusesABinaryReplyOfTheWrongLength() {
    Map.of(
            Framing.SHORT, "too short: it has sent 40 of 48 bytes",
            Framing.SHORT_THEN_ENDS, "too short: it has sent 40 of 48 bytes",
            Framing.SHORT_THEN_PRINTS, "too short",
            Framing.LONG, "too long",
            Framing.PRINTS_INSIDE, "too long",
            Framing.MISCOUNTED, "'count' is 3")
        .forEach(
            (framing, message) -> {
              try (ModelProgram model =
                  programs().command(BinaryModel.command(framing, 2), Supervision.NONE)) {
                assertThatThrownBy(() -> model.evaluate(new double[][] {{1, 2}, {3, -4}}))
                    .as(framing.name())
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message);
              }
            });
  }

  /** Returns what the model printed. */
  private List<String> requireEveryBit(Framing framing, int dimension, int count) {
    double[][] points = new double[count][dimension];
    for (int s = 0; s < count; s++) {
      int row = s;
      Arrays.setAll(points[s], j -> row == 1 ? 10 : Math.sin(row + 0.1 * j) / (1 + j % 7));
    }
    List<String> heard = new CopyOnWriteArrayList<>();
    try (ModelProgram model =
        programs()
            .command(
                BinaryModel.command(framing, dimension),
                new Supervision(Optional.empty(), Progress.SILENT, heard::add))) {
      assertThat(model.names()).hasSize(dimension);
      assertThat(model.unconstrains()).isFalse();
      Target.Evaluation found = model.evaluate(points);
      assertThat(found.logDensities())
          .containsExactly(
              Arrays.stream(points)
                  .mapToDouble(
                      x -> x[0] > 9 ? Double.NaN : Arrays.stream(x).map(v -> -v * v / 2).sum())
                  .toArray());
      assertThat(Arrays.deepEquals(found.gradients(), times(points, -1))).isTrue();
      assertThat(Arrays.deepEquals(model.constrain(points), times(points, 2))).isTrue();
    }
    return heard;
  }

  private static double[][] times(double[][] points, double factor) {
    return Arrays.stream(points)
        .map(x -> Arrays.stream(x).map(v -> factor * v).toArray())
        .toArray(double[][]::new);
  }

  /** A line that is no reply goes to the listener. */
  @Test
  public void passesOnChatter() {
    List<String> heard = new CopyOnWriteArrayList<>();
    start(Conduct.WORKS, new Supervision(Optional.empty(), Progress.SILENT, heard::add)).close();
    assertThat(heard).contains("warming up");
  }

  /** The program has ended once its model is closed, and closing it again does no harm. */
  @Test
  public void endsTheProgramOnClosing() {
    ModelProgram model = start(Conduct.WORKS, Supervision.NONE);
    ProcessHandle process;
    try (model) {
      process = ProcessHandle.of(Long.parseLong(model.names().get(1))).orElseThrow();
    }
    assertThat(process.isAlive()).as("whether the program still runs").isFalse();
    assertThatCode(model::close).doesNotThrowAnyException();
  }

  /** A model that reports an error, or ends without a reply, is the user's to mend. */
  @Test
  public void blamesAModelThatFails() {
    try (ModelProgram complains = start(Conduct.COMPLAINS, Supervision.NONE);
        ModelProgram dies = start(Conduct.DIES, Supervision.NONE)) {
      assertThatThrownBy(() -> complains.evaluate(new double[1][2]))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("no data");
      assertThatThrownBy(() -> dies.evaluate(new double[1][2])).isInstanceOf(InputException.class);
    }
  }

  /** So is one that is silent past the limit. */
  @Test
  public void givesUpAtTheTimeout() {
    Supervision impatient =
        new Supervision(Optional.of(Duration.ofMillis(100)), Progress.SILENT, line -> {});
    assertThatThrownBy(() -> start(Conduct.STALLS, impatient).close())
        .isInstanceOf(InputException.class);
  }

  /** A program that is not there is named, whether or not CmdStan is installed. */
  @Test
  public void namesAProgramThatIsMissing(@TempDir Path folder) {
    String absent = folder.resolve("absent.stan").toString();
    assertThatThrownBy(() -> programs().command(List.of(absent), Supervision.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.stan");
    assertThatThrownBy(() -> programs().stan(absent, Optional.empty(), Supervision.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.stan");
  }

  private ModelProgram start(Conduct conduct, Supervision supervision) {
    return programs().command(ServedModel.command(conduct, "x"), supervision);
  }

  private static double[][] points() {
    return IntStream.rangeClosed(1, 1001)
        .mapToObj(s -> new double[] {Math.sin(s), Math.cos(s) * Math.pow(10, s % 60 - 30)})
        .toArray(double[][]::new);
  }
}
