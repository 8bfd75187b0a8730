package io.driftbound.standard.linalg.internal;

import com.google.auto.service.AutoService;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** {@code linalg = ejml}. */
public final class EjmlAlgebra extends ScaledAlgebra {

  /** Registers the back end. */
  @AutoService(Adapter.class)
  public static final class Registration extends Adapter<LinearAlgebra> {
    /** Called by the service loader. */
    public Registration() {
      super(LinearAlgebra.class, "ejml");
    }

    @Override
    public LinearAlgebra create(Settings settings) {
      return new EjmlAlgebra();
    }
  }

  @Override
  Optional<Matrix> factorise(double[][] correlation) {
    var cholesky = new CholeskyDecompositionInner_DDRM(true);
    return cholesky.decompose(new DMatrixRMaj(correlation))
        ? Optional.of(Matrix.of(correlation.length, correlation.length, cholesky.getT()::get))
        : Optional.empty();
  }

  @Override
  Spectrum decompose(double[][] unit) {
    var eigen = eigen(unit, true);
    return new Spectrum(
        Vectors.of(unit.length, i -> eigen.getEigenvalue(i).real),
        Matrix.of(
            unit.length,
            unit.length,
            (i, j) -> Objects.requireNonNull(eigen.getEigenVector(j)).get(i)));
  }

  @Override
  double[] valuesOf(double[][] unit) {
    var eigen = eigen(unit, false);
    return Vectors.of(unit.length, i -> eigen.getEigenvalue(i).real);
  }

  private static SymmetricQRAlgorithmDecomposition_DDRM eigen(
      double[][] unit, boolean withVectors) {
    var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(withVectors);
    if (!eigen.decompose(new DMatrixRMaj(unit))) {
      throw new IllegalStateException("EJML's symmetric QR algorithm did not converge");
    }
    return eigen;
  }
}
