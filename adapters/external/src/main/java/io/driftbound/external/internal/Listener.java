package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts what a model prints into replies, which are queued, and chatter, which is passed on. */
final class Listener {
  private static final int LAST_LINES = 12;
  private static final int LONGEST_SHOWN = 2000;

  /** Where a reply starts, which may be after a print that ended no line. */
  private static final Pattern OPENING =
      Pattern.compile("\\{\\s*\"(" + String.join("|", Reply.KEYS) + "|start|constrains)\"\\s*:");

  private final Consumer<String> chatter;
  private final BlockingQueue<Supplier<Optional<Reply>>> replies = new LinkedBlockingQueue<>();
  private final Deque<String> lastWords = new ArrayDeque<>();
  private volatile int awaited = -1;

  Listener(Consumer<String> chatter) {
    this.chatter = chatter;
  }

  /** Says how many points the next reply is to cover. */
  void expect(int points) {
    awaited = points;
  }

  /** What comes next within a time: a reply, a reply's fault, or an empty end. */
  @Nullable Supplier<Optional<Reply>> poll(Duration time) throws InterruptedException {
    return replies.poll(time.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Takes a line of the model's standard output. */
  void output(byte[] line) {
    // One byte is one character in this charset, so places in the text are places in the line.
    String text = new String(line, StandardCharsets.ISO_8859_1);
    Matcher opening = OPENING.matcher(text);
    int first = text.length() - text.stripLeading().length();
    boolean whole = text.startsWith("{", first);
    if (!whole && !opening.find()) {
      remark(line);
      return;
    }
    int start = whole ? first : opening.start();
    try {
      Reply reply = new Reply(Json.object(line, start));
      if (!isReply(reply, whole)) {
        remark(line);
        return;
      }
      if (!whole) {
        remark(Arrays.copyOf(line, start));
      }
      replies.add(() -> Optional.of(reply));
    } catch (IOException e) {
      if (text.matches("(?s)\\s*\\{\\s*[\"'](log_density|gradient|values|protocol)[\"'].*")) {
        String shown = shortened(Lines.text(line), 200);
        replies.add(
            () -> {
              throw new InputException(
                  "The model's reply is not one line of valid JSON: " + shown, e);
            });
      } else {
        remark(line);
      }
    }
  }

  /** An object with none of our keys is a log line, unless it has something for each point. */
  private boolean isReply(Reply reply, boolean whole) {
    Map<String, Object> fields = reply.fields();
    if (!whole) {
      return Stream.of("protocol", "log_density", "values").anyMatch(fields::containsKey);
    }
    return fields.isEmpty()
        || Reply.KEYS.stream().anyMatch(reply::has)
        || fields.values().stream()
            .anyMatch(
                value ->
                    value instanceof List<?> items && (items.size() == awaited || awaited == 0));
  }

  /** Takes a line that is no reply. */
  void remark(byte[] line) {
    String text = shortened(Lines.text(line), LONGEST_SHOWN);
    chatter.accept(text);
    synchronized (lastWords) {
      if (!text.isBlank()) {
        lastWords.addLast(text);
      }
      if (lastWords.size() > LAST_LINES) {
        lastWords.removeFirst();
      }
    }
  }

  /** Says that the model's output has ended. */
  void end() {
    replies.add(Optional::empty);
  }

  /** The last that the model printed, as the end of a message. */
  String lastWords() {
    synchronized (lastWords) {
      return lastWords.isEmpty()
          ? ""
          : " Its last words were:\n  " + String.join("\n  ", lastWords);
    }
  }

  private static String shortened(String text, int length) {
    return text.length() > length ? text.substring(0, length) + " ..." : text;
  }
}
