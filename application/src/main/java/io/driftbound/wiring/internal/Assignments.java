package io.driftbound.wiring.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import io.driftbound.wiring.internal.Includes.Included;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values that a HOCON file assigns, with those that its tree cannot hold.
 *
 * <p>Spark has both {@code spark.authenticate} and {@code spark.authenticate.secret}, but in HOCON
 * a key is either a value or an object, and the parser drops the earlier without a trace. So the
 * text is parsed again with a last element added to the key of every value, where none can collide.
 */
final class Assignments {
  private static final String LEAF = "assigned-value";
  private static final String COPY = "assigned-values";

  /** A string, a comment or a substitution; or, as group 1, a separator before no object. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s:\"{3}.*?\"{3,})|\"(?:[^\"\\\\]++|\\\\.)*+\"|(?:#|//).*|\\$\\{[^}]*}|\\+="
              + "|(\\h*+[=:](?!\\s*\\{))");

  private Assignments() {}

  /**
   * Each value by its path.
   *
   * @param parsed what the text gave, in which substitutions are looked up
   */
  static Map<String, ConfigValue> in(String text, List<Included> includes, Config parsed) {
    Config copy = marked(text, includes).atKey(COPY).withFallback(parsed).resolve().getConfig(COPY);
    Map<String, ConfigValue> values = new TreeMap<>();
    for (Map.Entry<String, ConfigValue> entry : copy.entrySet()) {
      List<String> path =
          ConfigUtil.splitPath(entry.getKey()).stream().filter(key -> !key.equals(LEAF)).toList();
      values.put(ConfigUtil.joinPath(path), entry.getValue());
    }
    return values;
  }

  private static ConfigObject marked(String text, List<Included> includes) {
    String changed =
        TOKEN
            .matcher(text)
            .replaceAll(
                token ->
                    token.group(1) == null
                        ? Matcher.quoteReplacement(token.group())
                        : "." + LEAF + " =");
    return ConfigFactory.parseString(
            changed, ConfigParseOptions.defaults().setIncluder(new Replay(includes.iterator())))
        .root();
  }

  /** Only a local file is read twice. Anything else is taken as the library parsed it. */
  private static ConfigObject marked(Included included) {
    String file = included.object().origin().filename();
    if (file == null || file.endsWith(".properties") || !Files.isRegularFile(Path.of(file))) {
      return marked(included.object().render(ConfigRenderOptions.concise()), List.of());
    }
    try {
      return marked(
          new String(Files.readAllBytes(Path.of(file)), StandardCharsets.UTF_8), included.nested());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Answers include statements from the first reading. */
  private record Replay(Iterator<Included> includes)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      return marked(includes.next());
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File file) {
      return marked(includes.next());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL address) {
      return marked(includes.next());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String name) {
      return marked(includes.next());
    }
  }
}
