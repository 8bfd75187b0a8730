package io.driftbound.standard.draws.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A column's name, which ArviZ's {@code to_dataframe} may have written as a tuple, such as {@code
 * ('posterior', 'g[0]', 'lo')}.
 *
 * @param group the group of the InferenceData, which is the posterior unless one is named
 * @param indexed the variable with its place in brackets, if it has one
 * @param labels its coordinates
 */
record ArvizName(String group, String indexed, List<String> labels) {
  private static final String POSTERIOR = "posterior";
  private static final Pattern GROUP =
      Pattern.compile(
          "(warmup_|unconstrained_)?(posterior|prior)(_predictive)?|(warmup_)?(sample_stats(_prior)?|log_likelihood|log_prior|predictions)");

  /** A text in either kind of quotes, or a number, either of which NumPy may have wrapped. */
  private static final Pattern ITEM =
      Pattern.compile(
          "\\G\\s*+(?:np\\.\\w++\\()?(?:'([^']*+)'|\"([^\"]*+)\"|([^,'\"()]++))\\)?\\s*+(?:,|$)");

  private static final Pattern PLACE = Pattern.compile("(.*)\\[(\\d{1,9}(?:, ?\\d{1,9})*+)]");

  static ArvizName of(String name) {
    ArvizName plain = new ArvizName(POSTERIOR, name, List.of());
    if (!name.startsWith("('") || !name.endsWith(")")) {
      return plain;
    }
    List<String> items = new ArrayList<>();
    Matcher item = ITEM.matcher(name.substring(1, name.length() - 1));
    int end = 0;
    while (item.find()) {
      items.add(
          Stream.of(item.group(1), item.group(2), item.group(3))
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow());
      end = item.end();
    }
    if (end < name.length() - 2 || items.size() < 2) {
      return plain;
    }
    String group = GROUP.matcher(items.get(0)).matches() ? items.remove(0) : POSTERIOR;
    return new ArvizName(group, items.get(0), items.subList(1, items.size()));
  }

  boolean isOfPosterior() {
    return group.equals(POSTERIOR);
  }

  /** The variable without its place. */
  String base() {
    Matcher place = PLACE.matcher(indexed);
    return place.matches() ? place.group(1) : indexed;
  }

  /** The name as ArviZ's summaries have it, such as {@code g[lo]}. */
  String labelled() {
    return labels.isEmpty() ? indexed : base() + "[" + String.join(",", labels) + "]";
  }

  /** The name with its place counted from 1, if it was counted from 0. */
  private String fromOne() {
    Matcher place = PLACE.matcher(indexed);
    return !place.matches()
        ? indexed
        : Stream.of(place.group(2).split(", ?"))
            .map(index -> Integer.toString(Integer.parseInt(index) + 1))
            .collect(Collectors.joining(",", place.group(1) + "[", "]"));
  }

  /**
   * From a plain name for each of a file's variables to the variable. An array's elements all go by
   * their labels, by their places, or by their places from 1, whichever finds the most of a model's
   * names. So Python's theta[0] is Stan's theta[1].
   */
  static Map<String, String> plain(List<String> variables, Set<String> names) {
    Map<String, List<String>> arrays =
        variables.stream()
            .collect(
                Collectors.groupingBy(
                    one -> of(one).base(), LinkedHashMap::new, Collectors.toList()));
    Map<String, String> plain = new LinkedHashMap<>();
    for (List<String> array : arrays.values()) {
      List<ArvizName> elements = array.stream().map(ArvizName::of).toList();
      List<Function<ArvizName, String>> forms =
          new ArrayList<>(List.of(ArvizName::labelled, ArvizName::indexed));
      if (elements.stream().anyMatch(element -> element.indexed.matches(".*\\[0(, ?0)*+]"))) {
        forms.add(ArvizName::fromOne);
      }
      Function<ArvizName, String> best =
          Collections.max(
              forms,
              Comparator.comparingLong(
                  form -> elements.stream().map(form).filter(names::contains).distinct().count()));
      for (int i = 0; i < array.size(); i++) {
        plain.putIfAbsent(best.apply(elements.get(i)), array.get(i));
      }
    }
    return plain;
  }
}
