package io.driftbound.glm.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.target.internal.DampedNewton;
import io.driftbound.target.internal.SecantAscent;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds a regression's mode and whitens its rows, or says why it has no posterior. */
public final class LaplaceFit {
  /** T costs N d³/6 multiplications, and is left out when N d³ is over this. */
  private static final double TENSOR_BUDGET = 4e11;

  private static final int TENSOR_DIMENSIONS = 100;

  /** From so many coefficients on, one Hessian costs as much as many gradients. */
  private static final int DEAR_HESSIAN = 80;

  /** A fit whose gradient or Hessian is further off than this is refined in its own coordinates. */
  private static final double POLISH = 1e-7;

  /** Under this decrement a step that still moves the rows is a sign of separation. */
  private static final double SUSPICIOUS = 1e-8;

  private final LinearAlgebra algebra;
  private final Progress progress;
  private int passes;

  /** A fit that factorises with the given back end. */
  public LaplaceFit(LinearAlgebra algebra, Progress progress) {
    this.algebra = algebra;
    this.progress = progress;
  }

  /**
   * Fits a regression, and closes its rows in favour of the whitened ones.
   *
   * @param names the coefficients' names, for messages
   */
  public WhitenedGlm whiten(Glm glm, List<String> names) {
    passes = 0;
    AffineMap laplace = laplace(glm, names);
    WhitenedGlm whitened = expand(glm.convert(laplace), laplace);
    Expansion expansion = whitened.expansion();
    if (Vectors.norm(expansion.gradient()) + expansion.whiteningError() <= POLISH) {
      return whitened;
    }
    DampedNewton.Outcome outcome =
        climb(whitened.glm(), new double[glm.dimension()], iterate -> false);
    AffineMap polish =
        outcome
            .last()
            .filter(last -> outcome.converged())
            .orElseThrow(LaplaceFit::notFound)
            .laplace();
    return expand(whitened.glm().convert(polish), laplace.after(polish));
  }

  private WhitenedGlm expand(Glm glm, AffineMap map) {
    int d = glm.dimension();
    boolean withTensor = d <= TENSOR_DIMENSIONS && glm.rowCount() * Math.pow(d, 3) <= TENSOR_BUDGET;
    Optional<SkewTensor> skew =
        withTensor
            ? Optional.of(glm.rows().run(new SkewPass(glm.likelihood(), d)).tensor())
            : Optional.empty();
    return new WhitenedGlm(
        glm,
        map,
        glm.rows().run(new ExpansionPass(glm.likelihood(), d)).expansion(glm.prior(), skew),
        passes);
  }

  /** From N(0, I) to the Laplace approximation, with the rows left as they are. */
  AffineMap laplace(Glm glm, List<String> names) {
    boolean flat = glm.prior().isPartlyFlat();
    passes++;
    StartPass first = glm.rows().run(new StartPass(glm.likelihood(), glm.dimension(), flat));
    if (flat) {
      Collinearity.refuse(glm.prior().fixing(first.design()), names);
    }
    Predicate<DampedNewton.Iterate> separates =
        iterate -> flat && iterate.decrement() < SUSPICIOUS && probe(glm, iterate).separates();
    // Without a prior the search must be Newton's throughout, since its steps reveal separation.
    boolean bySecants = !flat && glm.dimension() >= DEAR_HESSIAN;
    double[] start =
        first
            .guess(glm.prior(), algebra)
            .map(guess -> bySecants ? SecantAscent.climb(glm, guess) : guess.origin())
            .orElse(new double[glm.dimension()]);
    DampedNewton.Outcome outcome = climb(glm, start, separates);
    if (outcome.last().isEmpty()) {
      outcome = climb(glm, new double[glm.dimension()], separates);
    }
    DampedNewton.Iterate last = outcome.last().orElseThrow(LaplaceFit::notFound);
    if (flat && last.decrement() < 1e-4 && probe(glm, last).stillMoving()) {
      throw separated(last.step(), first.design(), names);
    }
    if (!outcome.converged()) {
      throw notFound();
    }
    return last.laplace();
  }

  private DampedNewton.Outcome climb(
      Glm glm, double[] start, Predicate<DampedNewton.Iterate> hopeless) {
    return new DampedNewton(algebra)
        .maximise(
            x -> {
              progress.report("Finding the mode", 0, 0);
              passes++;
              return glm.curvature(x);
            },
            start,
            hopeless);
  }

  private static SeparationPass probe(Glm glm, DampedNewton.Iterate iterate) {
    return glm.rows()
        .run(new SeparationPass(glm.likelihood(), iterate.laplace().origin(), iterate.step()));
  }

  private static InputException separated(double[] step, Matrix design, List<String> names) {
    double[] effect = Vectors.of(step.length, j -> Math.abs(step[j]) * Math.sqrt(design.get(j, j)));
    double largest = Vectors.max(effect);
    List<String> culprits =
        IntStream.range(0, step.length)
            .filter(j -> effect[j] > 1e-3 * largest)
            .mapToObj(names::get)
            .filter(name -> step.length == 1 || !name.equals("(Intercept)"))
            .toList();
    return new InputException(
        "The data are separated by "
            + Words.list(culprits.isEmpty() ? names : culprits)
            + ": some responses are predicted perfectly, so the likelihood rises without end and a"
            + " flat prior gives no posterior. Give a proper prior in place of "
            + Argument.PRIOR.of("flat", "brms")
            + ", or remove or merge the columns named.");
  }

  private static InputException notFound() {
    return new InputException(
        "The posterior's mode could not be found: its curvature is singular to rounding. This"
            + " happens when columns are nearly collinear or separate the responses, and the prior"
            + " is too weak to matter. Use the default prior or a smaller "
            + Argument.PRIOR_SD
            + ", or remove a"
            + " column.");
  }
}
