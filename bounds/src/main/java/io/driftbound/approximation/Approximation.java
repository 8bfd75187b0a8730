package io.driftbound.approximation;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.table.DataSource;
import java.util.List;
import java.util.stream.Stream;

/** A stand-in for an exact posterior. */
public sealed interface Approximation {
  /** The name used in options and reports. */
  String name();

  /** The Gaussian with the posterior's mode and its curvature there. */
  record Laplace() implements Approximation {
    @Override
    public String name() {
      return "laplace";
    }
  }

  /** The Laplace approximation, moved to the posterior's mean as its third derivatives give it. */
  record Corrected() implements Approximation {
    @Override
    public String name() {
      return "corrected";
    }
  }

  /**
   * The Laplace approximation, bent by a quadratic map that the third derivatives give. It has the
   * corrected one's mean, and the posterior's skewness to first order.
   */
  record Skew() implements Approximation {
    @Override
    public String name() {
      return "skew";
    }
  }

  /**
   * A Gaussian that was fitted elsewhere, such as a variational one. Its coordinates are the
   * model's unconstrained ones, or a regression's coefficients.
   */
  record GaussianFit(double[] mean, Matrix covariance) implements Approximation {
    /** Copies the mean, and refuses a covariance that is not symmetric and of its size. */
    public GaussianFit {
      mean = mean.clone();
      int d = mean.length;
      if (covariance.rows() != d
          || covariance.columns() != d
          || !Double.isFinite(Vectors.sum(mean) + covariance.trace())) {
        throw new InputException(
            "The Gaussian fit must have finite means, and a covariance with a row and a column for"
                + " each.");
      }
      for (int i = covariance.isDiagonal() ? d : 0; i < d; i++) {
        for (int j = 0; j < i; j++) {
          // A covariance that was inverted or written in single precision is a little asymmetric.
          if (!(Math.abs(covariance.get(i, j) - covariance.get(j, i))
              <= 1e-5 * Math.sqrt(Math.abs(covariance.get(i, i) * covariance.get(j, j))))) {
            throw new InputException(
                "The Gaussian fit's covariance is not symmetric, in row "
                    + (i + 1)
                    + " and column "
                    + (j + 1)
                    + ". Give the covariance, and not its Cholesky factor.");
          }
        }
      }
    }

    /** A copy of the mean. */
    @Override
    public double[] mean() {
      return mean.clone();
    }

    @Override
    public String name() {
      return "gaussian-fit";
    }
  }

  /** The exact posterior of some of the rows with other weights, under the same prior. */
  sealed interface Subset extends Approximation {}

  /** So many rows, drawn without replacement and weighted up to stand for them all. */
  record Subsample(int size) implements Subset {
    /** Refuses a subsample of no rows. */
    public Subsample {
      Require.positive(Argument.SIZE, size);
    }

    @Override
    public String name() {
      return "subsample";
    }
  }

  /** Each row counted as many times as a column of the data says. An empty cell counts as 0. */
  record Coreset(String weightColumn) implements Subset {
    @Override
    public String name() {
      return "coreset";
    }
  }

  /** Where a Langevin chain is after so many steps from the mode. */
  record Langevin(LangevinScheme scheme, long steps) implements Approximation {
    /** The number of steps unless another is given. */
    public static final long DEFAULT_STEPS = 1000;

    /** Refuses a chain that takes no step. */
    public Langevin {
      Require.positive(Argument.STEPS, (double) steps);
    }

    @Override
    public String name() {
      return scheme.gradient().chainName();
    }
  }

  /**
   * The law behind another program's draws.
   *
   * @param columns the variable for each coefficient in turn, or none to match them by name
   * @param gaussian declares the law Gaussian, as that of a variational fit is, which a joint upper
   *     bound needs; Stan's variational and Laplace files declare it themselves
   */
  record Draws(List<DataSource> files, List<String> columns, boolean gaussian)
      implements Approximation {
    /** Refuses a list of no files. */
    public Draws {
      files = List.copyOf(files);
      columns = List.copyOf(columns);
      Require.positive("The number of files of draws", files.size());
    }

    /** The draws in these files, matched to the coefficients by name. */
    public static Draws in(String... paths) {
      return new Draws(Stream.of(paths).map(DataSource::new).toList(), List.of(), false);
    }

    @Override
    public String name() {
      return "draws";
    }
  }
}
