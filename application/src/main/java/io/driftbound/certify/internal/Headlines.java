package io.driftbound.certify.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Marginals;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certificate.Verdict;
import io.driftbound.failure.internal.Words;
import io.driftbound.method.internal.Methods;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The two verdicts, each in one plain sentence. */
final class Headlines {
  private static final String SDS = " posterior standard deviations";

  private Headlines() {}

  /** The sentences that open a report. */
  static List<String> of(Findings findings) {
    List<String> verdicts =
        findings.effort().isUnsampled()
            ? List.of(unsampled(findings))
            : findings
                .extras()
                .absence()
                .map(why -> List.of(why, "The tables below are of the exact posterior."))
                .orElseGet(() -> List.of(joint(findings), marginal(findings)));
    return Stream.concat(verdicts.stream(), stop(findings).stream()).toList();
  }

  private static Optional<String> stop(Findings findings) {
    String left =
        findings.effort().isUnsampled()
            ? ", before it had a sample of the exact posterior."
            : ", so the exact figures may be less precise than usual.";
    return switch (findings.stopped()) {
      case VERDICT -> Optional.of("The run stopped as soon as that was settled" + left);
      case TIME -> Optional.of("The run was cut short" + left);
      case PRECISION -> Optional.empty();
    };
  }

  private static String unsampled(Findings findings) {
    String subject = Methods.of(findings.options().approximation()).phrase();
    Marginals marginals = findings.marginals();
    return marginals.verdict() == Verdict.EXCEEDS
        ? subject
            + " has '"
            + marginals.worst().orElseThrow()
            + "' off by over "
            + Words.roundedDown(marginals.w1().lower().orElseThrow(), 2)
            + SDS
            + " (assumed), which exceeds "
            + tolerance(findings)
            + "."
        : subject + " may or may not meet " + tolerance(findings) + ".";
  }

  private static String joint(Findings findings) {
    Bracket w1 = findings.whitened().w1();
    String subject = Methods.of(findings.options().approximation()).phrase();
    String tolerance = tolerance(findings);
    String lower = Words.roundedDown(w1.lower().orElse(0), 2);
    UpperBound upper = findings.assessment().trusted(w1);
    if (findings.verdict() == Verdict.WITHIN) {
      return subject
          + " is within "
          + figure(upper)
          + SDS
          + " of the exact posterior"
          + basis(upper)
          + ", which meets "
          + tolerance
          + ".";
    }
    if (findings.verdict() == Verdict.EXCEEDS) {
      return subject
          + " is off by over "
          + lower
          + SDS
          + ", which exceeds "
          + tolerance
          + doubt(findings);
    }
    if (!findings.assessment().reliable()) {
      return subject
          + " may or may not meet "
          + tolerance
          + ": the sampler did not pass its checks, so its figures cannot decide.";
    }
    if (findings.drawsShowNoError()) {
      return findings.draws().orElseThrow().checks().tooFew()
          ? "The draws are worth too few independent ones to tell whether their distribution meets "
              + tolerance
              + "."
          : "The draws show no more error than a perfect sample of their size would, though that"
              + " does not put their joint distribution within "
              + tolerance
              + ".";
    }
    String distance =
        upper.known().isPresent()
            ? " is between "
                + lower
                + " and "
                + figure(upper)
                + SDS
                + " from the exact posterior"
                + basis(upper)
            : w1.lower().isPresent()
                ? " is off by at least " + lower + SDS + " and has no upper bound"
                : " has no bound on its error";
    return subject + distance + ", so it may or may not meet " + tolerance + ".";
  }

  private static String marginal(Findings findings) {
    Marginals marginals = findings.marginals();
    UpperBound upper = findings.assessment().trusted(marginals.w1());
    String lower = Words.roundedDown(marginals.w1().lower().orElse(0), 2);
    String worst = marginals.worst().map(name -> ", '" + name + "',").orElse("");
    String opening = "Taken one at a time, ";
    if (marginals.verdict() == Verdict.WITHIN) {
      return opening
          + "every parameter is within "
          + figure(upper)
          + " of its sds"
          + basis(upper)
          + ", which meets the tolerance"
          + marginals.worst().map(name -> "; the worst is '" + name + "'.").orElse(".");
    }
    if (marginals.verdict() == Verdict.EXCEEDS) {
      return opening
          + "the worst parameter"
          + worst
          + " is off by over "
          + lower
          + " of its sds, which exceeds the tolerance"
          + doubt(findings);
    }
    return opening
        + "the worst parameter"
        + worst
        + (upper.known().isPresent()
            ? " is off by between " + lower + " and " + figure(upper) + " of its sds" + basis(upper)
            : " has no upper bound that can be trusted")
        + ", so it may or may not meet the tolerance.";
  }

  private static String tolerance(Findings findings) {
    return "the tolerance of " + Words.number(findings.tolerance());
  }

  private static String doubt(Findings findings) {
    return findings.assessment().reliable()
        ? "."
        : ", if a sampler that did not pass its checks is to be believed.";
  }

  private static String figure(UpperBound bound) {
    return Words.roundedUp(bound.orInfinity(), 2);
  }

  private static String basis(UpperBound bound) {
    return bound.known().map(known -> " (" + known.basis().label() + ")").orElse("");
  }
}
