package io.driftbound.remedy.internal;

import java.util.List;

/** Words that name no flag, keyword or command. */
final class PlainWords {
  private PlainWords() {}

  static String of(Remedy remedy) {
    if (remedy instanceof Remedy.Give give) {
      Argument argument = give.argument();
      String quote = argument.kind() == Argument.Kind.TEXT ? "'" : "";
      List<String> values =
          give.values().stream()
              .map(value -> value.contains("'") ? value : quote + value + quote)
              .toList();
      return (argument.noun() + " " + Wording.anyOf(values)).strip();
    }
    return switch ((Remedy.Action) remedy) {
      case TAKE_EXACT_DRAWS -> "a request for exact draws gives";
      case RUN_PLAN -> "a plan";
      case RUN_CERTIFY -> "a certificate";
      case RUN_CERTIFY_FOR_DRAWS -> "a certificate with exact draws";
      case RUN_HMC -> "a sample by HMC";
    };
  }
}
