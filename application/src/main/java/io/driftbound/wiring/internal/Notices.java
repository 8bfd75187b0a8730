package io.driftbound.wiring.internal;

import org.slf4j.LoggerFactory;

/** Who hears of what the user should know at once, whether or not the job then succeeds. */
@FunctionalInterface
public interface Notices {
  /** Sends them to the log, which is not started until there is one. */
  Notices LOGGED = warning -> LoggerFactory.getLogger(Notices.class).warn(warning);

  /** Takes one sentence. */
  void warn(String warning);
}
