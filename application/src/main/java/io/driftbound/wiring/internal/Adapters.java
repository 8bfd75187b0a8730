package io.driftbound.wiring.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** Every adapter on the class path, by port and name. */
public final class Adapters {
  private final List<Adapter<?>> all = new ArrayList<>();
  private final Settings settings;

  /** Finds the adapters, which will be built with these settings. */
  public Adapters(Settings settings) {
    this.settings = settings;
    try {
      ServiceLoader.load(Adapter.class).forEach(all::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("A plug-in could not be loaded: " + e.getMessage(), e);
    }
  }

  /** The whole configuration. */
  public Settings settings() {
    return settings;
  }

  /** The names of a port's adapters, sorted. */
  public List<String> names(Class<?> port) {
    return all.stream()
        .filter(adapter -> adapter.port() == port)
        .map(Adapter::name)
        .sorted()
        .toList();
  }

  /** Builds the adapter with this name. */
  public <P> P create(Class<P> port, String name) {
    return port.cast(
        find(
                port,
                name,
                port.getSimpleName()
                    .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                    .toLowerCase(Locale.ROOT))
            .create(settings));
  }

  /** Finds the adapter that a key names at once, and leaves building it for later. */
  public <P> Supplier<P> chosen(Class<P> port, String key) {
    Adapter<?> adapter = find(port, settings.text(key), key);
    return () -> port.cast(adapter.create(settings));
  }

  private Adapter<?> find(Class<?> port, String name, String kind) {
    List<Adapter<?>> found =
        all.stream()
            .filter(adapter -> adapter.port() == port && adapter.name().equals(name))
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          "There is no "
              + kind
              + " named '"
              + name
              + "'. "
              + (names(port).isEmpty()
                  ? "Put driftbound-standard on the class path."
                  : "The known ones are " + Words.list(names(port)) + "."));
    }
    if (found.size() > 1) {
      throw new InputException(
          "Two adapters are both the "
              + kind
              + " '"
              + name
              + "': "
              + Words.list(found.stream().map(adapter -> adapter.getClass().getName()).toList())
              + ". Remove one plug-in.");
    }
    return found.get(0);
  }
}
