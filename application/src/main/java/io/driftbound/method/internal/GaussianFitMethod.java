package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.GaussianError;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Reference;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.report.Datum;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A Gaussian that another program fitted, such as a variational one. */
record GaussianFitMethod(Approximation.GaussianFit fit) implements Method {
  /** A larger covariance would swamp the report that records it. */
  private static final int MOST_RECORDED = 50;

  @Override
  public String phrase() {
    return "The Gaussian fit";
  }

  @Override
  public Datum.Fields options() {
    Matrix covariance = fit.covariance();
    int d = covariance.rows();
    return Datum.fields()
        .with("mean", numbers(fit.mean()))
        .with("sd", numbers(Vectors.of(d, j -> Math.sqrt(covariance.get(j, j)))))
        .with(
            "covariance",
            d > MOST_RECORDED
                ? Datum.ABSENT
                : Datum.each(List.of(covariance.toArray()), GaussianFitMethod::numbers));
  }

  private static Datum numbers(double[] values) {
    return new Datum.Items(Arrays.stream(values).mapToObj(Datum::of).toList());
  }

  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    AffineMap toOriginal =
        posterior
            .frame()
            .joint()
            .orElseThrow(
                () ->
                    new InputException(
                        Argument.GAUSSIAN_FIT
                            + " does not apply to group terms, whose unconstrained coordinates"
                            + " differ from program to program; give draws of the fit with "
                            + Argument.DRAWS
                            + "."));
    int d = posterior.frame().dimension();
    if (fit.mean().length != d) {
      throw new InputException(
          "The Gaussian fit has "
              + fit.mean().length
              + " coordinates, but the model has "
              + d
              + (posterior.values().stream().filter(value -> value.linear().isPresent()).count()
                      == d
                  ? ": " + Words.list(posterior.names()) + "."
                  : ". Give it in the model's unconstrained coordinates."));
    }
    Matrix root =
        pipeline
            .algebra()
            .cholesky(fit.covariance())
            .orElseThrow(
                () ->
                    new InputException("The Gaussian fit's covariance is not positive definite."));

    Matrix inverse = Inverse.of(toOriginal.axes());
    AffineMap law =
        new AffineMap(
            inverse.times(Vectors.minus(fit.mean(), toOriginal.origin())), inverse.times(root));
    if (!(Vectors.norm(law.origin()) + law.axes().frobeniusNorm() < 1e30)) {
      throw new InputException(
          "The Gaussian fit is over 1e30 posterior sds from the mode. Check that it is of this"
              + " model.");
    }
    GaussianPartner partner = GaussianPartner.of(law);
    return new Fitted(partner, pipeline.random(Streams.LANDMARKS));
  }

  private record Fitted(GaussianPartner law, RandomStream random) implements Approximated {
    private static final int LANDMARKS = 24;

    @Override
    public ApproximationError error(Reference reference, OptionalInt samples) {
      return GaussianError.of(reference, law, List.of());
    }

    @Override
    public double[][] landmarks() {
      double[] mean = law.mean();
      return Stream.concat(
              Stream.of(mean), Stream.generate(() -> law.at(random.normals(mean.length))))
          .limit(LANDMARKS)
          .toArray(double[][]::new);
    }
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return "check that the fit is of this model, with the Jacobian, and that it converged. A"
        + " mean-field fit misses correlations, which a full-rank one does not.";
  }
}
