package io.driftbound.theorem;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.PolynomialDecay;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.pdmp.SwitchingFlow;

/**
 * The theorem for a piecewise deterministic process whose flow and jump rates are both perturbed:
 *
 * <pre>W1(π, π̃) ≤ G_F ε_F + G_A ε_A.</pre>
 *
 * @param flowFactor G_F, which bounds a Stein solution's Lipschitz constant in x
 * @param flowError ε_F, which bounds the mean under π̃ of ‖F − F̃‖
 * @param jumpFactor G_A, which bounds a Stein solution's change between modes
 * @param rateError ε_A, which bounds the mean under π̃ of the rates' error in ℓ¹
 */
public record PdmpTheorem(
    UpperBound flowFactor, UpperBound flowError, UpperBound jumpFactor, UpperBound rateError) {
  /**
   * The paper's form, G = C/((α − 1) β^(α − 1)). It assumes that copies r apart in one mode are
   * within C_F r (t + β)^−α in W1, and that copies at one x in two modes are within C_A (t + β)^−α.
   * A constant may be 0 when its error is.
   */
  public static PdmpTheorem declared(
      double flowConstant,
      double jumpConstant,
      double alpha,
      double beta,
      double flowError,
      double rateError) {
    PolynomialDecay shape = new PolynomialDecay(1, alpha, beta);
    Require.nonNegative("CF", flowConstant);
    Require.nonNegative("CA", jumpConstant);
    Require.that(
        Require.nonNegative("epsilon-F", flowError) == 0 || flowConstant * shape.at(0) >= 1 - 1e-12,
        "CF",
        "at least beta^alpha = "
            + Words.roundedUp(Math.pow(beta, alpha), 7)
            + ", as nothing has contracted at time 0",
        flowConstant);
    Require.that(
        Require.nonNegative("epsilon-A", rateError) == 0 || jumpConstant > 0,
        "CA",
        "a positive number when the rates have an error",
        jumpConstant);
    return new PdmpTheorem(
        factor(flowConstant, shape),
        UpperBound.assumed(flowError),
        factor(jumpConstant, shape),
        UpperBound.assumed(rateError));
  }

  /**
   * The sharp factors of a switching flow, G_F = 1/a and G_A = m/(p + q), against a flow with the
   * same speed and level.
   */
  public static PdmpTheorem of(SwitchingFlow flow, SwitchingFlow approximate) {
    if (flow.speed() != approximate.speed() || flow.level() != approximate.level()) {
      throw new InputException("The two switching flows must have the same speed and level.");
    }
    double on = approximate.shareOn();
    return new PdmpTheorem(
        UpperBound.proved(1 / flow.speed()),
        UpperBound.proved(Math.abs(approximate.shift() - flow.shift())),
        UpperBound.proved(flow.level() / (flow.rateOn() + flow.rateOff())),
        UpperBound.proved(
            (1 - on) * Math.abs(approximate.rateOn() - flow.rateOn())
                + on * Math.abs(approximate.rateOff() - flow.rateOff())));
  }

  /** The bound on W1(π, π̃). */
  public UpperBound w1() {
    return flowFactor.times(flowError).plus(jumpFactor.times(rateError));
  }

  private static UpperBound factor(double constant, PolynomialDecay shape) {
    return UpperBound.assumed(
        constant == 0 ? 0 : new PolynomialDecay(constant, shape.alpha(), shape.beta()).integral());
  }
}
