package io.driftbound.cli.internal;

/** A subcommand, annotated for picocli and found through the service loader. */
public interface Subcommand {}
