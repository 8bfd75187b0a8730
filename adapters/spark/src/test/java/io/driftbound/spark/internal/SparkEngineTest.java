package io.driftbound.spark.internal;

import io.driftbound.rows.Engine;
import io.driftbound.testkit.EngineContract;
import java.util.Map;

class SparkEngineTest extends EngineContract {
  @Override
  protected Engine engine() {
    return SparkEngine.start(Map.of());
  }
}
