package io.driftbound.wiring.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.plugin.Settings;
import io.driftbound.plugin.internal.Secrets;
import io.driftbound.remedy.internal.Argument;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Layers a user's configuration over the defaults. The known keys are those under {@code
 * driftbound} in any {@code reference.conf} on the class path, so a plug-in can add its own. A key
 * whose default is an empty object is open: it takes any keys beneath it, as flat properties, of
 * which one may be the start of another.
 */
public final class Configuration {
  private final Config defaults =
      ConfigFactory.parseResources("reference.conf").getConfig("driftbound").resolve();
  private final Set<String> known = new TreeSet<>();
  private final Set<String> open = new TreeSet<>();
  private final Map<String, ConfigValue> properties = new HashMap<>();
  private Config given = ConfigFactory.empty();

  private Configuration() {
    collect(defaults.root(), "");
  }

  /** The defaults alone. */
  public static Settings defaults() {
    return new Configuration().settings();
  }

  /** The defaults, then the files, then the single keys. */
  public static Settings load(List<Path> files, Map<String, String> overrides, Notices notices) {
    Configuration configuration = new Configuration();
    files.forEach(file -> configuration.add(HoconFile.read(file, notices)));
    overrides.forEach(configuration::set);
    return configuration.settings();
  }

  private void collect(ConfigObject object, String prefix) {
    if (object.isEmpty()) {
      open.add(prefix);
    }
    object.forEach(
        (key, value) -> {
          if (value instanceof ConfigObject inner) {
            collect(inner, prefix + key + ".");
          } else {
            known.add(prefix + key);
          }
        });
  }

  private void add(HoconFile file) {
    Config layer = file.config();
    if (layer.entrySet().stream().anyMatch(entry -> isOpen(flat(entry.getKey())))) {
      file.assignments().forEach(this::keepIfOpen);
    }
    properties.keySet().removeIf(key -> unsets(layer, key));
    add(layer);
  }

  private void set(String key, String text) {
    ConfigValue value = ConfigValueFactory.fromAnyRef(text, Argument.SET.toString());
    try {
      add(ConfigSettings.explained(() -> value.atPath(key)));
    } catch (InputException e) {
      // A mistyped separator leaves the start of the value in the key.
      throw Secrets.areNamedIn(key)
          ? new InputException("'" + Secrets.hidden(key) + "' is no key. Write KEY=VALUE.")
          : e;
    }
  }

  private void add(Config layer) {
    Config rest = layer;
    for (Map.Entry<String, ConfigValue> entry : layer.entrySet()) {
      if (keepIfOpen(entry.getKey(), entry.getValue())) {
        rest = rest.withoutPath(entry.getKey());
      }
    }
    given = rest.withFallback(given);
  }

  private boolean keepIfOpen(String path, ConfigValue value) {
    String key = flat(path);
    if (isOpen(key)) {
      properties.put(key, value);
    }
    return isOpen(key);
  }

  private boolean isOpen(String key) {
    return open.stream().anyMatch(key::startsWith);
  }

  /** A path in which a dot divides keys even if it was quoted. */
  private static String flat(String path) {
    return ConfigUtil.joinPath(String.join(".", ConfigUtil.splitPath(path)).split("\\.", -1));
  }

  /** Whether a layer sets a key, or one above it, to null. */
  private static boolean unsets(Config layer, String key) {
    List<String> parts = ConfigUtil.splitPath(key);
    return IntStream.rangeClosed(1, parts.size())
        .mapToObj(length -> ConfigUtil.joinPath(parts.subList(0, length)))
        .anyMatch(path -> layer.hasPathOrNull(path) && layer.getIsNull(path));
  }

  private Settings settings() {
    for (String key : new ConfigSettings(given).keys()) {
      if (!known.contains(key)) {
        throw new InputException(
            "There is no configuration key '"
                + Secrets.hidden(key)
                + "'. The known keys are "
                + Words.list(known)
                + ".");
      }
    }
    return new ConfigSettings(given.withFallback(defaults), properties);
  }
}
