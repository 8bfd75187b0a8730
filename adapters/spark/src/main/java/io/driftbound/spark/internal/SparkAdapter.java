package io.driftbound.spark.internal;

import com.google.auto.service.AutoService;
import io.driftbound.failure.InputException;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.rows.Engine;
import java.util.Map;
import java.util.stream.Collectors;

/** {@code engine = spark}. It touches no class of Spark's until it is chosen. */
@AutoService(Adapter.class)
public final class SparkAdapter extends Adapter<Engine> {
  /** Called by the service loader. */
  public SparkAdapter() {
    super(Engine.class, "spark");
  }

  @Override
  public Engine create(Settings settings) {
    Map<String, String> properties =
        settings.keys().stream()
            .filter(key -> key.startsWith("spark."))
            .collect(Collectors.toMap(key -> key.replace("\"", ""), settings::text));
    try {
      return SparkEngine.start(properties);
    } catch (NoClassDefFoundError e) {
      throw new InputException(
          "engine=spark needs Spark's jars on the class path. Use the driftbound launcher or"
              + " spark-submit.",
          e);
    }
  }
}
