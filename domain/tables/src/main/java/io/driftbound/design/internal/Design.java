package io.driftbound.design.internal;

import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.WorkingFit;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.prior.internal.Priors;
import java.util.List;
import java.util.Optional;

/**
 * A regression that is ready to fit.
 *
 * @param glm the posterior of the coefficients of centred and scaled columns, with no group terms,
 *     and with normal priors in place of any others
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
    List<String> warnings,
    Priors priors,
    List<GroupTerm> groups,
    Response response) {
  /**
   * What is known of the response.
   *
   * @param size its root mean square
   * @param success the value that counts as success, if it takes two
   * @param proportion whether it is a proportion, so that the weights are trials and not repeats
   */
  public record Response(double sd, double size, Optional<String> success, boolean proportion) {}

  /** A rough fit of the fixed coefficients, for a model that is not log-concave. */
  public WorkingFit workingFit(LaplaceFit fit) {
    return WorkingFit.of(glm, response.sd(), response.size(), names, fit);
  }
}
