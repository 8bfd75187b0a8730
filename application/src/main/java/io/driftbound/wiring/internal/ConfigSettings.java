package io.driftbound.wiring.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.Settings;
import io.driftbound.remedy.internal.Argument;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Settings held by Typesafe Config. It is no record, so that it never prints its values. */
final class ConfigSettings implements Settings {
  private final Config tree;
  private final Map<String, ConfigValue> properties;

  ConfigSettings(Config tree) {
    this(tree, Map.of());
  }

  /** A tree, and values by path that need not fit in one. */
  ConfigSettings(Config tree, Map<String, ConfigValue> properties) {
    this.tree = tree;
    this.properties = Map.copyOf(properties);
  }

  /** Runs a look-up, and turns the library's complaint, which names key and line, into ours. */
  static <T> T explained(Supplier<T> lookUp) {
    try {
      return lookUp.get();
    } catch (ConfigException e) {
      String draft = String.valueOf(e.getMessage());
      // The origin of a single key is a remedy, which a cause would show unworded.
      throw draft.contains(Argument.SET.toString())
          ? new InputException(draft)
          : new InputException(draft, e);
    }
  }

  @Override
  public boolean has(String key) {
    return explained(() -> holding(key).hasPath(key));
  }

  @Override
  public String text(String key) {
    return explained(() -> holding(key).getString(key));
  }

  @Override
  public double number(String key) {
    return finite(key, explained(() -> holding(key).getDouble(key)));
  }

  @Override
  public double[] numbers(String key) {
    return explained(
        () ->
            holding(key).getValue(key).valueType() == ConfigValueType.LIST
                ? holding(key).getDoubleList(key).stream()
                    .mapToDouble(value -> finite(key, value))
                    .toArray()
                : new double[] {number(key)});
  }

  @Override
  public Matrix matrix(String key) {
    double[][] rows =
        explained(() -> holding(key).getList(key)).stream()
            .map(row -> new ConfigSettings(row.atPath(key)).numbers(key))
            .toArray(double[][]::new);
    if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
      throw new InputException(
          key + " must be a list of rows of one length, such as [[1, 0], [0, 1]].");
    }
    return Matrix.copyOf(rows);
  }

  @Override
  public Set<String> keys() {
    Set<String> keys = new TreeSet<>(properties.keySet());
    tree.entrySet().forEach(entry -> keys.add(entry.getKey()));
    return keys;
  }

  private Config holding(String key) {
    ConfigValue value = properties.get(key);
    return value == null ? tree : value.atPath(key);
  }

  private static double finite(String key, double value) {
    return Require.that(Double.isFinite(value), key, "a finite number", value);
  }
}
