package io.driftbound.cli.internal;

import io.driftbound.Driftbound;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.RowKernel;
import io.driftbound.wiring.internal.Adapters;
import io.driftbound.wiring.internal.Configuration;
import io.driftbound.wiring.internal.Provenances;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code driftbound} command. */
@Command(
    name = "driftbound",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    usageHelpAutoWidth = true,
    description =
        "Tells how far a fast approximation is from the exact posterior, in Wasserstein distance.")
public final class Main {
  /** The exit code for bad input, bad options or a model that cannot be fitted. */
  static final int BAD_INPUT = 2;

  /** The exit code for a bug of ours. */
  static final int BUG = 70;

  private final FrontEnd frontEnd;

  private Main(FrontEnd frontEnd) {
    this.frontEnd = frontEnd;
  }

  /** The front end that a subcommand speaks for. */
  static FrontEnd frontEndOf(CommandLine.Model.CommandSpec command) {
    return ((Main) command.root().userObject()).frontEnd;
  }

  /** Runs the command and exits with its code. */
  public static void main(String[] args) {
    runAndExit(args, new CommandWording());
  }

  static void runAndExit(String[] args, FrontEnd frontEnd) {
    boolean rows = Arrays.stream(args).anyMatch(argument -> argument.startsWith("--formula"));
    if (rows
        || Arrays.stream(args)
            .anyMatch(
                argument -> argument.startsWith("--model") || argument.startsWith("--stan"))) {
      inBackground("driftbound-preload", () -> preload(rows));
    }
    if (Caller.isLauncher()) {
      inBackground("driftbound-follow", Caller::follow);
    }
    // System.out would swallow a failure to write, and a full disk must not pass for success.
    PrintWriter out =
        new PrintWriter(
            new java.io.FileOutputStream(java.io.FileDescriptor.out),
            false,
            StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    System.exit(Caller.exitCode(run(args, frontEnd, out, err)));
  }

  private static void inBackground(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Loads what a model needs on another core, while the options are being parsed. */
  private static void preload(boolean rows) {
    try {
      if (rows) {
        new Adapters(Configuration.defaults()).create(RowKernel.class, "simd");
      }
      Driftbound.create().close();
    } catch (InputException unavailable) {
      // The run itself reports this, if it matters there.
    }
  }

  /** Runs the command and returns its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    return run(args, new CommandWording(), out, err);
  }

  static int run(String[] args, FrontEnd frontEnd, PrintWriter out, PrintWriter err) {
    boolean verbose = List.of(args).contains("--verbose");
    try {
      return commandLine(frontEnd, args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler((problem, given) -> refuse(problem, frontEnd, err))
          .setExecutionExceptionHandler(
              (problem, where, parsed) -> explain(problem, frontEnd, verbose, err))
          .setExitCodeExceptionMapper(problem -> BUG)
          .execute(args);
    } catch (RuntimeException | Error problem) { // Uncaught, it would exit as a failed check does.
      return explain(problem, frontEnd, verbose, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int refuse(
      CommandLine.ParameterException problem, FrontEnd frontEnd, PrintWriter err) {
    err.println("Error: " + frontEnd.refusal(problem));
    return BAD_INPUT;
  }

  /** The parser. Reading a subcommand's options takes time, so only the one named is added. */
  static CommandLine commandLine(FrontEnd frontEnd, String... args) {
    Map<String, Class<? extends Subcommand>> subcommands = new TreeMap<>();
    ServiceLoader.load(Subcommand.class).stream()
        .forEach(
            found ->
                subcommands.put(found.type().getAnnotation(Command.class).name(), found.type()));
    if (args.length > 0 && subcommands.containsKey(args[0])) {
      subcommands.keySet().retainAll(Set.of(args[0]));
    }
    CommandLine command = new CommandLine(new Main(frontEnd));
    subcommands.values().forEach(command::addSubcommand);
    return command;
  }

  private static int explain(
      Throwable problem, FrontEnd frontEnd, boolean verbose, PrintWriter err) {
    if (verbose) {
      problem.printStackTrace(err);
    }
    if (problem instanceof InputException refused) {
      err.println("Error: " + refused.getMessage(frontEnd));
      return BAD_INPUT;
    }
    if (problem instanceof OutOfMemoryError) {
      err.println(
          "Error: The work does not fit in the "
              + Words.count(Runtime.getRuntime().maxMemory() >> 20)
              + " MB that Java may use. Allow more, as with DRIFTBOUND_OPTS=-Xmx16g, or use fewer"
              + " rows or columns.");
      return BAD_INPUT;
    }
    err.println(
        "Driftbound has hit a bug of its own: "
            + problem
            + ". Run again with "
            + frontEnd.words(Argument.VERBOSE.of())
            + ", and report what it prints.");
    return BUG;
  }

  /** Answers {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"driftbound " + Provenances.version()};
    }
  }
}
