package io.driftbound.standard.draws.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How rstanarm and brms name a regression's scales and its groups' sds, correlations and effects.
 */
final class GroupSpellings {
  private static final Pattern SCALE = Pattern.compile("(sd|cor)\\[(.*)]", Pattern.DOTALL);
  private static final Pattern EFFECT = Pattern.compile("b\\[(.*)]", Pattern.DOTALL);

  private GroupSpellings() {}

  /** The name as it is, and as rstanarm has it. lme4 may bracket the outer groups of a/b/c. */
  static List<String> rstanarm(String name) {
    if (name.equals("dispersion")) {
      return List.of(name, "reciprocal_dispersion");
    }
    if (!SCALE.matcher(name).matches() && !EFFECT.matcher(name).matches()) {
      return List.of(name);
    }
    Stream<String> underscored =
        cuts(name, ':').map(cut -> cut.get(0) + ":" + cut.get(1).replace(' ', '_'));
    return Stream.concat(Stream.of(name), underscored)
        .flatMap(
            one -> Stream.of(one, one.replaceFirst("([\\[ ][^: ]+):([^: ]+:[^: ]+):", "$1:($2):")))
        .distinct()
        .toList();
  }

  /** brms's names. Groups, columns and levels may hold any sign, so every way to cut is tried. */
  static List<String> brms(String name) {
    Matcher scale = SCALE.matcher(name);
    Matcher effect = EFFECT.matcher(name);
    if (scale.matches()) {
      return cuts(scale.group(2), ':')
          .flatMap(
              cut ->
                  orders(cut.get(0))
                      .flatMap(
                          group ->
                              columns(scale.group(1), cut.get(1))
                                  .map(columns -> scale.group(1) + "_" + group + "__" + columns)))
          .toList();
    }
    if (effect.matches()) {
      return cuts(effect.group(1), ' ')
          .flatMap(
              cut ->
                  cuts(cut.get(1), ':')
                      .flatMap(
                          group ->
                              effects(group.get(0), group.get(1), Spellings.brmsTerm(cut.get(0)))))
          .toList();
    }
    return name.equals("sigma")
        ? List.of(name)
        : name.equals("dispersion") ? List.of("shape") : List.of();
  }

  private static Stream<String> columns(String kind, String text) {
    return kind.equals("sd")
        ? Stream.of(Spellings.brmsTerm(text))
        : cuts(text, ',')
            .map(pair -> Spellings.brmsTerm(pair.get(0)) + "__" + Spellings.brmsTerm(pair.get(1)));
  }

  private static Stream<String> effects(String group, String level, String column) {
    String dotted = level.replaceAll("\\s", ".");
    return group.contains(":")
        ? Stream.of(
            "r_" + group + "[" + dotted.replace(':', '_') + "," + column + "]",
            "r_" + reversed(group) + "[" + reversed(dotted).replace(':', '_') + "," + column + "]")
        : Stream.of("r_" + group + "[" + dotted + "," + column + "]");
  }

  /** lme4 calls the inner group of a/b "b:a", and brms "a:b". */
  private static Stream<String> orders(String group) {
    return Stream.of(group, reversed(group));
  }

  private static String reversed(String text) {
    List<String> parts = Arrays.asList(text.split(":", -1));
    Collections.reverse(parts);
    return String.join(":", parts);
  }

  private static Stream<List<String>> cuts(String text, char sign) {
    return IntStream.range(0, text.length())
        .filter(at -> text.charAt(at) == sign)
        .mapToObj(at -> List.of(text.substring(0, at), text.substring(at + 1)));
  }
}
