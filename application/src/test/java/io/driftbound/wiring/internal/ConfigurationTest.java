package io.driftbound.wiring.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.Driftbound;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.plugin.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
  @TempDir Path folder;

  @Test
  void singleKeysOverrideFilesWhichOverrideDefaults() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.txt"), "rng = jdk\nkernel = scalar\n");
    Settings settings =
        Configuration.load(List.of(file), Map.of("rng", "mersenne"), Notices.LOGGED);
    assertThat(List.of(settings.text("rng"), settings.text("kernel"), settings.text("linalg")))
        .containsExactly("mersenne", "scalar", "ejml");
  }

  @ParameterizedTest
  @CsvSource({
    "kernal, simd, 'kernel'",
    "rng, dice, 'mersenne'",
    "format, pdf, 'json'",
    "a..b, 1, a..b"
  })
  void anUnknownKeyOrNameListsTheKnownOnes(String key, String value, String mention) {
    assertThatThrownBy(Driftbound.builder().set(key, value)::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(mention);
  }

  @ParameterizedTest
  @ValueSource(strings = {"many", "-1", "1.5"})
  void anAdaptersComplaintIsNotWrapped(String threads) {
    try (Driftbound driftbound = Driftbound.builder().set("threads", threads).build()) {
      assertThatThrownBy(() -> driftbound.run(CertifyRequest.of(Model.of("none.csv", "y ~ x"))))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("threads");
    }
  }

  @Test
  void aBrokenFileIsNamedWithItsLine() throws IOException {
    Path file = Files.writeString(folder.resolve("broken.conf"), "rng = jdk\nkernel = [\n");
    assertThatThrownBy(Driftbound.builder().config(file)::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("broken.conf: 3");
  }
}
