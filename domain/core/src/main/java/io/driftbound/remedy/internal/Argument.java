package io.driftbound.remedy.internal;

import java.util.List;
import java.util.Locale;

/**
 * An option that a message can name. Joined into a string, it is a {@link Remedy} with no value.
 */
public enum Argument {
  ALSO(Kind.TEXT),
  APPROXIMATION(Kind.TEXT),
  BATCH(Kind.NUMBER),
  BUDGET(Kind.NUMBER),
  CHAINS(Kind.NUMBER),
  COLUMNS(Kind.TEXT),
  /** A theorem's declared constant, whose name is the value. */
  CONSTANT(Kind.TEXT),
  CONTROL_VARIATES(Kind.SWITCH),
  CORESET_WEIGHTS(Kind.TEXT),
  /** The file that holds a regression's table. */
  DATA(Kind.TEXT, "data file"),
  DECAY(Kind.NUMBER),
  DECIMAL(Kind.TEXT, "decimal mark"),
  DELIMITER(Kind.TEXT),
  DISPERSION(Kind.NUMBER),
  DRAW_COLUMNS(Kind.TEXT),
  DRAWS(Kind.TEXT),
  DRAWS_SHEET(Kind.TEXT),
  EFFECTS(Kind.SWITCH, "the option for effects"),
  ENCODING(Kind.TEXT),
  EXACT_DRAWS(Kind.TEXT),
  FAMILY(Kind.TEXT),
  FORMULA(Kind.TEXT, "the formula"),
  GAUSSIAN_DRAWS(Kind.SWITCH, "the option for Gaussian draws"),
  GAUSSIAN_FIT(Kind.TEXT, "a Gaussian fit"),
  HELP(Kind.SWITCH),
  INTERVAL(Kind.NUMBER),
  LEVEL(Kind.NUMBER),
  MODEL(Kind.TEXT),
  MODEL_TIMEOUT(Kind.NUMBER),
  NA(Kind.TEXT, "the missing markers"),
  NO_PRECONDITION(Kind.SWITCH, "the option for no preconditioning"),
  PRIOR(Kind.TEXT),
  PRIOR_ON(Kind.TEXT, "a prior statement"),
  PRIOR_SD(Kind.NUMBER),
  SAMPLER(Kind.TEXT),
  SAMPLES(Kind.NUMBER, "sample size"),
  /** A key of the configuration, with {@code key=value} as the value. */
  SET(Kind.TEXT, "the setting"),
  SHEET(Kind.TEXT),
  SIGMA(Kind.NUMBER),
  SIZE(Kind.NUMBER),
  SKIP(Kind.NUMBER, "the lines to skip"),
  STAN(Kind.TEXT, "a Stan program"),
  STAN_DATA(Kind.TEXT, "Stan data"),
  STEP_SIZE(Kind.NUMBER),
  STEPS(Kind.NUMBER),
  THIN(Kind.NUMBER, "thinning"),
  TIME_LIMIT(Kind.NUMBER),
  TOLERANCE(Kind.NUMBER),
  VERBOSE(Kind.SWITCH),
  WARMUP(Kind.NUMBER, "warm-up"),
  WEIGHTS(Kind.TEXT);

  /** What an option takes, which decides how a language writes its value. */
  public enum Kind {
    NUMBER,
    TEXT,
    SWITCH
  }

  private final Kind kind;
  private final String noun;

  Argument(Kind kind) {
    this.kind = kind;
    this.noun = name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  Argument(Kind kind, String noun) {
    this.kind = kind;
    this.noun = noun;
  }

  /** What this option takes. */
  public Kind kind() {
    return kind;
  }

  /** Its name in lower case, with {@code _} between words. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  String noun() {
    return noun;
  }

  /** This option with a value, or with any one of several. */
  public Remedy of(String... values) {
    return new Remedy.Give(this, List.of(values));
  }

  /** This option with a whole number. */
  public Remedy of(long value) {
    return of(Long.toString(value));
  }

  @Override
  public String toString() {
    return of().toString();
  }
}
