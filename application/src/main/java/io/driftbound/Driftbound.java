package io.driftbound;

import com.google.inject.Guice;
import com.google.inject.Injector;
import io.driftbound.progress.Progress;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import io.driftbound.usecase.Request;
import io.driftbound.wiring.internal.Adapters;
import io.driftbound.wiring.internal.Configuration;
import io.driftbound.wiring.internal.Notices;
import io.driftbound.wiring.internal.Wiring;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Driftbound with one choice of back ends. Close it to stop their threads.
 *
 * <pre>{@code
 * try (Driftbound driftbound = Driftbound.create()) {
 *   Model model = Model.of("examples/randhie.csv", "mdvis ~ .").withFamily(Family.poisson());
 *   Certificate certificate = driftbound.run(CertifyRequest.of(model));
 *   System.out.println(certificate.verdict());
 * }
 * }</pre>
 *
 * <p>Every method throws {@link io.driftbound.failure.InputException} for what the user can mend.
 */
public final class Driftbound implements AutoCloseable {
  private final Wiring wiring;
  private final Injector injector;

  static {
    // Guice reads this once, as it loads. With bytecode generation on, JDK 24 and later warn.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  private Driftbound(Wiring wiring) {
    this.wiring = wiring;
    this.injector = Guice.createInjector(wiring);
  }

  /** Driftbound with the default configuration. */
  public static Driftbound create() {
    return builder().build();
  }

  /** Starts a configuration from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Runs the use case that a request is for. */
  public <Q extends Request<Q, R>, R> R run(Request<Q, R> request) {
    return Wiring.unwrapping(() -> injector.getInstance(request.useCase())).run(request.self());
  }

  /** A new instance of the adapter for a port with this name, such as a family. */
  public <P> P adapter(Class<P> port, String name) {
    return wiring.adapters().create(port, name);
  }

  /** Writes a report in the configured format. */
  public void write(Report report, Writer out) throws IOException {
    Wiring.unwrapping(() -> injector.getInstance(Sink.class)).write(report, out);
    out.flush();
  }

  @Override
  public void close() {
    wiring.close();
  }

  /** A configuration in the making: the defaults, then files, then single keys. */
  public static final class Builder {
    private final List<Path> files = new ArrayList<>();
    private final Map<String, String> overrides = new LinkedHashMap<>();
    private Progress progress = Progress.SILENT;
    private Notices notices = Notices.LOGGED;

    private Builder() {}

    /** Reads a HOCON file over the defaults and earlier files. */
    public Builder config(Path file) {
      files.add(file);
      return this;
    }

    /** Sets one key, over the defaults and every file. */
    public Builder set(String key, String value) {
      overrides.put(key, value);
      return this;
    }

    /** Reports long work to a listener. */
    public Builder progress(Progress listener) {
      progress = listener;
      return this;
    }

    /**
     * Sends a listener, in place of the log, the warnings about a configuration or study file: that
     * it includes an address, reads the environment, or includes a file that is missing.
     */
    public Builder warnings(Consumer<String> listener) {
      notices = listener::accept;
      return this;
    }

    /** Checks the configuration and wires the back ends that it names. */
    public Driftbound build() {
      return new Driftbound(
          new Wiring(
              new Adapters(Configuration.load(files, overrides, notices)), progress, notices));
    }
  }
}
