package io.driftbound.benchmark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One finished process.
 *
 * @param peakMegabytes its greatest resident size, where Linux tells it, and otherwise 0
 * @param ownSeconds the processor time of the launcher's JVM, as last seen while it ran
 * @param modelSeconds that of the programs which the JVM started
 */
record Run(
    double seconds, double peakMegabytes, double ownSeconds, double modelSeconds, String output) {
  /** A process ended with an exit code other than 0. */
  static final class Failed extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    Failed(String message) {
      super(message);
    }
  }

  static Run of(List<String> command) {
    return of(command, ProcessBuilder.Redirect.INHERIT);
  }

  /** The same for a program whose warnings are routine. */
  static Run quietly(List<String> command) {
    return of(command, ProcessBuilder.Redirect.DISCARD);
  }

  private static Run of(List<String> command, ProcessBuilder.Redirect errors) {
    try {
      Path output = Files.createTempFile("driftbound", ".out");
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(errors).start();
      double peak = 0;
      double own = 0;
      double model = 0;
      while (!process.waitFor(25, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakMegabytes(process));
        own = Math.max(own, busySeconds(process.children()));
        model =
            Math.max(model, busySeconds(process.children().flatMap(ProcessHandle::descendants)));
      }
      Run run =
          new Run((System.nanoTime() - start) / 1e9, peak, own, model, Files.readString(output));
      Files.delete(output);
      if (process.exitValue() != 0) {
        throw new Failed(command + " exited with " + process.exitValue());
      }
      return run;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The first value with this key in a JSON report. */
  String field(String key) {
    return Pattern.compile("\"" + key + "\" : \"?([^\",\\n]+)")
        .matcher(output)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private static double busySeconds(Stream<ProcessHandle> processes) {
    return processes
        .flatMap(one -> one.info().totalCpuDuration().stream())
        .mapToDouble(time -> time.toMillis() / 1e3)
        .sum();
  }

  /** The launcher's child is the JVM. */
  private static double peakMegabytes(Process process) {
    return Stream.concat(Stream.of(process.toHandle()), process.children())
        .mapToDouble(Run::peakMegabytes)
        .max()
        .orElse(0);
  }

  private static double peakMegabytes(ProcessHandle process) {
    try {
      Matcher line =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return line.find() ? Long.parseLong(line.group(1)) * 1024 / 1e6 : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
