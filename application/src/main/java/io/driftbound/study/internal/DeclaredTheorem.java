package io.driftbound.study.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.ConcaveTails;
import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.Geometric;
import io.driftbound.contraction.Polynomial;
import io.driftbound.contraction.PolynomialDecay;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.theorem.DriftTheorem;
import io.driftbound.theorem.HmcTheorem;
import io.driftbound.theorem.PdmpTheorem;
import io.driftbound.theorem.ZigZagTheorem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The theorems that {@code bound} evaluates. Each takes its constants in the order listed. */
enum DeclaredTheorem {
  GEOMETRIC(
      "C epsilon / log(1/rho)",
      "copies of the diffusion started r apart are within C r rho^t at time t, and the drift error"
          + " is at most epsilon",
      "C rho epsilon",
      c -> drift(Geometric.declared(c[0], c[1]), c[2])),
  CONCAVE(
      "epsilon / k",
      "the log density is k-strongly concave, and the drift error is at most epsilon",
      "k epsilon",
      c -> drift(StronglyConcave.declared(c[0]), c[1])),
  POLYNOMIAL(
      "C epsilon / ((alpha - 1) beta^(alpha - 1))",
      "copies of the diffusion started r apart are within C r (t + beta)^-alpha at time t, and the"
          + " drift error is at most epsilon",
      "C alpha beta epsilon",
      c -> drift(Polynomial.declared(c[0], c[1], c[2]), c[3])),
  TAILS(
      "epsilon ((exp(a) - 1)/ell + exp(a)/K), a = ell R^2/8",
      "the drift's curvature is at least -ell between points up to R apart and at least K beyond,"
          + " the noise is sqrt(2) dW, and the drift error is at most epsilon",
      "ell K R epsilon",
      c -> drift(ConcaveTails.declared(c[0], c[1], c[2]), c[3])),
  ZIGZAG(
      "C epsilon / ((alpha - 1) beta^(alpha - 1))",
      "copies of the zig-zag that differ by one flip are within C (t + beta)^-alpha at time t, and"
          + " the errors of the switching rates sum to at most epsilon",
      "C alpha beta epsilon",
      c -> ZigZagTheorem.declared(new PolynomialDecay(c[0], c[1], c[2]), c[3]).w1()),
  HMC(
      "C epsilon / log(1/rho)",
      "copies of randomised HMC whose momenta differ by r are within C r rho^t at time t, and the"
          + " force error is at most epsilon",
      "C rho epsilon",
      c -> HmcTheorem.declared(c[0], c[1], DriftError.Uniform.declared(c[2])).w1()),
  PDMP(
      "(CF epsilon-F + CA epsilon-A) / ((alpha - 1) beta^(alpha - 1))",
      "copies started r apart in one mode are within CF r (t + beta)^-alpha at time t, copies"
          + " started at one point in two modes are within CA (t + beta)^-alpha, the flow error is"
          + " at most epsilon-F, and the errors of the jump rates sum to at most epsilon-A",
      "CF CA alpha beta epsilon-F epsilon-A",
      c -> PdmpTheorem.declared(c[0], c[1], c[2], c[3], c[4], c[5]).w1());

  private final String formula;
  private final String hypotheses;
  private final String constants;

  @SuppressWarnings("ImmutableEnumChecker") // Every one is a function with no state.
  private final Function<double[], UpperBound> bound;

  DeclaredTheorem(
      String formula, String hypotheses, String constants, Function<double[], UpperBound> bound) {
    this.formula = formula;
    this.hypotheses = hypotheses;
    this.constants = constants;
    this.bound = bound;
  }

  static DeclaredTheorem named(String name) {
    List<String> labels = Arrays.stream(values()).map(DeclaredTheorem::label).toList();
    if (!labels.contains(name)) {
      throw new InputException(
          "There is no theorem named '" + name + "'. " + Words.suggestion(name, labels));
    }
    return values()[labels.indexOf(name)];
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String formula() {
    return formula;
  }

  String hypotheses() {
    return hypotheses;
  }

  List<String> constants() {
    return List.of(constants.split(" "));
  }

  UpperBound w1(double[] values) {
    return bound.apply(values);
  }

  private static UpperBound drift(Contraction contraction, double epsilon) {
    return new DriftTheorem(contraction, DriftError.Uniform.declared(epsilon)).w1();
  }
}
