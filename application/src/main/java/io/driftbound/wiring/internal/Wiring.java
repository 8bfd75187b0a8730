package io.driftbound.wiring.internal;

import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import io.driftbound.draws.DrawReader;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.plugin.Settings;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStreams;
import io.driftbound.report.Sink;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Binds each port to the adapter that the configuration names. An adapter is built on first use.
 */
public final class Wiring implements Module, AutoCloseable {
  private final Adapters adapters;
  private final Progress progress;
  private final Notices notices;
  private final List<Consumer<Binder>> bindings = new ArrayList<>();
  private final List<Engine> started = new ArrayList<>();

  /** Looks up every name now, so that a wrong one is refused before any work is done. */
  public Wiring(Adapters adapters, Progress progress, Notices notices) {
    this.adapters = adapters;
    this.progress = progress;
    this.notices = notices;
    bind(RandomStreams.class, adapters.chosen(RandomStreams.class, "rng"));
    bind(LinearAlgebra.class, adapters.chosen(LinearAlgebra.class, "linalg"));
    bind(RowKernel.class, adapters.chosen(RowKernel.class, "kernel"));
    bind(Sink.class, adapters.chosen(Sink.class, "format"));
    bind(DrawReader.class, adapters.chosen(DrawReader.class, "draws"));
    Supplier<Engine> engine = adapters.chosen(Engine.class, "engine");
    bind(
        Engine.class,
        () -> {
          Engine running = engine.get();
          started.add(running);
          return running;
        });
  }

  /** Gets an instance, and lets an adapter's own exception through in place of Guice's wrapper. */
  public static <T> T unwrapping(Supplier<T> injection) {
    try {
      return injection.get();
    } catch (ProvisionException e) {
      throw e.getCause() instanceof InputException cause ? cause : e;
    }
  }

  /** Every adapter on the class path. */
  public Adapters adapters() {
    return adapters;
  }

  private <P> void bind(Class<P> port, Supplier<P> adapter) {
    com.google.inject.Provider<P> provider = adapter::get;
    bindings.add(binder -> binder.bind(port).toProvider(provider).in(Scopes.SINGLETON));
  }

  @Override
  public void configure(Binder binder) {
    bindings.forEach(binding -> binding.accept(binder));
    binder.bind(Adapters.class).toInstance(adapters);
    binder.bind(Settings.class).toInstance(adapters.settings());
    binder.bind(Progress.class).toInstance(progress);
    binder.bind(Notices.class).toInstance(notices);
  }

  @Override
  public void close() {
    started.forEach(Engine::close);
  }
}
