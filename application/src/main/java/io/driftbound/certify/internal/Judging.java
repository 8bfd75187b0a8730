package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.assessment.internal.ParameterTable;
import io.driftbound.certificate.Stop;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.random.internal.Risk;
import io.driftbound.reference.internal.Patience;
import io.driftbound.reference.internal.Reference;
import io.driftbound.sampler.internal.Schedule;
import java.util.Optional;
import java.util.function.Function;

/**
 * Judges one approximation against each sample that the ladder offers, and says how long to go on.
 *
 * <p>A run that wants only its verdict may stop at a few samples before the last. Those looks, the
 * short chains and the last sample have equal shares of the risk.
 */
final class Judging implements Patience {
  private static final int EARLY_LOOKS = 2;

  private final Approximated approximated;
  private final CertifyOptions options;
  private final int dimension;
  private final Watch watch;
  private final Function<Reference, ApproximationError> errors;
  private final Function<Reference, ParameterTable> tables;
  private Optional<Reference> passed = Optional.empty();
  private Stop stop = Stop.PRECISION;
  private int looks;

  Judging(Approximated approximated, CertifyOptions options, int dimension, Watch watch) {
    this.approximated = approximated;
    this.options = options;
    this.dimension = dimension;
    this.watch = watch;
    this.errors = Memo.of(found -> approximated.error(found, options.samples()));
    this.tables = Memo.of(found -> ParameterTable.of(found, error(found), options.interval()));
  }

  /** The chance with which each bracket that a run may end on can miss. */
  static Risk risk(CertifyOptions options) {
    return Risk.atLevel(options.level()).among(options.verdictOnly() ? EARLY_LOOKS + 2 : 1);
  }

  ApproximationError error(Reference reference) {
    return errors.apply(reference);
  }

  ParameterTable table(Reference reference) {
    return tables.apply(reference);
  }

  /** The last sample that passed its checks. */
  Optional<Reference> passed() {
    return passed;
  }

  /** Why the sampling stopped. */
  Stop stop() {
    return stop;
  }

  @Override
  public double shortfall(Reference reference) {
    return approximated.shortfall(reference);
  }

  @Override
  public double verdictShortfall(Reference reference) {
    return table(reference).shortfall(options.tolerance());
  }

  @Override
  public long budget() {
    return approximated.budget(dimension);
  }

  @Override
  public boolean isLate() {
    return watch.isLate();
  }

  @Override
  public boolean stopsAt(Reference reference) {
    passed = Optional.of(reference);
    if (options.verdictOnly() && looks++ < EARLY_LOOKS && isSettled(reference)) {
      stop = Stop.VERDICT;
    } else if (isLate()) {
      stop = Stop.TIME;
    }
    return stop != Stop.PRECISION;
  }

  /** An upper end rests on the tails, so it needs as many draws as ever. */
  private boolean isSettled(Reference reference) {
    Verdict verdict = table(reference).worst().against(options.tolerance());
    return verdict == Verdict.EXCEEDS
        || (verdict == Verdict.WITHIN
            && (reference.exact().isLogConcave()
                || reference.draws().orElseThrow().diagnostics().effectiveSize()
                    >= Schedule.Precision.USUAL.effectiveSize()));
  }
}
