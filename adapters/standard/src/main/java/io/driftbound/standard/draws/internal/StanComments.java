package io.driftbound.standard.draws.internal;

import io.driftbound.standard.csv.internal.Comment;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** What the comments of a CmdStan or rstan file say about its rows. */
final class StanComments {
  private static final Pattern SETTING = Pattern.compile("#\\s*+(\\w++)\\s*+=\\s*+([\\w.]++).*");

  private final Map<String, String> settings = new HashMap<>();
  private final OptionalLong endOfAdaptation;

  StanComments(List<Comment> comments) {
    for (Comment comment : comments) {
      Matcher setting = SETTING.matcher(comment.text().strip());
      if (setting.matches()) {
        settings.putIfAbsent(setting.group(1), setting.group(2).toLowerCase(Locale.ROOT));
      }
    }
    endOfAdaptation =
        comments.stream()
            .filter(comment -> comment.text().contains("Adaptation terminated"))
            .mapToLong(Comment::line)
            .findFirst();
  }

  /** Whether ADVI made the file, whose first row is then the approximation's mean. */
  boolean isVariational() {
    return is("method", "variational") || is("algorithm", "meanfield", "fullrank");
  }

  boolean isLaplace() {
    return is("method", "laplace");
  }

  /** Whether the rows were resampled, if a comment of the user's own says. */
  Optional<Boolean> resampled() {
    return Optional.of(is("resampled", "true", "1"))
        .filter(yes -> yes || is("resampled", "false", "0"));
  }

  /**
   * How many of the first rows are warm-up. Stan marks its end only if it adapted, so the count
   * otherwise comes from the settings.
   *
   * @param lines the line of each row, ascending
   */
  long warmUpRows(LongStream lines) {
    if (endOfAdaptation.isPresent()) {
      return lines.filter(line -> line < endOfAdaptation.getAsLong()).count();
    }
    if (!is("save_warmup", "1", "true")
        || is("algorithm", "fixed_param")
        || is("sampler_t", "fixed_param")) {
      return 0;
    }
    long iterations = count("num_warmup").or(() -> count("warmup")).orElse(0L);
    long thin = Math.max(1, count("thin").orElse(1L));
    return (iterations + thin - 1) / thin;
  }

  private boolean is(String key, String... values) {
    return List.of(values).contains(settings.getOrDefault(key, ""));
  }

  private Optional<Long> count(String key) {
    return Optional.ofNullable(settings.get(key))
        .filter(text -> text.matches("[0-9]{1,15}"))
        .map(Long::valueOf);
  }
}
