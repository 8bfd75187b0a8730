package io.driftbound.sampler.internal;

import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * How much a sampler is to spend when no size is asked for. Nothing here can make a sample pass.
 */
public final class Schedule {
  private final int pilot;
  private final int most;
  private final Precision precision;
  private Predicate<PosteriorDraws> persists = failed -> false;
  private Predicate<PosteriorDraws> suffices = passed -> true;
  private double spare = 1;
  private double cost = 1;
  private double worthwhile = Double.POSITIVE_INFINITY;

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

  /**
   * A schedule that takes any draws which pass, and gives up on any that do not.
   *
   * @param pilot the draws to start with
   * @param most the draws to stop at
   */
  public Schedule(int pilot, int most, Precision precision) {
    this.pilot = Math.min(pilot, most);
    this.most = most;
    this.precision = precision;
  }

  private Schedule changed(Consumer<Schedule> change) {
    Schedule copy = new Schedule(pilot, most, precision);
    copy.persists = persists;
    copy.suffices = suffices;
    copy.spare = spare;
    copy.cost = cost;
    copy.worthwhile = worthwhile;
    change.accept(copy);
    return copy;
  }

  /** This schedule, going on while draws that fell short meet a condition. */
  public Schedule persistingWhile(Predicate<PosteriorDraws> condition) {
    return changed(copy -> copy.persists = condition);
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
    return changed(copy -> copy.suffices = condition);
  }

  /** This schedule, handing on as soon as it is clear that more than so many draws are needed. */
  public Schedule handingOnPast(int size) {
    return changed(copy -> copy.worthwhile = size);
  }

  /**
   * This schedule, whose sample may grow by this factor while a verdict is open, whatever that
   * costs.
   */
  public Schedule sparing(double factor) {
    return changed(copy -> copy.spare = factor);
  }

  /** This schedule, for draws that each cost about so many gradients. */
  public Schedule costing(double gradients) {
    return changed(copy -> copy.cost = gradients);
  }

  /** The draws to start with. */
  public int pilot() {
    return pilot;
  }

  /** The draws to stop at. */
  public int most() {
    return most;
  }

  /**
   * The size to go to when so many draws seem needed. Cheap draws go past it, which saves a round
   * of checks. Costly ones go by stages, since one rare excursion can make the need look far too
   * great.
   */
  public int next(int size, double needed) {
    double wanted =
        cost > 1
            ? Math.min(2.0 * size, 1.1 * Math.sqrt(size * needed))
            : Math.min(20.0 * size, 1.25 * needed);
    return (int) Math.min(most, Math.ceil(wanted));
  }

  /** The precision to reach. */
  public Precision precision() {
    return precision;
  }

  /** Whether more draws are worth taking after some that fell short. */
  public boolean persists(PosteriorDraws draws) {
    return persists.test(draws);
  }

  /** Whether draws have passed their checks, and are also too good to be worth bettering. */
  public boolean suffices(PosteriorDraws draws) {
    return draws.reliable() && suffices.test(draws);
  }

  /** Whether so many draws would cost less than handing on. */
  public boolean isWorthwhile(double size) {
    return size <= worthwhile;
  }

  /**
   * The most draws worth making for the sake of an open verdict, given the gradients that are left.
   */
  public double spare(int size, long gradients) {
    return Math.min(most, Math.max(spare * size, size + gradients / cost));
  }

  /** The draws that so many gradients pay for. */
  public double drawsFor(double gradients) {
    return gradients / cost;
  }
}
