package io.driftbound.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.Driftbound;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSettingsTest {
  @Test
  void aKeyAndALongerOneBothReachSparkAndNoSecretReachesTheReport(@TempDir Path folder)
      throws IOException {
    Path data = Fixtures.write(folder.resolve("data.csv"), Fixtures.records(200));
    Path file =
        Files.writeString(
            folder.resolve("spark.conf"),
            "engine = spark\nformat = json\nspark.speculation = false\n"
                + "spark.speculation.quantile = 0.9\nspark.ssl.keyPassword = hunter2");
    StringWriter report = new StringWriter();
    try (Driftbound driftbound = Driftbound.builder().config(file).build()) {
      driftbound.write(
          driftbound.run(CertifyRequest.of(Model.of(data.toString(), "y ~ x"))).report(), report);
      SparkConf given = SparkSession.active().sparkContext().getConf();
      assertThat(given.get("spark.speculation")).isEqualTo("false");
      assertThat(given.get("spark.speculation.quantile")).isEqualTo("0.9");
    }
    assertThat(report.toString()).contains("spark").doesNotContain("hunter2");
  }

  @Test
  void aRefusalShowsNoSecret() {
    Map<String, String> misplaced =
        Map.of("spark.authenticate", "hunter2", "spark.authenticate.secret", "hunter2");
    assertThatThrownBy(() -> SparkEngine.start(misplaced))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("spark.authenticate")
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
