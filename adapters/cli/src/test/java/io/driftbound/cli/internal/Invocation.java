package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** One run of the command in this process. */
record Invocation(int exit, String out, String err) {

  static Invocation of(Object... args) {
    return through(new CommandWording(), args);
  }

  static Invocation through(FrontEnd frontEnd, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    return new Invocation(
        Main.run(words, frontEnd, new PrintWriter(out), new PrintWriter(err)),
        out.toString(),
        err.toString());
  }

  /** The output of a run that succeeded. */
  JsonNode json() {
    assertThat(exit).as(err).isZero();
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The number at a JSON pointer in the output. */
  double number(String pointer) {
    JsonNode node = json().at(pointer);
    assertThat(node.isNumber()).as(pointer).isTrue();
    return node.doubleValue();
  }
}
