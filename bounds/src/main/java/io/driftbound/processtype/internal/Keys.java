package io.driftbound.processtype.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.plugin.Settings;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** Checks on which keys of a study file go together. */
final class Keys {
  /** The prefix of the keys that declare an assumption. */
  static final String ASSUMPTION = "assumption.";

  /** The name of the bound that rests on a declaration. */
  static final String DECLARED = "the declared assumption";

  private Keys() {}

  /** Refuses keys that would be ignored, since the user would take them to have been used. */
  static void refuse(Settings settings, String when, String... keys) {
    for (String key : keys) {
      if (settings.has(key)) {
        throw new InputException("'" + key + "' cannot be used " + when + ". Remove it.");
      }
    }
  }

  /** The value of a key that must be one of a few words. */
  static String choice(Settings settings, String key, Collection<String> choices) {
    if (!settings.has(key) || !choices.contains(settings.text(key))) {
      throw new InputException("'" + key + "' must be one of " + Words.list(choices) + ".");
    }
    return settings.text(key);
  }

  /** Runs a constructor whose complaint starts with a constant's name, and names its key. */
  static <T> T under(String prefix, Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InputException e) {
      throw new InputException(prefix + e.getMessage(), e);
    }
  }

  /** The keys that declare these constants. */
  static List<String> assumptionKeys(Collection<String> constants) {
    return constants.stream().map(constant -> ASSUMPTION + constant).toList();
  }

  /** What is built from the declared constants, in the order given, if any is declared. */
  static <T> Optional<T> declared(
      Settings settings, List<String> constants, Function<double[], T> constructor) {
    if (!settings.has("assumption")) {
      return Optional.empty();
    }
    List<String> keys = assumptionKeys(constants);
    Set<String> given = new TreeSet<>(settings.keys());
    given.removeIf(key -> !key.startsWith(ASSUMPTION) || key.equals(ASSUMPTION + "type"));
    if (!given.equals(Set.copyOf(keys))) {
      throw new InputException("This assumption takes exactly " + Words.list(keys) + ".");
    }
    double[] values = keys.stream().mapToDouble(settings::number).toArray();
    return Optional.of(under(ASSUMPTION, () -> constructor.apply(values)));
  }
}
