package io.driftbound.study.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.study.BoundRequest;
import io.driftbound.study.DeclaredBound;
import io.driftbound.usecase.UseCase;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Gives a theorem's value from declared constants. */
public final class EvaluateBound implements UseCase<BoundRequest, DeclaredBound> {
  @Inject
  EvaluateBound() {}

  @Override
  public DeclaredBound run(BoundRequest request) {
    DeclaredTheorem theorem = DeclaredTheorem.named(request.theorem());
    for (String given : new TreeSet<>(request.constants().keySet())) {
      if (!theorem.constants().contains(given)) {
        throw misuse(theorem, "has no use for", given);
      }
    }
    double[] values =
        theorem.constants().stream()
            .mapToDouble(
                name ->
                    Optional.ofNullable(request.constants().get(name))
                        .orElseThrow(() -> misuse(theorem, "needs", name)))
            .toArray();
    UpperBound w1;
    try {
      w1 = theorem.w1(values);
    } catch (InputException e) {
      // The message starts with the name of the constant, which is that of its option.
      String[] parts = e.getMessage().split(" ", 2);
      throw new InputException(Argument.CONSTANT.of(parts[0]) + " " + parts[1], e);
    }
    return new DeclaredBound(w1, report(theorem, values, w1));
  }

  private static InputException misuse(DeclaredTheorem theorem, String verb, String constant) {
    return new InputException(
        String.format(
            "'bound %s' %s %s. It takes %s.",
            theorem.label(),
            verb,
            Argument.CONSTANT.of(constant),
            theorem.constants().stream()
                .map(name -> Argument.CONSTANT.of(name).toString())
                .collect(Collectors.joining(", "))));
  }

  private static Report report(DeclaredTheorem theorem, double[] values, UpperBound w1) {
    Datum.Fields constants = Datum.fields();
    List<String> settings = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      constants = constants.with(theorem.constants().get(i), values[i]);
      settings.add(theorem.constants().get(i) + " = " + Words.number(values[i]));
    }
    return new Report(
        "The " + theorem.label() + " bound",
        List.of(
            new Block.Paragraph(Headline.sentence(w1)),
            new Block.Code("W1 <= " + theorem.formula() + "\n" + String.join(", ", settings)),
            new Block.Paragraph(
                "Nothing here checks the hypotheses: that "
                    + theorem.hypotheses()
                    + ". The approximation must also have a stationary law with a finite mean.")),
        Headline.fields(w1, OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty())
            .with("theorem", theorem.label())
            .with("constants", constants)
            .with("reason", Headline.reason(w1)),
        new Block.Table(
            List.of("theorem", "w1_upper", "basis"),
            List.of(List.of(Datum.of(theorem.label()), Datum.of(w1), Headline.basis(w1)))));
  }
}
