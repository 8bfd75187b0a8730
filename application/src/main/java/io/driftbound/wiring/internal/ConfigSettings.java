package io.driftbound.wiring.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValueType;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Settings held by Typesafe Config. */
public record ConfigSettings(Config config) implements Settings {

  /** Reads a HOCON file, whatever its name ends in. */
  public static ConfigSettings read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException("Cannot read " + file + ": there is no such file.");
    }
    ConfigParseOptions options =
        ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setAllowMissing(false);
    return new ConfigSettings(
        explained(() -> ConfigFactory.parseFile(file.toFile(), options).resolve()));
  }

  /** Runs a look-up, and turns the library's complaint, which names key and line, into ours. */
  static <T> T explained(Supplier<T> lookUp) {
    try {
      return lookUp.get();
    } catch (ConfigException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public boolean has(String key) {
    return explained(() -> config.hasPath(key));
  }

  @Override
  public String text(String key) {
    return explained(() -> config.getString(key));
  }

  @Override
  public double number(String key) {
    return finite(key, explained(() -> config.getDouble(key)));
  }

  @Override
  public double[] numbers(String key) {
    return explained(
        () ->
            config.getValue(key).valueType() == ConfigValueType.LIST
                ? config.getDoubleList(key).stream()
                    .mapToDouble(value -> finite(key, value))
                    .toArray()
                : new double[] {number(key)});
  }

  @Override
  public Matrix matrix(String key) {
    double[][] rows =
        explained(() -> config.getList(key)).stream()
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
    return config.entrySet().stream()
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static double finite(String key, double value) {
    return Require.that(Double.isFinite(value), key, "a finite number", value);
  }
}
