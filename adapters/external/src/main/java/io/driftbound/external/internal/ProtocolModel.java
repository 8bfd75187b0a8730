package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.program.ModelProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A model that answers the protocol on one or more channels, each of which takes part of a batch.
 */
final class ProtocolModel implements ModelProgram {
  private static final int PROTOCOL = 1;

  /** The most points, and the most numbers, in one request or reply. */
  private static final int MOST_POINTS = 256;

  private static final int MOST_NUMBERS = 100_000;

  /**
   * Work that takes fewer nanoseconds than this is done sooner by one process than by waking more.
   */
  private static final long WORTH_SHARING = 200_000;

  private final List<Channel> channels;
  private final Map<String, String> origin;
  private final Runnable afterwards;
  private final int dimension;
  private final List<String> names;
  private final boolean constrains;
  private final boolean unconstrains;
  private final boolean binary;
  private final Optional<double[]> start;

  /** The time of each point in the last round. It decides who answers, and so changes no answer. */
  private long nanosEach = WORTH_SHARING;

  private ProtocolModel(
      List<Channel> channels, Map<String, String> origin, Runnable afterwards, Reply description) {
    this.channels = channels;
    this.origin = Map.copyOf(origin);
    this.afterwards = afterwards;
    if (description.whole("protocol") != PROTOCOL) {
      throw new InputException(
          "The model speaks protocol "
              + description.whole("protocol")
              + ", and this version of Driftbound speaks "
              + PROTOCOL
              + ".");
    }
    this.dimension = description.whole("dimension");
    if (dimension < 1) {
      throw new InputException(
          "The model has no parameters: its 'dimension' is " + dimension + ".");
    }
    this.names = description.texts("names");
    this.constrains = description.flag("constrains");
    this.unconstrains = description.flag("unconstrains");
    this.binary = description.flag("binary");
    this.start =
        description.has("start")
            ? Optional.of(description.numbers("start", dimension))
            : Optional.empty();
  }

  /** Asks the model to describe itself. The channels are closed with it, or if that fails. */
  static ModelProgram over(
      List<Channel> channels, Map<String, String> origin, Runnable afterwards) {
    try {
      channels.forEach(channel -> channel.ask(Question.DESCRIBE));
      List<ProtocolModel> described =
          channels.stream()
              .map(
                  channel ->
                      answer(
                          channel, reply -> new ProtocolModel(channels, origin, afterwards, reply)))
              .toList();
      channels.forEach(Channel::noteFamily);
      return described.get(0);
    } catch (RuntimeException e) {
      channels.forEach(Channel::close);
      afterwards.run();
      throw e;
    }
  }

  private static <T> T answer(Channel channel, Function<Reply, T> reading) {
    Reply reply = channel.reply();
    try {
      if (reply.error().isPresent()) {
        throw new InputException("The model reported an error: " + reply.error().get());
      }
      return reading.apply(reply);
    } catch (InputException e) {
      throw new InputException(e.getMessage() + channel.lastWords(), e);
    }
  }

  /** A reply to some of a batch's points. */
  private interface Part {
    void read(Reply reply, int from, int count);
  }

  /** Asks about some rows, each of whose answers has so many numbers. */
  private void ask(String ask, double[][] rows, int width, Part part) {
    if (rows.length == 0) {
      return;
    }
    int most = Math.max(1, Math.min(MOST_POINTS, MOST_NUMBERS / Math.max(rows[0].length, width)));
    int doubles = binary && !ask.equals(Question.UNCONSTRAIN) ? width : 0;
    int sharers = nanosEach * rows.length < WORTH_SHARING ? 1 : channels.size();
    int each = Math.min(most, (rows.length + sharers - 1) / sharers);
    for (int round = 0; round < rows.length; round += each * sharers) {
      long began = System.nanoTime();
      int used = Math.min(sharers, (rows.length - round + each - 1) / each);
      for (int c = 0; c < used; c++) {
        int from = round + c * each;
        double[][] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + each));
        channels.get(c).ask(new Question(ask, some, doubles));
      }
      for (int c = 0; c < used; c++) {
        int from = round + c * each;
        answer(
            channels.get(c),
            reply -> {
              part.read(reply, from, Math.min(each, rows.length - from));
              return reply;
            });
      }
      nanosEach = (System.nanoTime() - began) / Math.min(each, rows.length - round);
    }
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    double[] logs = new double[points.length];
    double[][] gradients = new double[points.length][];
    if (binary) {
      ask(
          "evaluate",
          points,
          1 + dimension,
          (reply, from, count) -> {
            for (int s = from; s < from + count; s++) {
              logs[s] = reply.doubles().get();
              gradients[s] = reply.next(dimension);
            }
          });
    } else {
      ask(
          "evaluate",
          points,
          dimension,
          (reply, from, count) -> {
            System.arraycopy(reply.numbers("log_density", count), 0, logs, from, count);
            System.arraycopy(reply.rows("gradient", count, dimension), 0, gradients, from, count);
          });
    }
    return new Evaluation(logs, gradients);
  }

  @Override
  public double[][] constrain(double[][] points) {
    if (!constrains) {
      return points;
    }
    double[][] values = new double[points.length][];
    ask(
        "constrain",
        points,
        names.size(),
        (reply, from, count) -> {
          if (binary) {
            for (int s = from; s < from + count; s++) {
              values[s] = reply.next(names.size());
            }
          } else {
            System.arraycopy(reply.rows("values", count, names.size()), 0, values, from, count);
          }
        });
    return values;
  }

  @Override
  public boolean unconstrains() {
    return unconstrains;
  }

  @Override
  public double[][] unconstrain(double[][] values) {
    if (!unconstrains) {
      return ModelProgram.super.unconstrain(values);
    }
    double[][] points = new double[values.length][];
    ask(
        Question.UNCONSTRAIN,
        values,
        dimension,
        (reply, from, count) ->
            System.arraycopy(reply.rows("points", count, dimension), 0, points, from, count));
    return points;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean constrains() {
    return constrains;
  }

  @Override
  public Optional<double[]> start() {
    return start.map(double[]::clone);
  }

  @Override
  public Map<String, String> origin() {
    return origin;
  }

  @Override
  public void close() {
    channels.forEach(Channel::close);
    afterwards.run();
  }
}
