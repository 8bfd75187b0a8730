package io.driftbound.design.internal;

import java.util.Locale;
import java.util.Optional;

/** A day of the Gregorian calendar. */
record Day(int year, int month, int day) {
  private static final int[] DAYS_BEFORE = {
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365
  };
  private static final int EPOCH = 1970;
  private static final int LAST_YEAR = 9999;

  /** The day so many after 1 January 1970, if its year has from one to four digits. */
  static Optional<Day> after(double days) {
    if (!(days >= new Day(1, 1, 1).count() && days < new Day(LAST_YEAR + 1, 1, 1).count())) {
      return Optional.empty();
    }
    int year = EPOCH + (int) Math.floor(days / 365.2425) + 1;
    while (new Day(year, 1, 1).count() > days) {
      year--;
    }
    int month = 12;
    while (new Day(year, month, 1).count() > days) {
      month--;
    }
    return Optional.of(new Day(year, month, (int) (days - new Day(year, month, 1).count()) + 1));
  }

  boolean exists() {
    return year >= 1
        && month >= 1
        && month <= 12
        && day >= 1
        && day <= daysBefore(month + 1) - daysBefore(month);
  }

  /** The days since 1 January 1970, which is R's number for a date. */
  int count() {
    int leapDays = leapYearsTo(year - 1) - leapYearsTo(EPOCH - 1);
    return 365 * (year - EPOCH) + leapDays + daysBefore(month) + day - 1;
  }

  private int daysBefore(int laterMonth) {
    return DAYS_BEFORE[laterMonth - 1]
        + (laterMonth > 2 ? leapYearsTo(year) - leapYearsTo(year - 1) : 0);
  }

  private static int leapYearsTo(int year) {
    return year / 4 - year / 100 + year / 400;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%04d-%02d-%02d", year, month, day);
  }
}
