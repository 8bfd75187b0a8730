package io.driftbound.standard.draws.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How Bambi and patsy name a regression's values. Their names and R's are both brought to one key,
 * which has no spaces or quotes, nothing that only makes a factor, and its parts in order.
 */
final class PythonSpellings {
  private static final String INTERCEPT = "(Intercept)";
  private static final int MOST_PARTS = 6;
  private static final Pattern WRAPPED = Pattern.compile("(?:C|T|Q|factor|as\\.factor|relevel)\\(");
  private static final Pattern LEVELLED =
      Pattern.compile("([^\\[]++)\\[(?:T\\.)?(.*)]", Pattern.DOTALL);
  private static final Pattern BASIS = Pattern.compile("(?:poly|bs)\\(.*");
  private static final Pattern SD = Pattern.compile("sd\\[([^:]++):(.*)]");
  private static final Pattern EFFECT = Pattern.compile("b\\[(\\S++) ([^:]++):(.*)]");

  private final List<String> variables;
  private final Map<String, String> byKey = new HashMap<>();

  PythonSpellings(List<String> variables) {
    this.variables = variables;
    for (String variable : variables) {
      readings(variable).forEach(parts -> byKey.putIfAbsent(key(parts), variable));
    }
  }

  /** The variables that could hold a value of the model, likeliest first. */
  List<String> of(String name) {
    Matcher sd = SD.matcher(name);
    Matcher effect = EFFECT.matcher(name);
    if (name.equals(INTERCEPT)) {
      return List.of("Intercept", "const");
    } else if (name.equals("sigma") || name.equals("dispersion")) {
      return scale(name.equals("sigma") ? name : "alpha");
    } else if (sd.matches()) {
      return List.of(varying(sd.group(2), sd.group(1)) + "_sigma");
    } else if (effect.matches()) {
      return List.of(varying(effect.group(1), effect.group(2)) + "[" + effect.group(3) + "]");
    }
    // Bambi takes truth values as numbers, and so gives them no level.
    List<String> parts = split(name, ':');
    return Stream.of(parts, parts.stream().map(part -> part.replaceFirst("TRUE$", "")).toList())
        .map(one -> byKey.get(key(one)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Older versions of Bambi put the response's name first. */
  private List<String> scale(String name) {
    List<String> prefixed =
        variables.stream().filter(one -> one.endsWith("_" + name) && !one.contains("|")).toList();
    return prefixed.size() == 1 ? List.of(name, prefixed.get(0)) : List.of(name);
  }

  private static String varying(String column, String group) {
    return (column.equals(INTERCEPT) ? "1" : column) + "|" + group;
  }

  /**
   * The ways to read a variable as parts of R's name. patsy puts a level after each factor. Bambi
   * puts them all at the end, and does not say which parts are factors.
   */
  private static List<List<String>> readings(String variable) {
    List<String> parts = split(variable, ':');
    List<List<String>> readings = new ArrayList<>();
    readings.add(parts.stream().map(PythonSpellings::levelled).toList());
    Matcher whole = LEVELLED.matcher(variable);
    if (parts.size() > 1 && parts.size() <= MOST_PARTS && whole.matches()) {
      List<String> bare = split(whole.group(1), ':');
      List<String> levels = split(whole.group(2), ',');
      for (int factors = 1; factors < 1 << bare.size(); factors++) {
        if (bare.size() == parts.size() && Integer.bitCount(factors) == levels.size()) {
          Iterator<String> level = levels.iterator();
          List<String> reading = new ArrayList<>();
          for (int j = 0; j < bare.size(); j++) {
            reading.add(
                (factors >> j & 1) == 0 ? bare.get(j) : joined(bare.get(j), level.next().strip()));
          }
          readings.add(reading);
        }
      }
    }
    return readings;
  }

  private static String levelled(String part) {
    Matcher levelled = LEVELLED.matcher(part);
    return levelled.matches() ? joined(levelled.group(1), levelled.group(2)) : part;
  }

  /** Python counts a basis from 0, and writes truth values and whole numbers its own way. */
  private static String joined(String variable, String level) {
    if (BASIS.matcher(variable).matches() && level.matches("\\d{1,4}")) {
      return variable + (Integer.parseInt(level) + 1);
    }
    return variable
        + (level.matches("True|False")
            ? level.toUpperCase(Locale.ROOT)
            : level.replaceFirst("^(-?\\d+)\\.0$", "$1"));
  }

  private static String key(List<String> parts) {
    return parts.stream()
        .map(part -> unwrapped(part).replaceAll("[\\h`'\"]|\\bnp\\.", "").replace("**", "^"))
        .sorted()
        .collect(Collectors.joining(":"));
  }

  /** A part without the calls that only make its variable a factor with treatment contrasts. */
  private static String unwrapped(String part) {
    Matcher call = WRAPPED.matcher(part);
    int end = call.lookingAt() ? outside(part, call.end(), ')') : part.length();
    if (end == part.length()) {
      return part;
    }
    List<String> arguments = split(part.substring(call.end(), end), ',');
    boolean otherContrasts =
        part.startsWith("C")
            && arguments.stream().skip(1).anyMatch(one -> !one.matches(".*(Treatment|levels).*"));
    return otherContrasts ? part : unwrapped(arguments.get(0)) + part.substring(end + 1);
  }

  private static List<String> split(String text, char sign) {
    List<String> parts = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int end = outside(text, start, sign);
      parts.add(text.substring(start, end));
      start = end + 1;
    }
    return parts;
  }

  /** The next place of a sign outside any brackets, or the text's length. */
  private static int outside(String text, int from, char sign) {
    int depth = 0;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == sign && depth == 0) {
        return i;
      }
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    }
    return text.length();
  }
}
