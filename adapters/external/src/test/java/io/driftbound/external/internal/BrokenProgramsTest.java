package io.driftbound.external.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.program.ModelProgram;
import io.driftbound.program.ModelPrograms;
import io.driftbound.program.ModelPrograms.Supervision;
import io.driftbound.target.Target;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.ModelProgramsContract;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The contract must fail an adapter with one plausible fault. */
class BrokenProgramsTest {
  private static final ModelPrograms SOUND =
      Fixtures.registered(ModelPrograms.class, ModelPrograms.ADAPTER);

  private final List<ModelProgram> started = new ArrayList<>();

  @AfterEach
  void endWhatWasStarted() {
    started.forEach(ModelProgram::close);
  }

  @Test
  void catchesArgumentsThatAreSplitAtSpaces() {
    assertCaught(
        contractOf(
                (words, supervision) -> {
                  List<String> split = new ArrayList<>(words);
                  split.addAll(List.of(split.remove(words.size() - 1).split(" ", -1)));
                  return SOUND.command(split, supervision);
                })
            ::describesTheModelThatItWasToldToStart);
  }

  @Test
  void catchesChatterThatIsDropped() {
    assertCaught(
        contractOf((words, supervision) -> SOUND.command(words, Supervision.NONE))
            ::passesOnChatter);
  }

  @Test
  void catchesRepliesInSinglePrecision() {
    assertCaught(
        withFault(
                "evaluate",
                call -> {
                  Target.Evaluation found = (Target.Evaluation) call.call();
                  return new Target.Evaluation(
                      Arrays.stream(found.logDensities()).map(x -> (float) x).toArray(),
                      found.gradients());
                })
            ::answersEachPointInItsPlace);
  }

  @Test
  void catchesAProgramThatIsLeftRunning() {
    assertCaught(withFault("close", call -> "not closed")::endsTheProgramOnClosing);
  }

  private static void assertCaught(ThrowingCallable check) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class);
  }

  private interface Fault {
    Object apply(Callable<Object> sound) throws Exception;
  }

  /** The contract, on sound models one of whose methods is tampered with. */
  private ModelProgramsContract withFault(String name, Fault fault) {
    return contractOf(
        (words, supervision) -> {
          ModelProgram sound = SOUND.command(words, supervision);
          started.add(sound);
          return (ModelProgram)
              Proxy.newProxyInstance(
                  ModelProgram.class.getClassLoader(),
                  new Class<?>[] {ModelProgram.class},
                  (proxy, method, arguments) -> {
                    Callable<Object> call = () -> method.invoke(sound, arguments);
                    return method.getName().equals(name) ? fault.apply(call) : call.call();
                  });
        });
  }

  private static ModelProgramsContract contractOf(
      BiFunction<List<String>, Supervision, ModelProgram> start) {
    ModelPrograms programs =
        new ModelPrograms() {
          @Override
          public ModelProgram command(List<String> words, Supervision supervision) {
            return start.apply(words, supervision);
          }

          @Override
          public ModelProgram standardStreams(Supervision supervision) {
            return SOUND.standardStreams(supervision);
          }

          @Override
          public ModelProgram stan(String program, Optional<String> data, Supervision supervision) {
            return SOUND.stan(program, data, supervision);
          }
        };
    return new ModelProgramsContract() {
      @Override
      protected ModelPrograms programs() {
        return programs;
      }
    };
  }
}
