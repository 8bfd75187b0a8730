package io.driftbound.cli.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import com.google.auto.service.AutoService;

/** Sends log messages to standard error. It is set up in code, since parsing XML slows start-up. */
@AutoService(Configurator.class)
public final class Logging extends ContextAwareBase implements Configurator {
  private static final String VERBOSE = "driftbound.verbose";

  /** Takes effect if it is called before anything is logged. */
  static void setVerbose(boolean verbose) {
    System.setProperty(VERBOSE, Boolean.toString(verbose));
  }

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            System.err.println(event.getFormattedMessage());
          }
        };
    appender.setContext(loggers);
    appender.start();
    boolean verbose = Boolean.getBoolean(VERBOSE);
    loggers.getLogger("ROOT").addAppender(appender);
    loggers.getLogger("ROOT").setLevel(verbose ? Level.WARN : Level.OFF);
    loggers.getLogger("io.driftbound").setLevel(verbose ? Level.DEBUG : Level.WARN);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
