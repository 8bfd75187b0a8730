package io.driftbound.standard.csv.internal;

import java.io.Serializable;

/**
 * Whole records of a CSV file, in UTF-8.
 *
 * @param firstLine the line of the file on which they start
 */
public record Chunk(byte[] bytes, long firstLine) implements Serializable {}
