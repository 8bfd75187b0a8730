package io.driftbound.standard.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.fit.FitReader;
import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.random.RandomStreams;
import io.driftbound.report.Sink;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.testkit.EngineContract;
import io.driftbound.testkit.FamilyContract;
import io.driftbound.testkit.FitReaderContract;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.LinearAlgebraContract;
import io.driftbound.testkit.RandomStreamsContract;
import io.driftbound.testkit.RowKernelContract;
import io.driftbound.testkit.SinkContract;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each contract must fail an adapter with one plausible fault. */
class BrokenAdaptersTest {
  private static void assertCaught(ThrowingCallable check) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class);
  }

  /** A sound adapter, one of whose methods has its result or its arguments tampered with. */
  private static <P> P faulty(Class<P> port, P sound, String name, Fault fault) {
    return port.cast(
        Proxy.newProxyInstance(
            port.getClassLoader(),
            new Class<?>[] {port},
            (proxy, method, arguments) -> {
              Callable<Object> call = () -> method.invoke(sound, arguments);
              return method.getName().equals(name) ? fault.apply(arguments, call) : call.call();
            }));
  }

  private interface Fault {
    Object apply(Object[] arguments, Callable<Object> sound) throws Exception;
  }

  @Test
  void catchesStreamsThatAddSeedAndIndex() {
    RandomStreams sound = Fixtures.registered(RandomStreams.class, "xoshiro");
    assertCaught(
        new RandomStreamsContract() {
              @Override
              protected RandomStreams streams() {
                return (seed, index) -> sound.stream(seed + index, 0);
              }
            }
            ::separatesStreams);
  }

  @Test
  void catchesAnAbsolutePivotThreshold() {
    LinearAlgebra sound = Fixtures.registered(LinearAlgebra.class, "ejml");
    Fault fault =
        (given, call) -> ((Matrix) given[0]).get(0, 0) < 1e-10 ? Optional.empty() : call.call();
    assertCaught(
        new LinearAlgebraContract() {
              @Override
              protected LinearAlgebra algebra() {
                return faulty(LinearAlgebra.class, sound, "cholesky", fault);
              }
            }
            ::factorisesDefiniteMatrices);
  }

  @Test
  void catchesAKernelThatDropsItsLastLanes() {
    RowKernel sound = Fixtures.registered(RowKernel.class, "scalar");
    Fault fault =
        (given, call) -> {
          given[2] = (int) given[2] / 4 * 4;
          return call.call();
        };
    assertCaught(
        new RowKernelContract() {
              @Override
              protected RowKernel kernel() {
                return faulty(RowKernel.class, sound, "addProducts", fault);
              }
            }
            ::addsProducts);
  }

  @Test
  void catchesAnEngineThatReordersBlocks() {
    Fault fault =
        (given, call) -> {
          List<?> blocks = new ArrayList<>((List<?>) given[0]);
          Collections.swap(blocks, 40, 41);
          given[0] = blocks;
          return call.call();
        };
    try (Engine sound = new LocalEngine(2)) {
      assertCaught(
          new EngineContract() {
                @Override
                protected Engine engine() {
                  return faulty(Engine.class, sound, "hold", fault);
                }
              }
              ::runsOverEveryBlockInOrder);
    }
  }

  @Test
  void catchesASinkThatClosesItsWriterOrHidesAFailure() {
    SinkContract contract =
        new SinkContract() {
          @Override
          protected Sink sink() {
            return (report, out) -> new PrintWriter(out).append(report.title()).close();
          }
        };
    assertCaught(contract::leavesTheWriterOpen);
    assertCaught(contract::reportsAFailureToWrite);
    assertCaught(contract::writesEveryKindOfContent);
  }

  @Test
  void catchesADerivativeOfTheWrongSign() {
    Family broken =
        faulty(
            Family.class, Family.probit(), "weightSlope", (given, call) -> -(double) call.call());
    assertCaught(contractOf(broken)::hasConsistentDerivatives);
  }

  @ParameterizedTest
  @CsvSource({
    "least, 1.001",
    "peak, 0.999",
    "steepest, 0.9",
    "convexity, 0.9",
    "concavity, 0.9",
    "logSlope, 0.9"
  })
  void catchesAnEnvelopeThatIsTooTight(String method, double factor) {
    Envelope sound = Family.logistic().envelope().orElseThrow();
    Envelope.Shape shape =
        faulty(
            Envelope.Shape.class,
            sound.shapes().get(0),
            method,
            (given, call) -> factor * (double) call.call());
    Envelope envelope = faulty(Envelope.class, sound, "shapes", (given, call) -> List.of(shape));
    Family broken =
        faulty(Family.class, Family.logistic(), "envelope", (given, call) -> Optional.of(envelope));
    assertThatThrownBy(contractOf(broken)::staysWithinItsEnvelope)
        .hasMessageStartingWith(method + " fails");
  }

  @Test
  void catchesAFitReadInSinglePrecision(@TempDir Path folder) {
    FitReader sound = Fixtures.registered(FitReader.class, "json");
    FitReader rounding =
        path -> {
          FitReader.Fit fit = sound.read(path);
          return new FitReader.Fit(
              Arrays.stream(fit.mean()).map(x -> (float) x).toArray(), fit.covariance());
        };
    assertCaught(() -> fitContractOf(rounding).keepsEveryBit(folder));
  }

  @Test
  void catchesAFitReaderThatChecksNothing(@TempDir Path folder) {
    FitReaderContract contract =
        fitContractOf(path -> new FitReader.Fit(new double[2], Matrix.identity(3)));
    assertCaught(() -> contract.refusesWhatIsNoGaussian(folder));
    assertCaught(() -> contract.namesAFileThatItCannotRead(folder));
  }

  private static FitReaderContract fitContractOf(FitReader reader) {
    return new FitReaderContract() {
      @Override
      protected FitReader reader() {
        return reader;
      }

      @Override
      protected Path write(Path folder, double[] mean, double[][] covariance) throws IOException {
        return FitFiles.write(folder, mean, covariance);
      }
    };
  }

  private static FamilyContract contractOf(Family family) {
    return new FamilyContract() {
      @Override
      protected Family family() {
        return family;
      }
    };
  }
}
