package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.program.ModelProgram;
import io.driftbound.program.ModelPrograms;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The three ways to reach a model.
 *
 * @param processes how many copies of a Stan program are run
 * @param environment the variables that say where CmdStan and the cache are
 */
record Launcher(int processes, Map<String, String> environment) implements ModelPrograms {
  /** How the server in {@code main.cpp} says that it was given no data. */
  private static final String NEEDS = "The Stan program needs ";

  @Override
  public ModelProgram command(List<String> words, Supervision supervision) {
    String command =
        words.stream()
            .map(
                word ->
                    word.matches("[^\\s'\"]+")
                        ? word
                        : word.contains("'") ? '"' + word + '"' : "'" + word + "'")
            .collect(Collectors.joining(" "));
    return ProtocolModel.over(
        List.of(Channel.toChild(words, supervision)), Map.of("command", command), () -> {});
  }

  @Override
  public ModelProgram standardStreams(Supervision supervision) {
    return ProtocolModel.over(
        List.of(Channel.over(System.in, new FileOutputStream(FileDescriptor.out), supervision)),
        Map.of("command", "-"),
        () -> {});
  }

  @Override
  public ModelProgram stan(String program, Optional<String> data, Supervision supervision) {
    Path source = StanFiles.existing(Argument.STAN, program);
    Optional<byte[]> bytes =
        data.map(file -> StanFiles.read(StanFiles.existing(Argument.STAN_DATA, file)));
    Path executable =
        new StanBuild(CmdStan.find(environment), StanFiles.cache(environment), supervision)
            .executable(source);
    Map<String, String> origin =
        new HashMap<>(
            Map.of("stan", program, "stan_sha256", StanFiles.sha256(StanFiles.read(source))));
    List<String> words = new ArrayList<>(List.of(executable.toString()));
    // The copy lets every process read data that came through a pipe, and all of them the same.
    Scratch scratch = new Scratch();
    List<Channel> channels = new ArrayList<>();
    try {
      if (bytes.isPresent()) {
        origin.put("stan_data", data.orElseThrow());
        origin.put("sha256", StanFiles.sha256(bytes.get()));
        words.add(scratch.write("data", StanFiles.asUtf8(bytes.get())).toString());
      }
      while (channels.size() < processes) {
        channels.add(Channel.toChild(words, supervision));
      }
    } catch (InputException e) {
      channels.forEach(Channel::close);
      scratch.close();
      throw e;
    }
    try {
      return ProtocolModel.over(channels, origin, scratch::close);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage(Wording.DRAFT).replace(NEEDS + "data.", NEEDS + Argument.STAN_DATA + "."),
          e);
    }
  }
}
