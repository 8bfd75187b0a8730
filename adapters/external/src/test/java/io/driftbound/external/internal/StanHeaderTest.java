package io.driftbound.external.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When a header is made, used and given up. {@link StanTest} has the real compiler. */
class StanHeaderTest {
  @TempDir private Path cache;
  private final List<String> runs = new ArrayList<>();

  /** Serves a build whose compiler fails in some kinds of run. */
  private void build(String key, Set<String> failing) throws IOException {
    new StanHeader(cache, key)
        .serve(
            (arguments, environment) -> {
              String draft = environment.get("DRIFTBOUND_DRAFT");
              String kind = draft != null ? "makes" : arguments.isEmpty() ? "plain" : "uses";
              runs.add(kind);
              if (failing.contains(kind) && (draft == null || !new File(draft).delete())) {
                throw new InputException("failed: " + kind);
              }
            });
  }

  @Test
  void isMadeOnceAndOnlyTheNewestIsKept() throws IOException {
    for (String key : List.of("a", "a", "b", "b")) {
      build(key, Set.of());
    }
    assertThat(runs).containsExactly("makes", "uses", "makes", "uses");
    assertThat(cache.toFile().list((folder, name) -> name.matches(".*(gch|draft)")))
        .containsExactly("header-b.hpp.gch");
  }

  @Test
  void isGivenUpIfItCannotBeMadeOrUsed() throws IOException {
    for (int program = 0; program < 2; program++) {
      build("a", Set.of("makes"));
    }
    for (int program = 0; program < 3; program++) {
      build("b", Set.of("uses"));
    }
    assertThat(runs).containsExactly("makes", "plain", "makes", "uses", "plain", "plain");
  }

  @Test
  void isNotBlamedForAProgramThatFailsWithoutIt() throws IOException {
    build("a", Set.of());
    assertThatThrownBy(() -> build("a", Set.of("uses", "plain"))).hasMessage("failed: plain");
    build("a", Set.of());
    assertThat(runs).containsExactly("makes", "uses", "plain", "uses");
  }
}
