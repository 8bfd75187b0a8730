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
      Pattern.compile(
          "\\{\\s*\"("
              + String.join("|", Reply.KEYS)
              + "|start|constrains|unconstrains|binary)\"\\s*:");

  /** The same for the replies whose keys are common in logs, while one of those is awaited. */
  private static final Pattern RARER_OPENING = Pattern.compile("\\{\\s*\"(count|points)\"\\s*:");

  private final Consumer<String> chatter;
  private final BlockingQueue<Supplier<Optional<Reply>>> replies = new LinkedBlockingQueue<>();
  private final Deque<String> lastWords = new ArrayDeque<>();
  private final Body body = new Body();
  private volatile Question awaited = Question.DESCRIBE;

  Listener(Consumer<String> chatter) {
    this.chatter = chatter;
  }

  /** Says what the next reply is to answer. */
  void expect(Question request) {
    awaited = request;
  }

  Body body() {
    return body;
  }

  /** What comes next within a time: a reply, a reply's fault, or an empty end. */
  @Nullable Supplier<Optional<Reply>> poll(Duration time) throws InterruptedException {
    return replies.poll(time.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Takes a line of the model's standard output, and the doubles that it announces. */
  void output(byte[] line, Lines rest) throws IOException {
    try {
      Question request = awaited;
      Optional<Reply> found = parse(line, request);
      if (found.isPresent()) {
        Optional<Reply> reply = Optional.of(completed(found.get(), request, rest));
        replies.add(() -> reply);
      }
    } catch (InputException fault) {
      replies.add(
          () -> {
            throw fault;
          });
    }
  }

  private Reply completed(Reply reply, Question request, Lines rest) throws IOException {
    if (!request.binary() || reply.error().isPresent()) {
      return reply;
    }
    if (reply.whole("count") != request.rows().length) {
      throw new InputException(
          "The model's reply has the wrong size: 'count' is "
              + reply.whole("count")
              + ", and needs to be "
              + request.rows().length
              + ".");
    }
    return new Reply(reply.fields(), body.read(rest, request));
  }

  /** The reply in a line, if there is one. The rest of the line is passed on. */
  private Optional<Reply> parse(byte[] line, Question request) {
    // One byte is one character in this charset, so places in the text are places in the line.
    String text = new String(line, StandardCharsets.ISO_8859_1);
    int first = text.length() - text.stripLeading().length();
    boolean whole = text.startsWith("{", first);
    int start = whole ? first : opening(text, request);
    if (start >= 0) {
      try {
        Reply reply = new Reply(Json.object(line, start));
        if (isReply(reply, whole, request)) {
          if (!whole) {
            printed(Arrays.copyOf(line, start));
          }
          return Optional.of(reply);
        }
      } catch (IOException e) {
        if (isBrokenReply(text, request)) {
          throw new InputException(
              "The model's reply is not one line of valid JSON: "
                  + shortened(Lines.text(line), 200),
              e);
        }
      }
    }
    printed(line);
    return Optional.empty();
  }

  private static int opening(String text, Question request) {
    Matcher usual = OPENING.matcher(text);
    if (usual.find()) {
      return usual.start();
    }
    Matcher rarer = RARER_OPENING.matcher(text);
    return rarerKey(request).isPresent() && rarer.find() ? rarer.start() : -1;
  }

  private static Optional<String> rarerKey(Question request) {
    return request.binary()
        ? Optional.of("count")
        : Optional.of("points").filter(key -> request.ask().equals(Question.UNCONSTRAIN));
  }

  private static boolean isBrokenReply(String text, Question request) {
    String keys = rarerKey(request).map(key -> key + "|").orElse("");
    return text.matches(
        "(?s)\\s*\\{\\s*[\"'](" + keys + "log_density|gradient|values|protocol)[\"'].*");
  }

  /** An object with none of our keys is a log line, unless it has something for each point. */
  private static boolean isReply(Reply reply, boolean whole, Question request) {
    Map<String, Object> fields = reply.fields();
    int count = request.rows().length;
    if (rarerKey(request).filter(fields::containsKey).isPresent()
        && (fields.size() == 1
            || !request.binary()
            || Double.valueOf(count).equals(fields.get("count")))) {
      return true;
    }
    if (!whole) {
      return Stream.of("protocol", "log_density", "values").anyMatch(fields::containsKey);
    }
    return fields.isEmpty()
        || Reply.KEYS.stream().anyMatch(reply::has)
        || fields.values().stream()
            .anyMatch(
                value -> value instanceof List<?> items && (items.size() == count || count == 0));
  }

  /** What is printed between binary replies, and is not text, is left over from one of them. */
  private void printed(byte[] line) {
    if (body.used() && !Body.isText(line)) {
      throw body.overlong();
    }
    remark(line);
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
