package io.driftbound.wiring.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.plugin.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Beneath an open key, one key may be the start of another, as Spark's are. */
class OpenKeysTest {
  private static final Map<String, String> BOTH =
      Map.of("cluster.auth", "true", "cluster.auth.secret", "a=b");

  @TempDir Path folder;

  /** A file, from text with semicolons for new lines and backticks for quotes. */
  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(';', '\n').replace('`', '"'));
  }

  private static Map<String, String> properties(Map<String, String> overrides, Path... files) {
    Settings settings = Configuration.load(List.of(files), overrides, warning -> {});
    assertThat(settings.toString()).doesNotContain("a=b");
    return settings.keys().stream()
        .filter(key -> key.startsWith("cluster."))
        .collect(Collectors.toMap(key -> key, settings::text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cluster.auth = true;cluster.auth.secret = `a=b`",
        "cluster.auth.secret = `a=b` # x = `y;cluster.auth: true // z: 1",
        "cluster { auth = false, auth { secret = ```a=b``` }, auth = true }",
        "{`cluster`: {`auth`: true, `auth.secret`: `a=b`}}",
        "`cluster.auth` = true;`cluster.auth.secret` = `a=b`",
        "sigma = true;cluster.auth = ${sigma};cluster.auth.secret = `a=b`",
        "cluster.auth = true;cluster.auth.secret = `a=`;cluster.auth.secret ="
            + " ${cluster.auth.secret}b",
        "cluster.auth = true;cluster.auth = ${?DRIFTBOUND_UNSET};cluster.auth.secret = `a=b`",
        "include `absent.conf`;include `outer.conf`",
        "cluster { include `inner` }",
        "include `flat.properties`;cluster.auth.secret = `a=b`"
      })
  void aFileKeepsBoth(String text) throws IOException {
    write("inner.conf", "auth = true;auth.secret = `a=b`");
    write("outer.conf", "cluster { include `inner.conf` }");
    write("flat.properties", "cluster.auth=true");
    assertThat(properties(Map.of(), write("a.conf", text))).isEqualTo(BOTH);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void singleKeysKeepBothInEitherOrder(boolean reversed) {
    Map<String, String> overrides = new LinkedHashMap<>();
    BOTH.keySet().stream()
        .sorted((a, b) -> reversed ? b.compareTo(a) : a.compareTo(b))
        .forEach(key -> overrides.put(key, BOTH.get(key)));
    assertThat(properties(overrides)).isEqualTo(BOTH);
  }

  @Test
  void aLaterLayerOverridesAddsAndUnsets() throws IOException {
    Path first = write("a.conf", "cluster { auth = false, old.a = 1, old.b = 2 }");
    Path second = write("b.conf", "cluster { auth.secret = `a=b`, old = null }");
    assertThat(properties(Map.of("cluster.auth", "true"), first, second)).isEqualTo(BOTH);
  }

  /**
   * The library cannot resolve a key that refers to itself beneath a substitution, and quotes it.
   */
  @Test
  void whatCannotBeResolvedIsRefusedWithoutItsSecret() throws IOException {
    Path file =
        write(
            "a.conf",
            "sigma = 1;cluster.auth = ${sigma};cluster.auth.secret = hush;cluster.auth.secret ="
                + " ${cluster.auth.secret}b");
    assertThatThrownBy(() -> properties(Map.of(), file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a.conf")
        .hasMessageNotContaining("hush");
  }
}
