package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import java.util.List;

/** A result on the distance between a Gaussian and one posterior that meets its hypotheses. */
interface Theorem {
  /** What the theorem says of the Gaussian whose diffusion this is. */
  Claim about(GaussianPartner partner);

  /** Why the theorem says little of the Laplace approximation, given all that is known of that. */
  default List<String> notes(Distances whitened) {
    return List.of();
  }

  /** A theorem applied to one Gaussian. */
  @FunctionalInterface
  interface Claim {
    /** What is known in a view, once this is added to what earlier theorems say. */
    Distances sharpen(Distances known, View view);
  }
}
