package io.driftbound.standard.contract;

import io.driftbound.draws.DrawReader;
import io.driftbound.fit.FitReader;
import io.driftbound.glm.Family;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.random.RandomStreams;
import io.driftbound.report.Sink;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import io.driftbound.testkit.DrawReaderContract;
import io.driftbound.testkit.EngineContract;
import io.driftbound.testkit.FamilyContract;
import io.driftbound.testkit.FitReaderContract;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.LinearAlgebraContract;
import io.driftbound.testkit.RandomStreamsContract;
import io.driftbound.testkit.RowKernelContract;
import io.driftbound.testkit.SinkContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;

/** Every standard adapter, found by its name, passes its port's contract. */
class StandardAdaptersTest {
  @Nested
  class XoshiroStreams extends RandomStreamsContract {
    @Override
    protected RandomStreams streams() {
      return Fixtures.registered(RandomStreams.class, "xoshiro");
    }
  }

  @Nested
  class JdkStreams extends RandomStreamsContract {
    @Override
    protected RandomStreams streams() {
      return Fixtures.registered(RandomStreams.class, "jdk");
    }
  }

  @Nested
  class MersenneStreams extends RandomStreamsContract {
    @Override
    protected RandomStreams streams() {
      return Fixtures.registered(RandomStreams.class, "mersenne");
    }
  }

  @Nested
  class Ejml extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra algebra() {
      return Fixtures.registered(LinearAlgebra.class, "ejml");
    }
  }

  @Nested
  class CommonsMath extends LinearAlgebraContract {
    @Override
    protected LinearAlgebra algebra() {
      return Fixtures.registered(LinearAlgebra.class, "commons-math");
    }
  }

  @Nested
  class Scalar extends RowKernelContract {
    @Override
    protected RowKernel kernel() {
      return Fixtures.registered(RowKernel.class, "scalar");
    }
  }

  @Nested
  class Auto extends RowKernelContract {
    @Override
    protected RowKernel kernel() {
      return Fixtures.registered(RowKernel.class, "auto");
    }
  }

  @Nested
  class OneThread extends EngineContract {
    @Override
    protected Engine engine() {
      return Fixtures.registered(Engine.class, "local", Map.of("threads", 1));
    }
  }

  @Nested
  class FiveThreads extends EngineContract {
    @Override
    protected Engine engine() {
      return Fixtures.registered(Engine.class, "local", Map.of("threads", 5));
    }
  }

  @Nested
  class TextFormat extends SinkContract {
    @Override
    protected Sink sink() {
      return Fixtures.registered(Sink.class, "text");
    }
  }

  @Nested
  class JsonFormat extends SinkContract {
    @Override
    protected Sink sink() {
      return Fixtures.registered(Sink.class, "json");
    }
  }

  @Nested
  class CsvFormat extends SinkContract {
    @Override
    protected Sink sink() {
      return Fixtures.registered(Sink.class, "csv");
    }
  }

  @Nested
  class HtmlFormat extends SinkContract {
    @Override
    protected Sink sink() {
      return Fixtures.registered(Sink.class, "html");
    }
  }

  @Nested
  class LogisticFamily extends FamilyContract {
    @Override
    protected Family family() {
      return Fixtures.registered(Family.class, "logistic");
    }
  }

  @Nested
  class ProbitFamily extends FamilyContract {
    @Override
    protected Family family() {
      return Fixtures.registered(Family.class, "probit");
    }
  }

  @Nested
  class PoissonFamily extends FamilyContract {
    @Override
    protected Family family() {
      return Fixtures.registered(Family.class, "poisson");
    }
  }

  @Nested
  class NegativeBinomialFamily extends FamilyContract {
    @Override
    protected Family family() {
      return Fixtures.registered(Family.class, "negative-binomial", Map.of("dispersion", 2.5));
    }
  }

  @Nested
  class GaussianFamily extends FamilyContract {
    @Override
    protected Family family() {
      return Fixtures.registered(Family.class, "gaussian", Map.of("sigma", 0.7));
    }
  }

  @Nested
  class JsonFits extends FitReaderContract {
    @Override
    protected FitReader reader() {
      return Fixtures.registered(FitReader.class, "json");
    }

    @Override
    protected Path write(Path folder, double[] mean, double[][] covariance) throws IOException {
      return FitFiles.write(folder, mean, covariance);
    }
  }

  @Nested
  class CsvDraws extends DrawReaderContract {
    @Override
    protected DrawReader reader() {
      return Fixtures.registered(DrawReader.class, "csv");
    }

    @Override
    protected Path write(Path folder, List<String> names, double[][] draws) throws IOException {
      Stream<String> rows =
          Arrays.stream(draws)
              .map(
                  draw ->
                      Arrays.stream(draw)
                          .mapToObj(Double::toString)
                          .collect(Collectors.joining(",")));
      return Files.write(
          folder.resolve("draws.csv"),
          Stream.concat(Stream.of(String.join(",", names)), rows).toList());
    }
  }
}
