package io.driftbound.remedy.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How remedies travel in a string. The marks are Unicode noncharacters, which are reserved for a
 * program's own use, so a user's text is never taken for a remedy.
 */
final class Drafts {
  private static final String OPEN = "\uFDD0";
  private static final String VALUE = "\uFDD1";
  private static final String CLOSE = "\uFDD2";
  private static final String OPEN_ASIDE = "\uFDD3";
  private static final String CLOSE_ASIDE = "\uFDD4";
  private static final Pattern MARK = Pattern.compile("[" + OPEN + "-" + CLOSE_ASIDE + "]");
  private static final Pattern TOKEN = between(OPEN, CLOSE);
  private static final Pattern ASIDE = between(OPEN_ASIDE, CLOSE_ASIDE);

  private Drafts() {}

  private static Pattern between(String open, String close) {
    return Pattern.compile(open + "([^" + open + close + "]*)" + close);
  }

  static String token(String name, List<String> values) {
    return values.stream()
        .map(value -> VALUE + MARK.matcher(value).replaceAll("\uFFFD"))
        .collect(Collectors.joining("", OPEN + name, CLOSE));
  }

  static String aside(String passage) {
    return OPEN_ASIDE + passage + CLOSE_ASIDE;
  }

  static String finish(String draft, Wording wording) {
    if (!draft.contains(OPEN) && !draft.contains(OPEN_ASIDE)) {
      return draft;
    }
    String kept =
        ASIDE
            .matcher(draft)
            .replaceAll(
                aside ->
                    isOffered(aside.group(1), wording)
                        ? Matcher.quoteReplacement(aside.group(1))
                        : "");
    return TOKEN
        .matcher(kept)
        .replaceAll(token -> Matcher.quoteReplacement(words(token, kept, wording)));
  }

  private static boolean isOffered(String passage, Wording wording) {
    return TOKEN
        .matcher(passage)
        .results()
        .flatMap(token -> remedy(token).stream())
        .allMatch(wording::offers);
  }

  private static String words(MatchResult token, String text, Wording wording) {
    int at = token.start();
    boolean opens = at == 0 || text.startsWith(". ", at - 2) || text.startsWith("? ", at - 2);
    return remedy(token)
        .map(wording::words)
        .map(words -> opens ? wording.opening(words) : words)
        .orElse(token.group());
  }

  private static Optional<Remedy> remedy(MatchResult token) {
    List<String> parts = List.of(token.group(1).split(VALUE, -1));
    String name = parts.get(0);
    return Stream.<Remedy>concat(
            Stream.of(Remedy.Action.values()).filter(action -> action.name().equals(name)),
            Stream.of(Argument.values())
                .filter(argument -> argument.name().equals(name))
                .map(argument -> new Remedy.Give(argument, parts.subList(1, parts.size()))))
        .findFirst();
  }
}
