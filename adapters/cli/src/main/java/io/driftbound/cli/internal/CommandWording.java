package io.driftbound.cli.internal;

import io.driftbound.plugin.internal.Secrets;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.remedy.internal.Wording;
import java.io.PrintWriter;
import java.io.StringWriter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Remedies as the command's flags and subcommands. */
final class CommandWording implements FrontEnd {
  @Override
  public String words(Remedy remedy) {
    if (remedy instanceof Remedy.Give give) {
      String values = Wording.anyOf(give.values());
      return switch (give.argument()) {
        case CONSTANT -> "--" + values;
        case DATA -> "DATA";
        default -> flag(give.argument()) + (give.values().isEmpty() ? "" : " " + values);
      };
    }
    return switch ((Remedy.Action) remedy) {
      case TAKE_EXACT_DRAWS -> "--exact-draws FILE writes";
      case RUN_PLAN -> "'driftbound plan'";
      case RUN_CERTIFY -> "'driftbound certify'";
      case RUN_CERTIFY_FOR_DRAWS -> "'driftbound certify --exact-draws'";
      case RUN_HMC -> "'driftbound sample --sampler hmc'";
    };
  }

  private static String flag(Argument argument) {
    return "--" + argument.keyword().replace('_', '-');
  }

  @Override
  public String refusal(ParameterException problem) {
    StringWriter text = new StringWriter();
    PrintWriter lines = new PrintWriter(text);
    lines.println(Secrets.hidden(String.valueOf(problem.getMessage())));
    UnmatchedArgumentException.printSuggestions(problem, lines);
    lines.print("Try '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return text.toString();
  }
}
