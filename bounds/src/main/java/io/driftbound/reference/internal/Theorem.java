package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.units.internal.View;
import java.util.List;

/** A result on the distance between a Gaussian and one posterior that meets its hypotheses. */
interface Theorem {
  /** What the theorem says of the Gaussian whose diffusion this is. */
  Claim about(GaussianPartner partner);

  /** What it says of the skew approximation: by default, what follows from the Gaussian nearby. */
  default Claim about(SkewLaw skew) {
    Claim centred = about(skew.centred());
    return Claim.taking(
        centred.shares(),
        (known, view) -> {
          Distances found = centred.sharpen(Distances.unknown("no theorem gives one"), view);
          return Triangle.tighter(
              known,
              Triangle.withLower(
                  skew.beyond(found, view),
                  found.w1().lower().orElse(0) - skew.fromCentred(view.axes())));
        });
  }

  /** Whether it would add much to a run's time, so that it waits to be asked for. */
  default boolean isExpensive() {
    return false;
  }

  /** Whether its bounds are proved, and not estimated. */
  default boolean isProof() {
    return false;
  }

  /** Why the theorem says little of the Laplace approximation, given all that is known of that. */
  default List<String> notes(Distances whitened) {
    return List.of();
  }

  /** A theorem applied to one Gaussian. */
  @FunctionalInterface
  interface Claim {
    /** What is known in a view, once this is added to what earlier theorems say. */
    Distances sharpen(Distances known, View view);

    /**
     * How many Monte Carlo ends of one side it takes the best of, each at the view's risk. The
     * claims about one law divide the risk of a single end among their shares.
     */
    default int shares() {
      return 0;
    }

    /** A claim with so many shares. */
    static Claim taking(int shares, Claim claim) {
      return new Claim() {
        @Override
        public Distances sharpen(Distances known, View view) {
          return claim.sharpen(known, view);
        }

        @Override
        public int shares() {
          return shares;
        }
      };
    }
  }
}
