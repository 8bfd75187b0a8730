package io.driftbound.design.internal;

import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.internal.AffineMap;
import java.util.List;

/**
 * A regression that is ready to fit.
 *
 * @param glm the posterior of the coefficients of centred and scaled columns
 * @param toOriginal from those coefficients to the ones that the user wrote
 * @param names the coefficients' names, as R gives them
 * @param rowsDropped the rows left out because a cell that the model uses is missing
 */
public record Design(
    Glm glm,
    AffineMap toOriginal,
    List<String> names,
    long rowsDropped,
    String sha256,
    List<String> warnings) {}
