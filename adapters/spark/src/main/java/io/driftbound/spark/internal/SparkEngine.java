package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.plugin.internal.Secrets;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.table.DataSource;
import io.driftbound.table.DataTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Runs passes on the application's Spark session, which it starts if there is none. */
final class SparkEngine implements Engine {
  private static final int MOST_HELD_PARTITIONS = 40;

  private final SparkSession session;
  private final JavaSparkContext context;
  private final boolean owned;

  private SparkEngine(SparkSession session, boolean owned) {
    this.session = session;
    this.context = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.owned = owned;
  }

  /** With no master named, Spark runs in this process, and listens only on loopback. */
  static SparkEngine start(Map<String, String> properties) {
    boolean owned = SparkSession.getDefaultSession().isEmpty();
    SparkConf configuration = new SparkConf().setIfMissing("spark.app.name", "driftbound");
    properties.forEach(configuration::set);
    if (owned && configuration.get("spark.master", "local").startsWith("local")) {
      configuration
          .set("spark.master", withRetries(configuration))
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    try {
      return new SparkEngine(SparkSession.builder().config(configuration).getOrCreate(), owned);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw refusal(e, configuration);
    }
  }

  /** An embedded Spark tries each task only once, unless its master names another number. */
  private static String withRetries(SparkConf configuration) {
    String master = configuration.get("spark.master", "local[*]");
    String tries = configuration.get("spark.task.maxFailures", "4");
    return (master.equals("local") ? "local[1]" : master)
        .replaceFirst("^(local\\[[^,]+)]$", "$1," + Matcher.quoteReplacement(tries) + "]");
  }

  /**
   * Spark quotes a value that it cannot use, so secrets are masked, and its trace is then left out.
   */
  private static InputException refusal(Exception problem, SparkConf configuration) {
    String reason = Attempt.firstLine(problem);
    boolean anySecret = false;
    for (Tuple2<String, String> property : configuration.getAll()) {
      if (Secrets.areNamedIn(property._1()) && !property._2().isEmpty()) {
        reason = reason.replace(property._2(), Secrets.MASK);
        anySecret = true;
      }
    }
    String message = "Spark did not start: " + reason + " Check the spark.* settings.";
    return anySecret ? new InputException(message) : new InputException(message, problem);
  }

  @Override
  public DataTable read(
      DataSource source, Function<List<String>, Set<String>> wanted, Progress progress) {
    progress.report("Reading", 0, 0);
    DataFiles files = DataFiles.find(source, context.hadoopConfiguration());
    return files.fromFirst(context, files::isParquet)
        ? new ParquetTables(session, context, files).read(wanted)
        : new CsvTables(context, files).read(wanted);
  }

  @Override
  public <B extends Serializable> Blocks<B> hold(List<B> blocks) {
    JavaRDD<B> spread =
        context.parallelize(
            new ArrayList<>(blocks), Math.max(1, Math.min(MOST_HELD_PARTITIONS, blocks.size())));
    return SparkBlocks.cache(spread.map(Attempt::of));
  }

  @Override
  public void close() {
    if (owned) {
      session.stop();
    }
  }
}
