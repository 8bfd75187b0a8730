package io.driftbound.benchmark.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.design.internal.Designer;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.SkewPass;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.ladder.internal.Ladder;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.proof.internal.LaplaceProof;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Risk;
import io.driftbound.random.internal.Seed;
import io.driftbound.reference.internal.Patience;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SampleSize;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.standard.linalg.internal.EjmlAlgebra;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** The seconds in each stage of one certificate of a CSV file. */
record Stages(double read, double fit, double proof, double estimate) {

  /**
   * The tensor T is counted as part of the proof, though the fit computes it and the estimate uses
   * it.
   */
  static Stages of(Path csv, Engine engine, RowKernel kernel) {
    LinearAlgebra algebra = new EjmlAlgebra();
    long start = System.nanoTime();
    Design design =
        new Designer(engine, kernel, Progress.SILENT).design(Model.of(csv.toString(), "y ~ ."));
    long read = System.nanoTime();
    WhitenedGlm model =
        new LaplaceFit(algebra, Progress.SILENT).whiten(design.glm(), design.names());
    long fitted = System.nanoTime();
    double proof = Stopwatch.seconds(() -> LaplaceProof.of(model, algebra));
    SplittableRandom random = new SplittableRandom(1);
    RandomStream stream =
        new RandomStream() {
          @Override
          public long bits() {
            return random.nextLong();
          }

          @Override
          public double normal() {
            return random.nextGaussian();
          }
        };
    Posterior posterior = Posterior.ofRows(model, model.map(), design.names());
    Seed seed = new Seed((value, index) -> stream, 1);
    SampleSize rule =
        new SampleSize(
            draws ->
                new Reference(
                    new SampledPosterior(
                        posterior, Optional.of(draws), algebra, seed, Progress.SILENT),
                    Risk.USUAL),
            Patience.NONE);
    SamplingContext context =
        new SamplingContext(posterior, OptionalInt.empty(), algebra, stream, Progress.SILENT);
    double estimate = Stopwatch.seconds(() -> new Ladder(context, rule).sample());
    Glm glm = model.glm();
    Blocks<RowBlock> rows =
        glm.rows() instanceof MeteredBlocks<RowBlock> metered ? metered.blocks() : glm.rows();
    double tensor =
        Stopwatch.seconds(() -> rows.run(new SkewPass(glm.likelihood(), glm.dimension())));
    rows.close();
    return new Stages(
        (read - start) / 1e9, (fitted - read) / 1e9 - tensor, proof + tensor, estimate);
  }
}
