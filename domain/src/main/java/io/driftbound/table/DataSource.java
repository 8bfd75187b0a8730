package io.driftbound.table;

import java.io.Serializable;

/**
 * Where a table is.
 *
 * @param location a file's path, or whatever else the engine understands
 */
public record DataSource(String location) implements Serializable {}
