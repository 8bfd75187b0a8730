package io.driftbound.usecase;

/**
 * Everything that one run of a use case needs. Requests are immutable.
 *
 * @param <Q> the implementing class
 * @param <R> the result
 */
public interface Request<Q extends Request<Q, R>, R> {

  /** The use case that answers this request, which is built by injection. */
  Class<? extends UseCase<Q, R>> useCase();

  /** This request, as its own class. */
  @SuppressWarnings("unchecked")
  default Q self() {
    return (Q) this;
  }
}
