/**
 * The engine on Apache Spark. Executors read the data and hold its blocks; only summaries reach the
 * driver.
 */
@NullMarked
package io.driftbound.spark.internal;

import org.jspecify.annotations.NullMarked;
