package io.driftbound.wiring.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigResolver;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the substitutions that a file leaves to the environment. */
final class Variables implements ConfigResolver {
  private final Config environment = ConfigFactory.systemEnvironment();
  private final Set<String> names = new TreeSet<>();

  private Variables() {}

  /** The variables that resolving a configuration looks for, whether or not they are set. */
  static Set<String> soughtBy(Config unresolved) {
    Variables variables = new Variables();
    unresolved.resolve(
        ConfigResolveOptions.noSystem().setAllowUnresolved(true).appendResolver(variables));
    return variables.names;
  }

  /** In an included file, the path has that of the include statement before it. */
  @Override
  public @Nullable ConfigValue lookup(String path) {
    List<String> parts = ConfigUtil.splitPath(path);
    Optional<String> set =
        IntStream.range(0, parts.size())
            .mapToObj(from -> ConfigUtil.joinPath(parts.subList(from, parts.size())))
            .filter(environment::hasPath)
            .findFirst();
    names.add(set.orElse(path));
    return set.map(environment::getValue).orElse(null);
  }

  @Override
  public ConfigResolver withFallback(ConfigResolver fallback) {
    return this;
  }
}
