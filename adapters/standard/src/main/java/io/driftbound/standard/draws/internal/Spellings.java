package io.driftbound.standard.draws.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How Stan, brms, R and Python respell a model's names in a file of draws. */
final class Spellings {
  private static final String INTERCEPT = "(Intercept)";
  private static final String BRMS_PREFIX = "b_";
  private static final Pattern INDEX = Pattern.compile("[\\[,] *");

  /** How brms spells the signs in a term's name. It drops brackets, quotes, commas and spaces. */
  private static final Map<String, String> BRMS_SIGNS =
      Map.of("+", "P", "-", "M", "*", "MU", "/", "D", "^", "E", "=", "EQ", "$", "USD");

  private Spellings() {}

  static Map<String, String> match(List<String> names, List<String> variables) {
    Map<String, String> plain = ArvizName.plain(variables, Set.copyOf(names));
    Map<String, String> found = new LinkedHashMap<>(matchPlain(names, List.copyOf(plain.keySet())));
    found.replaceAll((name, variable) -> plain.getOrDefault(variable, variable));
    return found;
  }

  /** One program wrote the file, so the one spelling that finds the most names is used for all. */
  private static Map<String, String> matchPlain(List<String> names, List<String> variables) {
    List<Function<String, List<String>>> spellings =
        new ArrayList<>(
            List.of(
                GroupSpellings::rstanarm,
                Spellings::brms,
                name -> GroupSpellings.rstanarm(name.replace("`", "")),
                name -> GroupSpellings.rstanarm(name).stream().map(Spellings::syntactic).toList(),
                name -> brms(name).stream().map(Spellings::syntactic).toList(),
                name -> List.of(dotted(name))));
    // Beside brms's names, a plain Intercept is that of the centred columns.
    if (variables.stream().noneMatch(name -> name.matches("b_.*|b[.\\[][0-9].*"))) {
      spellings.add(
          name ->
              name.equals(INTERCEPT)
                  ? List.of("Intercept", "intercept")
                  : GroupSpellings.rstanarm(name));
    }
    if (variables.stream().noneMatch(name -> name.startsWith(BRMS_PREFIX) && !isOwn(name, names))) {
      spellings.add(new PythonSpellings(variables)::of);
    }
    Set<String> present = Set.copyOf(variables);
    Map<String, String> best = Map.of();
    for (Function<String, List<String>> spelling : spellings) {
      Map<String, String> found = new LinkedHashMap<>();
      for (String name : names) {
        spelling.apply(name).stream()
            .filter(present::contains)
            .findFirst()
            .ifPresent(variable -> found.put(name, variable));
      }
      if (found.size() > best.size() && Set.copyOf(found.values()).size() == found.size()) {
        best = found;
      }
    }
    return best;
  }

  /** Whether a variable starts as brms's do only because one of the model's names does. */
  private static boolean isOwn(String variable, List<String> names) {
    String column = variable.replaceFirst("[\\[:].*", "");
    return names.stream().anyMatch(name -> name.startsWith(column));
  }

  static Optional<String> find(String name, List<String> variables) {
    if (variables.contains(name)) {
      return Optional.of(name);
    }
    String plain = dotted(ArvizName.of(name).labelled());
    return Stream.<Function<ArvizName, String>>of(ArvizName::labelled, ArvizName::indexed)
        .flatMap(
            form ->
                variables.stream()
                    .filter(other -> dotted(form.apply(ArvizName.of(other))).equals(plain)))
        .findFirst();
  }

  private static List<String> brms(String name) {
    return Stream.concat(
            Stream.of(BRMS_PREFIX + brmsTerm(name)), GroupSpellings.brms(name).stream())
        .toList();
  }

  static String brmsTerm(String name) {
    return name.replaceAll("[ ()\\[\\],\"'?`]", "")
        .codePoints()
        .mapToObj(Character::toString)
        .map(sign -> BRMS_SIGNS.getOrDefault(sign, sign))
        .collect(Collectors.joining());
  }

  /** The name as R's {@code data.frame} and {@code read.csv} rewrite it. */
  private static String syntactic(String name) {
    return (name.matches("(?s)(\\p{L}|\\.(?![0-9])).*") ? name : "X" + name)
        .replaceAll("[^\\p{L}\\p{N}._]", ".");
  }

  /** Stan's files spell beta[1,2] as beta.1.2. */
  private static String dotted(String name) {
    return INDEX.matcher(name).replaceAll(".").replace("]", "");
  }
}
