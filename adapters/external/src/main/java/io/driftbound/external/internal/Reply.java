package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One reply of a model. Each accessor refuses a value of the wrong shape or size.
 *
 * @param fields those of its line
 * @param doubles what follows that line in the binary form, which the next reply overwrites
 */
record Reply(Map<String, Object> fields, DoubleBuffer doubles) {
  /** The keys that mark a line as a reply. */
  static final List<String> KEYS =
      List.of("error", "protocol", "dimension", "names", "log_density", "gradient", "values");

  Reply(Map<String, Object> fields) {
    this(fields, DoubleBuffer.allocate(0));
  }

  /** The next so many of the doubles. */
  double[] next(int length) {
    double[] row = new double[length];
    doubles.get(row);
    return row;
  }

  /** The model's own error, if the reply is one. */
  Optional<String> error() {
    return has("error") ? Optional.of(String.valueOf(fields.get("error"))) : Optional.empty();
  }

  /** Whether a key has a value other than null. */
  boolean has(String key) {
    return fields.containsKey(key) && !isNull(fields.get(key));
  }

  int whole(String key) {
    if (get(key) instanceof Double number && number == number.intValue()) {
      return number.intValue();
    }
    throw wrong(key, "a whole number");
  }

  boolean flag(String key) {
    if (has(key) && !(get(key) instanceof Boolean)) {
      throw wrong(key, "true or false");
    }
    return Boolean.TRUE.equals(fields.get(key));
  }

  List<String> texts(String key) {
    if (get(key) instanceof List<?> items && items.stream().allMatch(String.class::isInstance)) {
      return items.stream().map(String.class::cast).toList();
    }
    throw wrong(key, "a list of texts");
  }

  double[] numbers(String key, int length) {
    if (get(key) instanceof double[] numbers) {
      requireSize(key, "numbers", numbers.length, length);
      return numbers;
    }
    throw wrong(key, "a list of " + length + " numbers");
  }

  /** A list of numbers for each point. One that is null is all NaN. */
  double[][] rows(String key, int count, int length) {
    String wanted =
        "a list for each of the "
            + count
            + " points, each of "
            + length
            + (length == 1 ? " number" : " numbers");
    List<?> items;
    if (get(key) instanceof double[] numbers) {
      items = Arrays.stream(numbers).boxed().toList();
    } else if (get(key) instanceof List<?> list) {
      items = list;
    } else {
      throw wrong(key, wanted);
    }
    double[][] rows = new double[items.size()][];
    for (int s = 0; s < rows.length; s++) {
      if (items.get(s) instanceof double[] row) {
        requireSize(key, "numbers for one point", row.length, length);
        rows[s] = row;
      } else if (isNull(items.get(s))) {
        rows[s] = Vectors.of(length, j -> Double.NaN);
      } else {
        throw wrong(key, wanted);
      }
    }
    requireSize(key, "lists", rows.length, count);
    return rows;
  }

  private Object get(String key) {
    Object value = fields.get(key);
    if (value == null) {
      throw new InputException(
          "The model's reply has no '"
              + key
              + "'"
              + (fields.isEmpty() ? "." : ", but only " + Words.list(fields.keySet()) + "."));
    }
    return value;
  }

  private static boolean isNull(@Nullable Object value) {
    return value instanceof Double number && number.isNaN();
  }

  private static void requireSize(String key, String what, int found, int wanted) {
    if (found != wanted) {
      throw new InputException(
          "The model's reply has the wrong size: '"
              + key
              + "' has "
              + found
              + " "
              + what
              + ", and needs "
              + wanted
              + ".");
    }
  }

  private static InputException wrong(String key, String wanted) {
    return new InputException(
        "The model's reply has the wrong shape: '" + key + "' must be " + wanted + ".");
  }
}
