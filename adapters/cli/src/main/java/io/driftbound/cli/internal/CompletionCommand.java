package io.driftbound.cli.internal;

import com.google.auto.service.AutoService;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code driftbound completion}. */
@AutoService(Subcommand.class)
@Command(
    name = "completion",
    description = "Print the script that completes this command in bash and zsh.")
public final class CompletionCommand implements Subcommand, Runnable {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  @Override
  public void run() {
    Objects.requireNonNull(spec)
        .commandLine()
        .getOut()
        .print(AutoComplete.bash("driftbound", Main.commandLine(new CommandWording())));
  }
}
