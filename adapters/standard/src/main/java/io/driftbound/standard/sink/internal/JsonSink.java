package io.driftbound.standard.sink.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** {@code format = json}: every figure to full precision, and null for an absent one. */
public final class JsonSink implements Sink {

  /** Registers the format. */
  @AutoService(Adapter.class)
  public static final class Registration extends Adapter<Sink> {
    /** Called by the service loader. */
    public Registration() {
      super(Sink.class, "json");
    }

    @Override
    public Sink create(Settings settings) {
      return new JsonSink();
    }
  }

  @Override
  public void write(Report report, Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      write(report.data(), json);
    }
    out.write("\n");
  }

  private static void write(Datum datum, JsonGenerator json) throws IOException {
    if (datum instanceof Datum.Fields fields) {
      json.writeStartObject();
      for (Map.Entry<String, Datum> field : fields.values().entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (datum instanceof Datum.Items items) {
      json.writeStartArray();
      for (Datum item : items.values()) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (datum instanceof Datum.Text text) {
      json.writeString(text.value());
    } else if (datum instanceof Datum.Real real) {
      json.writeNumber(real.value());
    } else if (datum instanceof Datum.Whole whole) {
      json.writeNumber(whole.value());
    } else if (datum instanceof Datum.Flag flag) {
      json.writeBoolean(flag.value());
    } else {
      json.writeNull();
    }
  }
}
