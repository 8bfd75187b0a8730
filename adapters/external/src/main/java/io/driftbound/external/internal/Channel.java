package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.program.ModelPrograms;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** One line of requests to a model, and one of replies. Neither can block the thread that asks. */
final class Channel implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(200);

  /** How long a model has to end by itself, and to finish its last words. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /**
   * A wait shows in the progress line after the first, and in a line of its own after the second.
   */
  private static final Duration NOTICEABLE = Duration.ofSeconds(1);

  private static final Duration LONG = Duration.ofSeconds(30);

  /** For how long a binary reply may stop midway, unless there is a timeout to say. */
  private static final Duration STALL = Duration.ofSeconds(5);

  private final OutputStream requests;
  private final Optional<Child> child;
  private final ModelPrograms.Supervision supervision;
  private final Listener listener;
  private final List<Thread> readers = new ArrayList<>();
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "driftbound-model-writer");
            thread.setDaemon(true);
            return thread;
          });
  private Future<?> written = CompletableFuture.completedFuture(null);
  private boolean waiting;
  private boolean warned;
  private int missing;
  private int stalls;

  private Channel(
      InputStream replies,
      OutputStream requests,
      Optional<Child> child,
      ModelPrograms.Supervision supervision) {
    this.requests = requests;
    this.child = child;
    this.supervision = supervision;
    this.listener = new Listener(supervision.chatter());
    readers.add(Lines.read(replies, listener::output, listener::end));
    child.ifPresent(
        found ->
            readers.add(
                Lines.read(
                    found.process().getErrorStream(),
                    (line, rest) -> listener.remark(line),
                    () -> {})));
  }

  static Channel toChild(List<String> words, ModelPrograms.Supervision supervision) {
    Child child = new Child(new ProcessBuilder(words));
    return new Channel(
        child.process().getInputStream(),
        child.process().getOutputStream(),
        Optional.of(child),
        supervision);
  }

  static Channel over(
      InputStream replies, OutputStream requests, ModelPrograms.Supervision supervision) {
    return new Channel(replies, requests, Optional.empty(), supervision);
  }

  /**
   * Sends a request, and returns at once. Waking the writer costs more than a quick model's
   * gradient, so a request that cannot block is written here, if none is being written there.
   */
  void ask(Question request) {
    if (waiting) {
      // The reply that was given up on would be taken for this one's.
      throw new InputException("The model was left in the middle of an earlier request.");
    }
    waiting = true;
    missing = 0;
    listener.expect(request);
    if (request.small() && written.isDone()) {
      attempt(() -> request.writeTo(requests));
    } else {
      write(() -> request.writeTo(requests));
    }
  }

  /** Does something to the requests in its turn. */
  private void write(Writing action) {
    written = CompletableFuture.runAsync(() -> attempt(action), writer);
  }

  /** If the requests can no longer be written, the model has gone. */
  private void attempt(Writing action) {
    try {
      action.run();
    } catch (IOException gone) {
      listener.end();
    }
  }

  /** Waits for the reply, and raises what has gone wrong instead. */
  Reply reply() {
    long start = System.nanoTime();
    try {
      for (Duration waited = Duration.ZERO;
          ;
          waited = Duration.ofNanos(System.nanoTime() - start)) {
        Supplier<Optional<Reply>> next = listener.poll(TICK);
        if (next != null) {
          Reply reply = next.get().orElseThrow(this::death);
          waiting = false;
          return reply;
        }
        watchBody();
        watch(waited.plus(TICK));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("Interrupted while waiting for the model.", e);
    }
  }

  /** A model that has sent too few bytes waits for the next request, and would do so for ever. */
  private void watchBody() {
    int before = missing;
    missing = listener.body().missing();
    stalls = missing > 0 && missing == before ? stalls + 1 : 0;
    Duration stalled = TICK.multipliedBy(stalls);
    if (supervision.timeout().isEmpty() && stalled.compareTo(STALL) >= 0) {
      throw listener.body().cutShort("and no more for " + STALL.toSeconds() + " seconds");
    }
  }

  private void watch(Duration waited) {
    noteFamily();
    if (child.filter(found -> !found.process().isAlive()).isPresent()) {
      // A process that it started may hold its output open.
      awaitLastWords();
      listener.end();
    } else if (supervision.timeout().filter(limit -> waited.compareTo(limit) > 0).isPresent()) {
      if (missing > 0) {
        throw listener.body().cutShort("and no more within the " + Argument.MODEL_TIMEOUT);
      }
      throw new InputException(
          "The model gave no reply within the "
              + Argument.MODEL_TIMEOUT
              + " of "
              + Words.number(supervision.timeout().get().toMillis() / 1e3)
              + " seconds. Check that it ends each reply with a newline and flushes its output."
              + listener.lastWords());
    } else if (waited.compareTo(NOTICEABLE) > 0) {
      supervision
          .progress()
          .report("Waiting for the model's reply, " + waited.toSeconds() + " s", 0, 0);
      if (!warned && waited.compareTo(LONG) > 0) {
        warned = true;
        Wording.Listener.tell(
            supervision.chatter(),
            "The model has not replied for "
                + LONG.toSeconds()
                + " seconds. Does it flush its output? "
                + Argument.MODEL_TIMEOUT
                + " sets a limit.");
      }
    }
  }

  private InputException death() {
    String how =
        child
            .filter(found -> found.await(GRACE))
            .map(found -> "ended with exit code " + found.process().exitValue())
            .orElse("closed its output");
    awaitLastWords();
    return new InputException("The model " + how + " before it replied." + listener.lastWords());
  }

  /** Notes what the model has started so far, so that none of it can outlive us. */
  void noteFamily() {
    child.ifPresent(Child::noteFamily);
  }

  String lastWords() {
    return listener.lastWords();
  }

  private void awaitLastWords() {
    try {
      for (Thread reader : child.isPresent() ? readers : List.<Thread>of()) {
        reader.join(TICK.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Ends the model's input, which tells it to stop. One that is busy, or slow to go, is killed. */
  @Override
  public void close() {
    if (writer.isShutdown()) {
      return;
    }
    noteFamily();
    write(requests::close);
    writer.shutdown();
    if (child.isPresent()) {
      try (Child ending = child.get()) {
        if (!waiting && !Thread.currentThread().isInterrupted() && ending.await(GRACE)) {
          awaitLastWords();
        }
      }
    }
  }

  private interface Writing {
    void run() throws IOException;
  }
}
