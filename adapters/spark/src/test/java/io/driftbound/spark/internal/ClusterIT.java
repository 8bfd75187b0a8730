package io.driftbound.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.Driftbound;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The spark-submit jar on a real cluster that loses a worker. */
class ClusterIT {
  @Test
  void losingAWorkerChangesNoFigure(@TempDir Path folder) throws IOException, InterruptedException {
    Path data = Fixtures.write(folder.resolve("data.csv"), Fixtures.records(20_000));
    Path result = folder.resolve("certificate.json");
    try (LoopbackCluster cluster = new LoopbackCluster(folder.resolve("spark"))) {
      cluster.start();
      Process driver =
          cluster.submit(
              "driver",
              "certify",
              data.toString(),
              "--formula",
              Fixtures.FORMULA,
              "--set",
              "engine=spark",
              "--format",
              "json",
              "--out",
              result.toString());
      cluster.awaitLog("driver", driver, "Job 10 finished");
      cluster.killWorker();
      assertThat(cluster.awaitExit(driver)).as(cluster.log("driver")).isZero();
      assertThat(cluster.log("driver")).containsPattern("(?s)Lost executor.*Job \\d+ finished");
    }
    StringWriter undisturbed = new StringWriter();
    try (Driftbound embedded =
        Driftbound.builder().set("engine", "spark").set("format", "json").build()) {
      embedded.write(
          embedded.run(CertifyRequest.of(Model.of(data.toString(), Fixtures.FORMULA))).report(),
          undisturbed);
    }
    assertThat(result).hasContent(undisturbed.toString());
  }
}
