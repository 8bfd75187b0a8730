package io.driftbound.plugin;

/**
 * A named implementation of a port, found through {@link java.util.ServiceLoader}. Every adapter on
 * the class path is constructed at start-up, so leave all real work to {@link #create}.
 *
 * @param <P> the port's interface
 */
public abstract class Adapter<P> {
  private final Class<P> port;
  private final String name;

  /** An adapter for a port, under the name that the configuration uses. */
  protected Adapter(Class<P> port, String name) {
    this.port = port;
    this.name = name;
  }

  /** The port's interface. */
  public final Class<P> port() {
    return port;
  }

  /** The name that chooses this adapter. */
  public final String name() {
    return name;
  }

  /** Builds the implementation. */
  public abstract P create(Settings settings);
}
