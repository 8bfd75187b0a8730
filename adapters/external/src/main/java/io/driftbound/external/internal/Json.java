package io.driftbound.external.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The protocol's JSON. A list of numbers is read as an array, with NaN for null. Python's NaN and
 * Infinity are taken too.
 */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private Json() {}

  /** A request as one line, with its rows under a key unless there are none. */
  static byte[] request(String ask, String key, double[][] rows) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      json.writeStartObject();
      json.writeStringField("ask", ask);
      if (rows.length > 0) {
        json.writeArrayFieldStart(key);
        for (double[] row : rows) {
          write(json, row);
        }
        json.writeEndArray();
      }
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toByteArray();
  }

  private static void write(JsonGenerator json, double[] row) throws IOException {
    json.writeStartArray();
    for (double number : row) {
      if (Double.isFinite(number)) {
        json.writeNumber(number);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }

  /** The object that starts at a place in a line. A null is NaN. */
  static Map<String, Object> object(byte[] line, int start) throws IOException {
    try (JsonParser json = FACTORY.createParser(line, start, line.length - start)) {
      json.nextToken();
      return fields(json);
    }
  }

  private static Map<String, Object> fields(JsonParser json) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      fields.put(key, value(json));
    }
    return fields;
  }

  private static Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> fields(json);
      case START_ARRAY -> items(json);
      case VALUE_NULL, VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(json);
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.getText();
    };
  }

  private static double number(JsonParser json) throws IOException {
    return json.currentToken() == JsonToken.VALUE_NULL ? Double.NaN : json.getDoubleValue();
  }

  private static Object items(JsonParser json) throws IOException {
    double[] numbers = new double[16];
    int count = 0;
    while (json.nextToken() == JsonToken.VALUE_NULL || json.currentToken().isNumeric()) {
      numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
      numbers[count++] = number(json);
    }
    if (json.currentToken() == JsonToken.END_ARRAY) {
      return Arrays.copyOf(numbers, count);
    }
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(numbers[i]);
    }
    do {
      items.add(value(json));
    } while (json.nextToken() != JsonToken.END_ARRAY);
    return items;
  }
}
