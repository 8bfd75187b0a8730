package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a study or configuration file takes from outside itself, and what it must not give away. */
class SharedFilesTest {
  private static final String STUDY = "drift = \"-x\"\napproximate-drift = \"1 - x\"\n";
  private static final String BOUND = "bound concave --k 1 --epsilon 1 ";

  @TempDir Path folder;

  private final AtomicInteger requests = new AtomicInteger();
  private HttpServer server;
  private String address;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/study.conf",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(STUDY.getBytes(StandardCharsets.UTF_8));
          exchange.close();
        });
    server.start();
    address = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Invocation study(String text) throws IOException {
    return Invocation.of("study", write("a.conf", text), "--steps=0", "--format=json");
  }

  private static void assertWarnsOnce(Invocation run, String mention) {
    assertThat(run.number("/w1/exact")).isBetween(0.999999, 1.000001);
    assertThat(run.err().lines()).singleElement().asString().contains("Warning: ", mention);
    assertThat(run.json().at("/warnings/0").asText()).contains("a.conf", mention);
  }

  @ParameterizedTest
  @ValueSource(strings = {"url(\"%s\")", "\"%s\"", "required(url(\"%s\"))", "\"inner.conf\""})
  void anAddressIsReadOnceAndNamed(String form) throws IOException {
    String url = address + "/study.conf";
    write("inner.conf", "include \"" + url + "\"");
    assertWarnsOnce(study("include " + form.formatted(url)), url);
    assertThat(requests).hasValue(1);
  }

  @Test
  void anAddressIsNamedWithoutItsLoginOrQueryEvenIfTheStudyFails() throws IOException {
    String url = address.replace("//", "//me:hunter2@") + "/absent.conf?sig=hunter2";
    Invocation run = study("include required(\"" + url + "\")");
    assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("Warning: ", "/absent.conf").doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\"absent.conf\"", "\"absent\"", "file(\"absent\")", "classpath(\"absent\")"})
  void aMissingIncludeIsPassedOverAndNamed(String form) throws IOException {
    assertWarnsOnce(study(STUDY + "include " + form), "'absent");
  }

  @Test
  void aRequiredIncludeIsStillRequiredInsideAnOptionalOne() throws IOException {
    write("inner.conf", "include required(\"absent.conf\")");
    Invocation run = study(STUDY + "include \"inner.conf\"");
    assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("absent.conf").doesNotContain("Warning");
  }

  @Test
  void aVariableIsNamedButAFilesOwnKeysAndIncludesAreNot() throws IOException {
    assertWarnsOnce(study(STUDY + "noise = ${?DRIFTBOUND_UNSET}"), "DRIFTBOUND_UNSET");
    write("empty.conf", "");
    write("drift.conf", "drift = \"-x\"");
    Invocation own =
        study("include \"empty.conf\"\ninclude \"drift\"\napproximate-drift = ${drift}\" + 1\"");
    assertThat(own.number("/w1/exact")).isBetween(0.999999, 1.000001);
    assertThat(own.err()).isEmpty();
  }

  @Test
  void aConfigurationFileWarnsToo() throws IOException {
    Path file = write("c.conf", "include \"absent.conf\"\nsigma = ${PATH}\nformat = json");
    Invocation run = Invocation.of((Object[]) (BOUND + "--config " + file).split(" "));
    assertThat(run.number("/w1/upper")).isOne();
    assertThat(run.err())
        .contains("'absent.conf'", "variable PATH")
        .doesNotContain(System.getenv("PATH"));
  }

  @Test
  void aStudysProvenanceHasItsFilesHash() throws IOException, NoSuchAlgorithmException {
    byte[] hash =
        MessageDigest.getInstance("SHA-256").digest(STUDY.getBytes(StandardCharsets.UTF_8));
    assertThat(study(STUDY).json().at("/provenance/sha256").asText())
        .isEqualTo(HexFormat.of().formatHex(hash));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--sett spark.authenticate.secret=hunter2",
        "--set spark.authenticate.secret:hunter2",
        "--set spark.authenticate.secret:hunter2==",
        "--set spark.hadoop.fs.s3a.secret.key=x spark.ssl.keyPassword=it's,hunter2",
        "--set sparc.authenticate.secret=hunter2"
      })
  void aMistypedOptionShowsNoSecret(String options) {
    Invocation run = Invocation.of((Object[]) (BOUND + "--verbose " + options).split(" "));
    assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("Error: ").doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {" hunter2", " = hunter2:x", " = \"a\" [hunter2]", " = hunter2$"})
  void aBrokenFileShowsNoSecret(String rest) throws IOException {
    Path file = write("c.conf", "rng = jdk\nspark.authenticate.secret" + rest);
    Invocation run = Invocation.of((Object[]) (BOUND + "--verbose --config " + file).split(" "));
    assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("c.conf: 2").doesNotContain("hunter2");
  }
}
