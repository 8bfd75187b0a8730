package io.driftbound.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.sample.SampleRequest;
import io.driftbound.sample.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Embedded Spark against the local engine. */
class SparkCertificateTest {
  private static final List<String> RECORDS = Fixtures.records(9000);

  @TempDir static Path folder;
  private static Driftbound spark;
  private static Driftbound local;
  private static Path csv;

  @BeforeAll
  static void start() throws IOException {
    spark =
        Driftbound.builder()
            .set("engine", "spark")
            .set("spark.sql.shuffle.partitions", "2")
            .build();
    local = Driftbound.create();
    csv = Fixtures.write(folder.resolve("data.csv"), RECORDS);
  }

  @AfterAll
  static void stop() {
    spark.close();
    local.close();
  }

  private static CertifyRequest request(Path data) {
    return CertifyRequest.of(Model.of(data.toString(), Fixtures.FORMULA)).withSamples(200);
  }

  private static Certificate assertMatchesTheLocalEngine(Path data) {
    Certificate expected = local.run(request(csv));
    Certificate actual = spark.run(request(data));
    assertThat(actual.whitened().w1().proved().known().orElseThrow().value())
        .isCloseTo(expected.whitened().w1().proved().known().orElseThrow().value(), within(1e-8));
    assertThat(actual.whitened().w2().proved().known().orElseThrow().value())
        .isCloseTo(expected.whitened().w2().proved().known().orElseThrow().value(), within(1e-8));
    assertThat(actual.whitened().w1().estimated().known().orElseThrow().value())
        .isCloseTo(
            expected.whitened().w1().estimated().known().orElseThrow().value(), within(1e-8));
    assertThat(actual.coefficients())
        .zipSatisfy(
            expected.coefficients(),
            (one, other) -> {
              assertThat(one.name()).isEqualTo(other.name());
              assertThat(one.approximateMean())
                  .isCloseTo(other.approximateMean(), within(1e-8 * other.approximateSd()));
              assertThat(one.approximateSd())
                  .isCloseTo(other.approximateSd(), within(1e-8 * other.approximateSd()));
            });
    return actual;
  }

  @Test
  void aCsvFileGivesTheLocalCertificateAndHash() {
    assertThat(assertMatchesTheLocalEngine(csv).provenance().sha256())
        .isEqualTo(local.run(request(csv)).provenance().sha256());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUnknownScaleGivesTheLocalDraws(boolean counts) {
    Model model =
        Model.of(csv.toString(), "round(abs(3 * x)^2) ~ y")
            .withFamily(counts ? Family.negativeBinomial() : Family.gaussian())
            .withPrior(counts ? new Prior.WeaklyInformative() : new Prior.Brms());
    SampleRequest request = SampleRequest.of(model, Sampler.Tuned.LAPLACE).withSteps(20);
    assertThat(spark.run(request).summaries())
        .zipSatisfy(
            local.run(request).summaries(),
            (one, other) ->
                assertThat(one.mean())
                    .isCloseTo(other.mean(), within(1e-3 * other.sd().orElseThrow())));
  }

  @Test
  void groupTermsAreRefusedWithTheReason() {
    assertThatThrownBy(
            () -> spark.run(CertifyRequest.of(Model.of(csv.toString(), "y ~ x + (1 | group)"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("local engine");
  }

  @Test
  void aFolderOfCsvFilesIsOneTable() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Fixtures.write(parts.resolve("part-0.csv"), RECORDS.subList(0, 4000));
    Fixtures.write(parts.resolve("part-1.csv"), RECORDS.subList(4000, RECORDS.size()));
    Files.createFile(parts.resolve("_SUCCESS"));
    assertMatchesTheLocalEngine(parts);
  }

  @Test
  void parquetGivesTheCertificateOfTheSameRowsInCsv() {
    spark.run(request(csv).withSamples(0));
    Path parquet = folder.resolve("data.parquet");
    SparkSession.active()
        .read()
        .option("header", true)
        .option("multiLine", true)
        .option("inferSchema", true)
        .csv(csv.toString())
        .selectExpr("y = 1 as y", "x", "size", "group", "note")
        .repartition(3)
        .write()
        .parquet(parquet.toString());
    assertMatchesTheLocalEngine(parquet);
  }

  @Test
  void anErrorOnAnExecutorNamesItsLine() throws IOException {
    List<String> records = new ArrayList<>(RECORDS.subList(1, 50));
    records.add("1,2\n");
    Path ragged = Fixtures.write(folder.resolve("ragged.csv"), records);
    assertThatThrownBy(() -> spark.run(request(ragged)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 51 has 2 fields");
  }

  @Test
  void aMissingFileAndStandardInputAreRefused() {
    assertThatThrownBy(() -> spark.run(request(folder.resolve("absent.csv"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> spark.run(request(Path.of("-"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("standard input");
  }
}
