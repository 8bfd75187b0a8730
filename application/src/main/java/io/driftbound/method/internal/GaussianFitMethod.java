package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.DrawnError;
import io.driftbound.approximation.internal.GaussianError;
import io.driftbound.early.internal.DrawnStarts;
import io.driftbound.early.internal.Starts;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.groups.internal.Nested;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Reference;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.report.Datum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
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
  public boolean needsMode() {
    return false;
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
    if (posterior.capability(Nested.class).isPresent()) {
      throw new InputException(
          Argument.GAUSSIAN_FIT
              + " does not apply to group terms, whose unconstrained coordinates differ from"
              + " program to program; give draws of the fit with "
              + Argument.DRAWS
              + ".");
    }
    Optional<OwnCoordinates> own = posterior.capability(OwnCoordinates.class);
    boolean constrains = own.filter(found -> found.density().constrains()).isPresent();
    int d = posterior.frame().dimension();
    if (fit.mean().length != d) {
      throw new InputException(
          "The Gaussian fit has "
              + fit.mean().length
              + " coordinates, but the model has "
              + d
              + (!constrains
                  ? ": " + Words.list(posterior.names()) + "."
                  : ". Give it in the model's unconstrained coordinates."));
    }
    return new Fitted(chart(pipeline.algebra()), constrains, pipeline.random(Streams.LANDMARKS));
  }

  /** From N(0, I) to the fit. A mean-field one takes no matrix. */
  private Chart chart(LinearAlgebra algebra) {
    Matrix covariance = fit.covariance();
    int d = covariance.rows();
    Optional<Chart> chart =
        covariance.isDiagonal()
            ? Optional.of(
                    Chart.diagonal(fit.mean(), Vectors.of(d, j -> Math.sqrt(covariance.get(j, j)))))
                .filter(found -> Arrays.stream(found.scales()).allMatch(sd -> sd > 0))
            : algebra
                .cholesky(covariance)
                .map(
                    root ->
                        Chart.identity(d)
                            .then(new Chart.Dense(root, Inverse.of(root)))
                            .at(fit.mean()));
    return chart.orElseThrow(
        () -> new InputException("The Gaussian fit's covariance is not positive definite."));
  }

  /** The fit in the model's own coordinates, which serves whatever frame the search then finds. */
  private record Fitted(
      Chart law,
      boolean constrains,
      RandomStream random,
      Function<AffineMap, GaussianPartner> inFrame)
      implements Approximated {
    private static final int LANDMARKS = 24;

    Fitted(Chart law, boolean constrains, RandomStream random) {
      this(law, constrains, random, Memo.of(toOriginal -> partner(law.map(), toOriginal)));
    }

    private static GaussianPartner partner(AffineMap own, AffineMap toOriginal) {
      Matrix inverse = Inverse.of(toOriginal.axes());
      AffineMap law =
          new AffineMap(
              inverse.times(Vectors.minus(own.origin(), toOriginal.origin())),
              inverse.times(own.axes()));
      if (!(Vectors.norm(law.origin()) + law.axes().frobeniusNorm() < 1e30)) {
        throw new InputException(
            "The Gaussian fit is over 1e30 posterior sds from the mode. Check that it is of this"
                + " model.");
      }
      return GaussianPartner.of(law);
    }

    @Override
    public ApproximationError error(Reference reference, OptionalInt samples) {
      return reference
          .posterior()
          .frame()
          .joint()
          .<ApproximationError>map(
              joint -> GaussianError.of(reference, inFrame.apply(joint), List.of()))
          .orElseGet(() -> DrawnError.of(reference.exact(), law, constrains));
    }

    @Override
    public double[][] landmarks(Posterior posterior) {
      GaussianPartner partner = inFrame.apply(posterior.frame().toOriginal());
      double[] mean = partner.mean();
      return Stream.concat(
              Stream.of(mean), Stream.generate(() -> partner.at(random.normals(mean.length))))
          .limit(LANDMARKS)
          .toArray(double[][]::new);
    }

    @Override
    public Optional<Starts> starts(OwnCoordinates own, RandomStream stream) {
      return Optional.of(new DrawnStarts(own.density(), law::outward, stream));
    }
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return "check that the fit is of this model, with the Jacobian, and that it converged. A"
        + " mean-field fit misses correlations, which a full-rank one does not.";
  }
}
