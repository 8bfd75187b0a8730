package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * Reads the doubles of binary replies, each into the place of the last.
 *
 * <p>Nothing marks their end, so a wrong length shows only in what comes next. Whole lines of text
 * may follow them. Anything else is the end of a reply that was too long, or that a print has
 * pushed along. Text in the place of the last double is a print that has filled a short reply.
 */
final class Body {
  private static final String ADVICE =
      " Write the doubles in one piece straight after the 'count' line, as little-endian 64-bit"
          + " floats, and flush. Print anything else to standard error.";

  /** A print that follows a reply has this many hundredths of a second to end its line. */
  private static final int PATIENCE = 100;

  private byte[] bytes = new byte[0];
  private volatile int wanted;
  private volatile int received;

  /** The doubles that answer a request. They last until the next are read. */
  DoubleBuffer read(Lines source, Question request) throws IOException {
    int size = request.rows().length * request.width() * Double.BYTES;
    bytes = bytes.length < size ? new byte[size] : bytes;
    received = 0;
    wanted = size;
    for (int filled = 0; filled < size; ) {
      int count = source.take(bytes, filled, size - filled);
      if (count == 0) {
        throw cutShort("and its output has ended");
      }
      filled += count;
      received = filled;
    }
    byte[] after = source.peek();
    if ((after.length > 0 || bytes[size - 1] == '\n') && endsInText()) {
      throw new InputException(
          "The model's binary reply is too short: printed text stands in the last of its "
              + Words.count(size)
              + " bytes."
              + ADVICE);
    }
    if (after.length > 0 && !wholeLinesFollow(source)) {
      throw overlong();
    }
    return ByteBuffer.wrap(bytes, 0, size).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }

  /** How many bytes of the reply that is being read have yet to come. */
  int missing() {
    return wanted - received;
  }

  /** Whether any reply has been binary. */
  boolean used() {
    return wanted > 0;
  }

  InputException cutShort(String how) {
    return new InputException(
        "The model's binary reply is too short: it has sent "
            + Words.count(received)
            + " of "
            + Words.count(wanted)
            + " bytes, "
            + how
            + "."
            + ADVICE);
  }

  InputException overlong() {
    return new InputException(
        "The model's binary reply is too long: its "
            + Words.count(wanted)
            + " bytes are followed by more, which are no line of UTF-8 text."
            + ADVICE);
  }

  /** Whether bytes are UTF-8, with no control characters but those that programs print. */
  static boolean isText(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .chars()
          .allMatch(c -> c >= ' ' || "\t\n\r\b\033".indexOf(c) >= 0);
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** The last byte of a double between 1e-23 and 1e19 is a character too, and so proves nothing. */
  private boolean endsInText() {
    byte[] last = Arrays.copyOfRange(bytes, wanted - Double.BYTES, wanted);
    byte top = last[Double.BYTES - 1];
    return (top <= ':' || top >= 'D') && isText(last);
  }

  private static boolean wholeLinesFollow(Lines source) throws IOException {
    for (int tries = 0; tries < PATIENCE; tries++) {
      byte[] after = source.peek();
      for (int end = after.length; end > 0; end--) {
        if (after[end - 1] == '\n') {
          return isText(Arrays.copyOf(after, end));
        }
      }
      LockSupport.parkNanos(10_000_000);
      source.gather();
    }
    return false;
  }
}
