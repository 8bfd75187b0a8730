package io.driftbound.draws;

import java.util.List;

/**
 * The draws in one file.
 *
 * @param names the variables kept
 * @param draws one array of finite values for each draw, chain after chain; never changed
 * @param gaussian whether the file says that a Gaussian approximation made them
 * @param warnings what the user should know about how the file was read
 */
public record DrawFile(
    List<String> names, double[][] draws, boolean gaussian, String sha256, List<String> warnings) {}
