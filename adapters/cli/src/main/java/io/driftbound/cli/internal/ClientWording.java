package io.driftbound.cli.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.plugin.internal.Secrets;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.remedy.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Remedies as the arguments of a client's {@code certify}, which is its only use case. */
enum ClientWording implements FrontEnd {
  PYTHON("=", "True", "(mean, covariance)", "result.draws"),
  R(" = ", "TRUE", "list(mean =, covariance =)", "posterior::as_draws_df(result)") {
    /** R's data are always a frame, which has no layout to settle. */
    @Override
    public boolean offers(Remedy remedy) {
      return super.offers(remedy)
          && !names(remedy, Set.of(Argument.SKIP, Argument.DELIMITER, Argument.SHEET));
    }

    /** A family is written as for {@code glm}, where R has it. */
    @Override
    String literal(Argument argument, String value) {
      return switch (argument == Argument.FAMILY ? value : "") {
        case "gaussian", "poisson" -> value;
        case "logistic" -> "binomial";
        case "probit" -> "binomial(\"probit\")";
        default -> super.literal(argument, value);
      };
    }
  };

  /** The flags that a client refuses, or sets itself from its other arguments. */
  private static final Set<String> NO_KEYWORDS =
      Set.of(
          "--out",
          "--format",
          "--check",
          "--check-marginals",
          "--exact-draws",
          "--formula",
          "--model",
          "--stan",
          "--stan-data",
          "--draws",
          "--gaussian-fit",
          "--help",
          "--version");

  private final String equals;
  private final String yes;
  private final String gaussian;
  private final String exactDraws;

  ClientWording(String equals, String yes, String gaussian, String exactDraws) {
    this.equals = equals;
    this.yes = yes;
    this.gaussian = gaussian;
    this.exactDraws = exactDraws;
  }

  @Override
  public boolean offers(Remedy remedy) {
    return remedy instanceof Remedy.Give
        ? !names(remedy, Set.of(Argument.DATA, Argument.HELP))
        : remedy == Remedy.Action.TAKE_EXACT_DRAWS;
  }

  static boolean names(Remedy remedy, Set<Argument> arguments) {
    return remedy instanceof Remedy.Give give && arguments.contains(give.argument());
  }

  @Override
  public String words(Remedy remedy) {
    if (remedy instanceof Remedy.Give give) {
      return switch (give.argument()) {
        case DRAWS -> code("approximation" + equals + "draws");
        case GAUSSIAN_FIT -> code("approximation" + equals + gaussian);
        case EXACT_DRAWS -> "the exact draws";
        case FORMULA -> "the formula";
        case MODEL -> "a model in code";
        case STAN -> "a Stan program";
        case DATA, STAN_DATA -> code("data");
        default -> keyword(give.argument(), give.values());
      };
    }
    return offers(remedy) ? code(exactDraws) + " gives" : PLAIN.words(remedy);
  }

  @Override
  public String opening(String words) {
    return PLAIN.opening(words);
  }

  private String keyword(Argument argument, List<String> values) {
    List<String> literals = new ArrayList<>();
    if (argument.kind() == Argument.Kind.SWITCH) {
      literals.add(yes);
    }
    values.forEach(value -> literals.add(literal(argument, value)));
    if (literals.isEmpty()) {
      return code(argument.keyword());
    }
    literals.set(0, argument.keyword() + equals + literals.get(0));
    return Wording.anyOf(literals.stream().map(ClientWording::code).toList());
  }

  /** A value as the language writes it. One that the shell's quotes enclose loses those. */
  String literal(Argument argument, String value) {
    return argument.kind() == Argument.Kind.TEXT
        ? '"' + value.replaceAll("^'(.*)'$", "$1") + '"'
        : value;
  }

  private static String code(String text) {
    return "`" + text + "`";
  }

  private static String keywordOf(String flag) {
    return flag.replaceFirst("^-+", "").replace('-', '_');
  }

  @Override
  public String refusal(ParameterException problem) {
    if (problem instanceof UnmatchedArgumentException unknown && unknown.isUnknownOption()) {
      String name = keywordOf(unknown.getUnmatched().get(0).split("=", -1)[0]);
      List<String> known =
          problem.getCommandLine().getCommandSpec().options().stream()
              .map(OptionSpec::longestName)
              .filter(flag -> !NO_KEYWORDS.contains(flag))
              .map(ClientWording::keywordOf)
              .toList();
      return "There is no option " + code(name) + ". " + Words.suggestion(name, known);
    }
    String message = Secrets.hidden(String.valueOf(problem.getMessage()));
    for (OptionSpec option : problem.getCommandLine().getCommandSpec().options()) {
      String flag = "option '" + option.longestName() + "'";
      String keyword = "option " + code(keywordOf(option.longestName()));
      message =
          message.replace(flag + " (" + option.paramLabel() + ")", keyword).replace(flag, keyword);
    }
    return message;
  }
}
