package io.driftbound.standard.fit.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.google.auto.service.AutoService;
import io.driftbound.failure.InputException;
import io.driftbound.fit.FitReader;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.remedy.internal.Argument;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Reads {@code {"mean": […], "sd": […]}} or {@code {"mean": […], "covariance": [[…], …]}}. */
@AutoService(Adapter.class)
public final class JsonFitReader extends Adapter<FitReader> implements FitReader {
  private static final String FORM =
      " It must be {\"mean\": [...], \"sd\": [...]} or {\"mean\": [...], \"covariance\": [[...],"
          + " ...]}.";

  /** Called by the service loader. */
  public JsonFitReader() {
    super(FitReader.class, "json");
  }

  @Override
  public FitReader create(Settings settings) {
    return this;
  }

  @Override
  public Fit read(String path) {
    String subject = Argument.GAUSSIAN_FIT.of(path).toString();
    try (InputStream file = Files.newInputStream(Path.of(path));
        JsonParser json = new JsonFactory().createParser(file)) {
      json.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      return fit(fields(json));
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new InputException(subject + " does not exist.", e);
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
      throw new InputException(
          subject
              + " is no valid JSON"
              + place
              + ": "
              + e.getOriginalMessage().replaceAll("\\s*\\((start marker|for \\w+ starting).*", "")
              + "."
              + FORM,
          e);
    } catch (IOException e) {
      throw new InputException(subject + " cannot be read: " + e.getMessage(), e);
    } catch (InputException e) {
      throw new InputException(subject + " " + e.getMessage(), e);
    }
  }

  /** The three keys, each as rows of numbers. Any other is passed over. */
  private static Map<String, List<double[]>> fields(JsonParser json) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw new InputException("holds no JSON object." + FORM);
    }
    Map<String, List<double[]>> fields = new HashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      switch (key) {
        case "mean", "sd" -> fields.put(key, List.of(numbers(json, key)));
        case "covariance" -> fields.put(key, rows(json, key));
        default -> json.skipChildren();
      }
    }
    if (json.nextToken() != null) {
      throw new InputException("holds more than one JSON value." + FORM);
    }
    return fields;
  }

  private static List<double[]> rows(JsonParser json, String key) throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      return List.of(numbers(json, key));
    }
    List<double[]> rows = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      rows.add(numbers(json, key));
    }
    return rows;
  }

  /** R writes a vector of one number without its brackets. */
  private static double[] numbers(JsonParser json, String key) throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      return new double[] {number(json, key)};
    }
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      numbers.add(number(json, key));
    }
    return numbers.build().toArray();
  }

  private static double number(JsonParser json, String key) throws IOException {
    if (!json.currentToken().isNumeric() || !Double.isFinite(json.getDoubleValue())) {
      throw new InputException(
          "has '" + json.getText() + "' in '" + key + "', where a finite number belongs.");
    }
    return json.getDoubleValue();
  }

  private static Fit fit(Map<String, List<double[]>> fields) {
    List<double[]> means = fields.get("mean");
    List<double[]> sds = fields.get("sd");
    List<double[]> rows = fields.getOrDefault("covariance", List.of());
    if (means == null || (sds != null) == fields.containsKey("covariance")) {
      throw new InputException("needs 'mean', and one of 'sd' and 'covariance'." + FORM);
    }
    double[] mean = means.get(0);
    if (sds == null) {
      if (rows.size() != mean.length || rows.stream().anyMatch(row -> row.length != mean.length)) {
        throw new InputException(
            "has "
                + mean.length
                + " means, so 'covariance' must have "
                + mean.length
                + " rows of "
                + mean.length
                + " numbers.");
      }
      return new Fit(mean, Matrix.copyOf(rows.toArray(double[][]::new)));
    }
    double[] sd = sds.get(0);
    if (sd.length != mean.length) {
      throw new InputException("has " + mean.length + " means but " + sd.length + " sds.");
    }
    if (!Arrays.stream(sd).allMatch(one -> one > 0)) {
      throw new InputException(
          "has an sd that is not positive. Give the sds themselves, and not their logs.");
    }
    return new Fit(mean, Matrix.diagonal(Vectors.of(sd.length, j -> sd[j] * sd[j])));
  }
}
