package io.driftbound.study.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.perturbation.Analysis;
import io.driftbound.perturbation.ProcessType;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.plugin.Settings;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStreams;
import io.driftbound.study.Study;
import io.driftbound.study.StudyRequest;
import io.driftbound.usecase.UseCase;
import io.driftbound.wiring.internal.Adapters;
import io.driftbound.wiring.internal.HoconFile;
import io.driftbound.wiring.internal.Notices;
import io.driftbound.wiring.internal.Provenances;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads a study file, and sets its bounds beside the exact and the simulated distance. */
public final class RunStudy implements UseCase<StudyRequest, Study> {
  private static final String PROCESS = "process";

  /** The stream for a process type's own checks; the simulated paths take those from 0. */
  private static final long CHECK_STREAM = 1L << 32;

  private final Adapters adapters;
  private final LinearAlgebra algebra;
  private final RandomStreams streams;
  private final Progress progress;
  private final Provenances provenances;
  private final Notices notices;

  @Inject
  RunStudy(
      Adapters adapters,
      LinearAlgebra algebra,
      RandomStreams streams,
      Progress progress,
      Provenances provenances,
      Notices notices) {
    this.adapters = adapters;
    this.algebra = algebra;
    this.streams = streams;
    this.progress = progress;
    this.provenances = provenances;
    this.notices = notices;
  }

  @Override
  public Study run(StudyRequest request) {
    HoconFile source = HoconFile.read(request.file(), notices);
    Settings file = source.settings();
    String process;
    Analysis analysis;
    try {
      process = (file.has(PROCESS) ? file : adapters.settings()).text(PROCESS);
      ProcessType type = adapters.create(ProcessType.class, process);
      requireKnownKeys(file, process, type);
      analysis =
          type.analyse(new StudyFile(file, algebra, streams.stream(request.seed(), CHECK_STREAM)));
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(request.file().toString())
          ? e
          : new InputException(request.file() + ": " + message, e);
    }
    SimulatedDistance simulated =
        new PathSampler(streams, request.seed(), progress)
            .compare(analysis.perturbation().simulation(), request.steps());
    return new StudyFindings(
        process,
        analysis,
        simulated,
        source.warnings(),
        provenances.of(request.seed(), Optional.of(source.sha256())));
  }

  private static void requireKnownKeys(Settings file, String process, ProcessType type) {
    Set<String> known = new TreeSet<>(type.keys());
    known.add(PROCESS);
    for (String key : file.keys()) {
      if (!known.contains(key)) {
        throw new InputException(
            "There is no key '"
                + key
                + "' for the process '"
                + process
                + "'. The known keys are "
                + String.join(", ", known)
                + ".");
      }
    }
  }
}
