package io.driftbound.spark.internal;

import io.driftbound.plugin.Adapter;
import com.google.auto.service.AutoService;
import java.util.stream.Collectors;
import io.driftbound.rows.Engine;
import io.driftbound.failure.InputException;
import java.util.Map;
import io.driftbound.plugin.Settings;
/** {@code engine = spark}. It touches no class of Spark's until it is chosen. */
@AutoService(Adapter.class)
public final class SparkAdapter extends Adapter<Engine> {
  /** Called by the service loader. */
  public SparkAdapter() { super(Engine.class, "spark"); }

  @Override public Engine create(Settings settings) {
    Map<String, String> properties = settings.keys().stream().filter(key -> key.startsWith("spark.")).collect(Collectors.toMap(key -> key, settings::text));
    try {
      return SparkEngine.start(properties);
    } catch (NoClassDefFoundError e) {
      throw new InputException("engine=spark needs Spark's jars on the class path. Use the driftbound launcher or spark-submit.", e);
    }
  }
}
