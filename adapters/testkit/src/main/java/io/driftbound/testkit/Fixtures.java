package io.driftbound.testkit;

import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.ServiceLoader;

/** What a contract's subclass needs to build its adapter as Driftbound would. */
public final class Fixtures {
  private Fixtures() {}

  /** Builds the adapter that the service loader finds under a name, with no settings. */
  public static <P> P registered(Class<P> port, String name) {
    return registered(port, name, Map.of());
  }

  /** Builds the adapter that the service loader finds under a name. */
  public static <P> P registered(Class<P> port, String name, Map<String, ?> settings) {
    for (Adapter<?> adapter : ServiceLoader.load(Adapter.class)) {
      if (adapter.port() == port && adapter.name().equals(name)) {
        return port.cast(adapter.create(settings(settings)));
      }
    }
    throw new AssertionError(
        "No "
            + port.getSimpleName()
            + " named '"
            + name
            + "' is listed in META-INF/services/"
            + Adapter.class.getName());
  }

  /** Settings whose values are texts, numbers, arrays of doubles or matrices. */
  public static Settings settings(Map<String, ?> values) {
    return new MapSettings(Map.copyOf(values));
  }

  /** A copy of the value that has been through Java serialisation. */
  @SuppressWarnings("unchecked")
  static <T extends Serializable> T shipped(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError("An engine could not send this to its workers: " + value, e);
    }
  }
}
