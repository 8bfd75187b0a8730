package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A factor's levels in order.
 *
 * @param codes the position among the labels of each value in the data
 */
record Coding(Factor factor, List<String> labels, Map<Level, Integer> codes)
    implements Serializable {

  /** The position of each row's level. */
  int[] encode(Rows rows) {
    Rows.Indexed found = rows.levels(factor.source());
    int[] positions =
        found.levels().stream()
            .mapToInt(level -> Objects.requireNonNull(codes.get(level)))
            .toArray();
    int[] encoded = new int[rows.size()];
    Arrays.setAll(encoded, i -> positions[found.places()[i]]);
    return encoded;
  }

  /**
   * A warning if two levels differ only in case, width or a full stop, which is more often a slip
   * than meant.
   */
  Optional<String> warning() {
    return twins(factor.written(), labels);
  }

  static Optional<String> twins(Syntax written, List<String> labels) {
    Map<String, String> seen = new HashMap<>();
    for (String label : labels) {
      String twin =
          seen.put(
              Normalizer.normalize(label, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceFirst("\\.$", ""),
              label);
      if (twin != null) {
        return Optional.of(
            "'%s' has both '%s' and '%s', which are taken as different levels."
                .formatted(written.source(), twin, label));
      }
    }
    return Optional.empty();
  }
}
