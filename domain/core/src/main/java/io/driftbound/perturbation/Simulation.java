package io.driftbound.perturbation;

import io.driftbound.process.MarkovProcess;
import io.driftbound.random.RandomStream;
import java.util.function.Function;

/**
 * How to simulate a process beside its approximation. The two times need only be of the right
 * order: they set the length of the run, and whether it can be afforded.
 *
 * @param start draws a position from which both begin
 * @param relaxationTime the time in which the slower process forgets its start
 * @param stepTime the time that one step or event covers
 */
public record Simulation(
    MarkovProcess<?> original,
    MarkovProcess<?> approximate,
    Function<RandomStream, double[]> start,
    double relaxationTime,
    double stepTime) {}
