package io.driftbound.standard.linalg.internal;

import com.google.auto.service.AutoService;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** {@code linalg = commons-math}. */
public final class CommonsMathAlgebra extends ScaledAlgebra {

  /** Registers the back end. */
  @AutoService(Adapter.class)
  public static final class Registration extends Adapter<LinearAlgebra> {
    /** Called by the service loader. */
    public Registration() {
      super(LinearAlgebra.class, "commons-math");
    }

    @Override
    public LinearAlgebra create(Settings settings) {
      return new CommonsMathAlgebra();
    }
  }

  @Override
  Optional<Matrix> factorise(double[][] correlation) {
    try {
      var cholesky = new CholeskyDecomposition(new Array2DRowRealMatrix(correlation, false), 0, 0);
      return Optional.of(Matrix.copyOf(cholesky.getL().getData()));
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
  }

  @Override
  Spectrum decompose(double[][] unit) {
    var eigen = new EigenDecomposition(new Array2DRowRealMatrix(unit, false));
    return new Spectrum(eigen.getRealEigenvalues(), Matrix.copyOf(eigen.getV().getData()));
  }

  @Override
  double[] valuesOf(double[][] unit) {
    return decompose(unit).values();
  }
}
