package io.driftbound.wiring.internal;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import io.driftbound.plugin.internal.Secrets;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Watches the library follow one file's includes, however deep, and tells of each address that it
 * reads and each file that it passes over.
 */
final class Includes
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  /** What one include statement gave, and what those inside it did. */
  record Included(ConfigObject object, List<Included> nested) {}

  private final Consumer<String> tell;
  private @Nullable ConfigIncluder library;
  private List<Included> found = new ArrayList<>();

  /** Gives the listener the rest of a sentence whose subject is the file. */
  Includes(Consumer<String> tell) {
    this.tell = tell;
  }

  /** The file's own include statements, in order. */
  List<Included> found() {
    return List.copyOf(found);
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    if (library == null) {
      library = fallback;
    }
    return this;
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    URL address;
    try {
      address = new URL(name);
    } catch (MalformedURLException notAnAddress) {
      return follow(context, name, how -> library(ConfigIncluder.class).include(how, name));
    }
    return includeURL(context, address);
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File file) {
    return follow(
        context, file.getPath(), how -> library(ConfigIncluderFile.class).includeFile(how, file));
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String name) {
    return follow(
        context, name, how -> library(ConfigIncluderClasspath.class).includeResources(how, name));
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL address) {
    String name = Secrets.hiddenInAddresses(address.toString());
    tell.accept("includes the address " + name + ", whose contents may change.");
    return follow(context, name, how -> library(ConfigIncluderURL.class).includeURL(how, address));
  }

  /** The library says that something is missing only if it is required, so that is tried first. */
  private ConfigObject follow(
      ConfigIncludeContext context,
      String name,
      Function<ConfigIncludeContext, ConfigObject> reader) {
    if (!context.parseOptions().getAllowMissing()) {
      return recorded(context, reader);
    }
    try {
      return recorded(
          context.setParseOptions(context.parseOptions().setAllowMissing(false)), reader);
    } catch (ConfigException.IO missing) {
      // This fails again if what is missing lies deeper, and is required there.
      ConfigObject nothing = recorded(context, reader);
      tell.accept("includes '" + name + "', which is missing or unreadable, and was passed over.");
      return nothing;
    }
  }

  private ConfigObject recorded(
      ConfigIncludeContext context, Function<ConfigIncludeContext, ConfigObject> reader) {
    List<Included> siblings = found;
    found = new ArrayList<>();
    try {
      ConfigObject object = reader.apply(context);
      siblings.add(new Included(object, found));
      return object;
    } finally {
      found = siblings;
    }
  }

  private <T> T library(Class<T> role) {
    return role.cast(Objects.requireNonNull(library));
  }
}
