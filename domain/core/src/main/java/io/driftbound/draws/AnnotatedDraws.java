package io.driftbound.draws;

/** The draws in one file, with what else it says of them. */
public record AnnotatedDraws(DrawFile file, Bookkeeping bookkeeping) {}
