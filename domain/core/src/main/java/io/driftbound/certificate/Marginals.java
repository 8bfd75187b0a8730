package io.driftbound.certificate;

import java.util.Optional;

/**
 * The second verdict: on the largest W1 of any one reported parameter, in that parameter's sds.
 *
 * @param worst the parameter whose error seems largest, unless nothing tells them apart
 * @param w1 ends that hold for all the parameters at once, at 99%
 */
public record Marginals(Verdict verdict, Optional<String> worst, Bracket w1) {}
