package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A kind of hard posterior. */
public enum Family {
  CENTRED,
  UNCENTRED,
  FUNNEL,
  STUDENT,
  LONG_TAILS,
  MODES,
  LABELS,
  CONFLICT,
  STUDENT_PRIOR,
  UNKNOWN_SCALE,
  GROUP_TERMS;

  /** A member of the family. */
  public Posterior member(Dice dice) {
    return switch (this) {
      case CENTRED -> new Hierarchy(dimension(5, dice) - 2, true, dice);
      case UNCENTRED -> new Hierarchy(dimension(5, dice) - 2, false, dice);
      case FUNNEL -> Placed.of(Funnel.of(dimension(2, dice), dice), dice);
      case STUDENT -> Placed.of(Student.of(dimension(1, dice), dice), dice);
      case LONG_TAILS -> LongTails.of(dimension(1, dice), dice);
      case MODES -> Placed.of(modes(dice), dice);
      case LABELS -> Placed.of(new Labels(dice), dice);
      case CONFLICT -> new Conflict(dice);
      case STUDENT_PRIOR -> LinearModel.withStudentPrior(dice);
      case UNKNOWN_SCALE -> LinearModel.withUnknownScale(dice);
      case GROUP_TERMS -> new RandomIntercept(dice);
    };
  }

  /** Five families take this, so that a tenth of all the problems have over 40 coordinates. */
  private static int dimension(int least, Dice dice) {
    return dice.chance(0.22) ? (int) dice.uniform(41, 101) : dice.count(least, 30);
  }

  private static Modes modes(Dice dice) {
    return dice.oneOf(List.<Function<Dice, Modes>>of(Modes::far, Modes::narrow, Modes::wide))
        .apply(dice);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
