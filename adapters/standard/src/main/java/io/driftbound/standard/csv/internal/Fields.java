package io.driftbound.standard.csv.internal;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/**
 * A cursor over the fields of some bytes. It follows RFC 4180, and also takes any line ends, blanks
 * round a field, and quotes in the middle of one.
 */
final class Fields {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  private final byte[] bytes;
  private final int limit;
  private final byte delimiter;
  private int position;
  private long line;
  private int from;
  private int to;
  private boolean quoted;
  private boolean unclosed;

  Fields(byte[] bytes, int start, int limit, byte delimiter, long line) {
    this.bytes = bytes;
    this.position = start;
    this.limit = limit;
    this.delimiter = delimiter;
    this.line = line;
  }

  /** The fields of the record that starts at a place. */
  static List<String> split(byte[] bytes, int start, int limit, byte delimiter) {
    return new Fields(bytes, start, limit, delimiter, 0).record();
  }

  /** Reads the record that starts here. */
  List<String> record() {
    List<String> texts = new ArrayList<>();
    do {
      read();
      texts.add(text());
    } while (next());
    return texts;
  }

  /** Text in UTF-8 or, if it cannot be that, in Windows-1252. */
  static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0 || isUtf8(bytes, from, to)
        ? text
        : new String(bytes, from, to - from, LEGACY);
  }

  static boolean isUtf8(byte[] bytes, int from, int to) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), true)
        .isError();
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  /** Whether a byte is padding. Control characters are, such as the one that ends a DOS file. */
  static boolean isBlank(byte b, byte delimiter) {
    return b >= 0 && b <= ' ' && !isLineEnd(b) && (b != delimiter || b == ' ');
  }

  boolean hasMore() {
    return position < limit;
  }

  int position() {
    return position;
  }

  long line() {
    return line;
  }

  /** Whether a field ends at a place. */
  boolean endsAt(int place) {
    return place == limit
        || bytes[place] == delimiter
        || isLineEnd(bytes[place])
        || (delimiter == ' ' && bytes[place] == '\t');
  }

  /** Moves to the end of a field that the caller has read. */
  void moveTo(int end) {
    position = end;
  }

  /** Reads the field that starts here. */
  void read() {
    skipBlanks();
    from = position;
    quoted = position < limit && bytes[position] == '"';
    if (quoted) {
      skipQuotes();
    }
    int closed = position;
    while (!endsAt(position)) {
      position++;
    }
    to = position;
    while (to > closed && isBlank(bytes[to - 1], delimiter)) {
      to--;
    }
    // Text after the closing quote shows that the quotes were part of the field.
    quoted &= to == closed && !unclosed;
    if (quoted) {
      from++;
      to--;
    }
  }

  private void skipBlanks() {
    while (position < limit && isBlank(bytes[position], delimiter)) {
      position++;
    }
  }

  private void skipQuotes() {
    for (position++; position < limit; position++) {
      byte next = bytes[position];
      if (next == '"' && (++position == limit || bytes[position] != '"')) {
        return;
      }
      if (next == '\r' || (next == '\n' && bytes[position - 1] != '\r')) {
        line++;
      }
    }
    unclosed = true;
  }

  /** Moves past the end of a field, and says whether its record has another. */
  boolean next() {
    if (delimiter == ' ') {
      skipBlanks();
    }
    if (position == limit) {
      return false;
    }
    byte next = bytes[position];
    if (!isLineEnd(next)) {
      position += delimiter == ' ' ? 0 : 1;
      return true;
    }
    position += next == '\r' && position + 1 < limit && bytes[position + 1] == '\n' ? 2 : 1;
    line++;
    return false;
  }

  /** Where the content of the field just read starts. */
  int from() {
    return from;
  }

  /** Where the content of the field just read ends. */
  int to() {
    return to;
  }

  boolean isQuoted() {
    return quoted;
  }

  /** Whether some quote ran to the end of the bytes. */
  boolean isUnclosed() {
    return unclosed;
  }

  /** The field just read, without any kind of space at its ends, and with accents composed. */
  String text() {
    String text = decode(bytes, from, to);
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    text = text.substring(start, end);
    if (quoted) {
      text = text.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', '\n');
    }
    boolean ascii = true;
    for (int i = from; i < to; i++) {
      ascii &= bytes[i] >= 0;
    }
    return ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }
}
