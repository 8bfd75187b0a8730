package io.driftbound.testkit;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.Settings;
import java.util.Map;
import java.util.Set;

/** Settings held in a map. As in HOCON, a key is present if any beneath it is. */
record MapSettings(Map<String, ?> values) implements Settings {
  @Override
  public boolean has(String key) {
    return values.keySet().stream().anyMatch(held -> (held + ".").startsWith(key + "."));
  }

  @Override
  public String text(String key) {
    return value(key, Object.class).toString();
  }

  @Override
  public double number(String key) {
    return value(key, Number.class).doubleValue();
  }

  @Override
  public double[] numbers(String key) {
    return values.get(key) instanceof double[] list ? list.clone() : new double[] {number(key)};
  }

  @Override
  public Matrix matrix(String key) {
    return value(key, Matrix.class);
  }

  @Override
  public Set<String> keys() {
    return values.keySet();
  }

  private <T> T value(String key, Class<T> type) {
    Object value = values.get(key);
    if (value == null || !type.isInstance(value)) {
      throw new InputException("'" + key + "' is missing or of the wrong type.");
    }
    return type.cast(value);
  }
}
