package io.driftbound.standard.csv.internal;

/**
 * A line of a file that starts with {@code #} and is not a row.
 *
 * @param text the whole line, with its {@code #}
 */
public record Comment(long line, String text) {}
