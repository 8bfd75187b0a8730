package io.driftbound.study;

import io.driftbound.certificate.UpperBound;
import io.driftbound.report.Report;

/** A theorem's bound on W1, which is assumed because its constants were declared. */
public record DeclaredBound(UpperBound w1, Report report) {}
