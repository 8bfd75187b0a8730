package io.driftbound.summaries.internal;

import java.util.List;

/**
 * All that is kept of some chains, beside a few whole draws.
 *
 * @param outputs as many draws of the named values as fit in memory, evenly spaced
 */
public record ChainSummary(Summaries values, Identities identities, List<double[]> outputs) {}
