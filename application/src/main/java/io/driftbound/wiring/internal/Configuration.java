package io.driftbound.wiring.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.plugin.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Layers a user's configuration over the defaults. The known keys are those under {@code
 * driftbound} in any {@code reference.conf} on the class path, so a plug-in can add its own. A key
 * whose default is an empty object takes any keys beneath it.
 */
public final class Configuration {
  private Configuration() {}

  /** The defaults, then the files, then the single keys. */
  public static Settings load(List<Path> files, Map<String, String> overrides) {
    Config defaults =
        ConfigFactory.parseResources("reference.conf").getConfig("driftbound").resolve();
    Config given = ConfigFactory.empty();
    for (Path file : files) {
      given = ConfigSettings.read(file).config().withFallback(given);
    }
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      ConfigValue value = ConfigValueFactory.fromAnyRef(override.getValue(), "--set");
      given = ConfigSettings.explained(() -> value.atPath(override.getKey())).withFallback(given);
    }
    Set<String> known = new TreeSet<>();
    Set<String> open = new TreeSet<>();
    collect(defaults.root(), "", known, open);
    for (String key : new ConfigSettings(given).keys()) {
      if (!known.contains(key) && open.stream().noneMatch(key::startsWith)) {
        throw new InputException(
            "There is no configuration key '"
                + key
                + "'. The known keys are "
                + Words.list(known)
                + ".");
      }
    }
    return new ConfigSettings(given.withFallback(defaults));
  }

  private static void collect(
      ConfigObject object, String prefix, Set<String> known, Set<String> open) {
    if (object.isEmpty()) {
      open.add(prefix);
    }
    object.forEach(
        (key, value) -> {
          if (value instanceof ConfigObject inner) {
            collect(inner, prefix + key + ".", known, open);
          } else {
            known.add(prefix + key);
          }
        });
  }
}
