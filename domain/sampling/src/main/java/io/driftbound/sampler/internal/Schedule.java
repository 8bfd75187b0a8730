package io.driftbound.sampler.internal;

import java.util.function.Predicate;

/**
 * How much a sampler is to spend when no size is asked for. Nothing here can make a sample pass.
 *
 * @param pilot the draws to start with
 * @param most the draws to stop at
 * @param persists whether more draws are worth taking after some that did not suffice
 * @param suffices whether draws that passed their checks are also too good to be worth bettering
 * @param spare the factor by which a sample may grow, once, while the verdict is undecided
 */
public record Schedule(
    int pilot,
    int most,
    Precision precision,
    Predicate<PosteriorDraws> persists,
    Predicate<PosteriorDraws> suffices,
    double spare) {
  /**
   * What a sampler can afford to reach.
   *
   * @param meanError the standard error of every mean, in sds
   * @param effectiveSize the independent draws that quantiles need
   * @param looks at how many sizes the sample may be judged by its verdict
   */
  public record Precision(double meanError, double effectiveSize, int looks) {
    /** That of a default run of NUTS. It may leave a verdict open, and so gets a second look. */
    public static final Precision USUAL = new Precision(0.02, 1500, 2);

    /** That of draws which the Laplace approximation controls, in their means and quantiles. */
    public static final Precision FINE = new Precision(0.005, 0, 1);
  }

  /** A schedule that takes any draws which pass, and gives up on any that do not. */
  public Schedule(int pilot, int most, Precision precision) {
    this(Math.min(pilot, most), most, precision, failed -> false, passed -> true, 1);
  }

  /** This schedule, going on while failed draws meet a condition. */
  public Schedule persistingWhile(Predicate<PosteriorDraws> condition) {
    return new Schedule(pilot, most, precision, condition, suffices, spare);
  }

  /**
   * The same while they are few, and worth this share of their number: the failure may be noise.
   */
  public Schedule persistingUpTo(int size, double share) {
    return persistingWhile(
        failed -> failed.diagnostics().samples() <= size && failed.effectiveShare() > share);
  }

  /** This schedule, handing on any draws that do not meet a condition. */
  public Schedule wanting(Predicate<PosteriorDraws> condition) {
    return new Schedule(pilot, most, precision, persists, condition, spare);
  }

  /** This schedule with another {@code spare}. */
  public Schedule sparing(double factor) {
    return new Schedule(pilot, most, precision, persists, suffices, factor);
  }
}
