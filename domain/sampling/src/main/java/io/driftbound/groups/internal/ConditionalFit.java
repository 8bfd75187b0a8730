package io.driftbound.groups.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.internal.Curvature;
import java.util.Arrays;

/** A regression with group terms at given scales θ, with the Gaussian N(x*(θ), H(θ)⁻¹). */
public final class ConditionalFit {
  private final GroupModel model;
  private final Scales scales;
  private final Conditional conditional;
  private final Curvature prior;

  ConditionalFit(GroupModel model, Scales scales, Conditional conditional, Curvature prior) {
    this.model = model;
    this.scales = scales;
    this.conditional = conditional;
    this.prior = prior;
  }

  GroupModel model() {
    return model;
  }

  Scales scales() {
    return scales;
  }

  Conditional conditional() {
    return conditional;
  }

  /** From N(0, I) to its Gaussian of the numbers that have the fixed coefficients' priors. */
  AffineMap priorNumbers() {
    int d = model.layout().fixedSize();
    double[] mode = draw(new double[d]);
    double[][] axes = new double[d][];
    Arrays.setAll(axes, j -> Vectors.minus(draw(Vectors.unit(d, j)), mode));
    return model.priors().functionals().after(new AffineMap(mode, Matrix.copyOf(axes).transpose()));
  }

  /** The Laplace approximation to θ's log marginal: log π(θ, x*) − ½ log det H. */
  public double logMarginal() {
    return model.scaleTerms(scales) + conditional.height() - conditional.logDeterminant();
  }

  /** The part of the Gaussian's draw that is reported, from as many standard normal numbers. */
  public double[] draw(double[] normals) {
    return conditional.draw(normals);
  }

  /** The named values at the whole latent vector, or at the part of it that is reported. */
  public double[] values(double[] latent) {
    return model.reported().values(scales.values(), latent);
  }

  /** For the Gaussian family, the log of the posterior over the Gaussian's density at its draw. */
  public double logRatio(double[] latent) {
    double[] fixed = model.layout().fixed(latent);
    return model.priors().areGaussian()
        ? logMarginal()
        : logMarginal()
            + model.priors().logDensity(fixed)
            - prior.value()
            - Vectors.dot(
                fixed, Vectors.plus(prior.gradient(), -0.5, prior.precision().times(fixed)));
  }

  /** The same for any family, at a new draw. */
  public double logRatioAtDraw(RandomStream random) {
    if (model.isGaussian()) {
      return logRatio(draw(random.normals(model.layout().fixedSize())));
    }
    double[] normals = random.normals(model.layout().size());
    return model.scaleTerms(scales)
        + model.latentTerms(draw(normals), scales)
        + Vectors.dot(normals, normals) / 2
        - conditional.logDeterminant();
  }
}
