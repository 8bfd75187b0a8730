package io.driftbound.usecase;

/**
 * One job that Driftbound does.
 *
 * @param <Q> the request
 * @param <R> the result
 */
public interface UseCase<Q, R> {
  /** The seed of a run that is given none. */
  long DEFAULT_SEED = 1;

  /** Does the job. */
  R run(Q request);
}
