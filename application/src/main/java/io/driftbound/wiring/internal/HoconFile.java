package io.driftbound.wiring.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import io.driftbound.failure.InputException;
import io.driftbound.plugin.Settings;
import io.driftbound.plugin.internal.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A study or configuration file. People share these, so whatever makes one mean different things on
 * different machines is warned of: an address, an environment variable, a missing include.
 */
public final class HoconFile {
  private static final int LONGEST = 64 << 20;

  private final Path path;
  private final Notices notices;
  private final byte[] bytes;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Includes includes = new Includes(this::warn);
  private final Config parsed;
  private final Config resolved;

  private HoconFile(Path path, Notices notices) {
    this.path = path;
    this.notices = notices;
    bytes = contents(path);
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setAllowMissing(false)
            .setIncluder(includes);
    // Includes are relative to a file only if the library opens it, and a pipe opens only once.
    parsed =
        Files.isRegularFile(path)
            ? ConfigFactory.parseFile(path.toFile(), options)
            : ConfigFactory.parseString(text(bytes), options.setOriginDescription(path.toString()));
    resolved = parsed.resolve();
    for (String variable : Variables.soughtBy(parsed)) {
      warn("reads the environment variable " + variable + ", if it is set.");
    }
  }

  /** Reads a file or a pipe, whatever its name ends in, and gives each warning as it arises. */
  public static HoconFile read(Path path, Notices notices) {
    try {
      return new HoconFile(path, notices);
    } catch (ConfigException e) {
      throw explained(path, e);
    }
  }

  /** Its keys and values. */
  public Settings settings() {
    return new ConfigSettings(resolved);
  }

  /** The warnings that reading it gave. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The hash of its own bytes, in hexadecimal. */
  public String sha256() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  Config config() {
    return resolved;
  }

  /** Every value by its path, even where one path is the start of another. */
  Map<String, ConfigValue> assignments() {
    return ConfigSettings.explained(() -> Assignments.in(text(bytes), includes.found(), parsed));
  }

  private void warn(String predicate) {
    String warning = path + " " + predicate;
    if (warnings.add(warning)) {
      notices.warn(warning);
    }
  }

  /**
   * The library quotes what it cannot parse, which may be a secret, so it is not kept as a cause.
   */
  private static InputException explained(Path path, ConfigException problem) {
    ConfigOrigin origin = problem.origin();
    String message =
        mayQuoteASecret(problem, origin == null ? path.toString() : origin.filename())
            ? (origin == null ? path : Secrets.hiddenInAddresses(origin.description()))
                + ": this is not valid HOCON. Put double quotes round any value with punctuation."
                + " The text is not shown, since it may hold a secret."
            : Secrets.hiddenInAddresses(String.valueOf(problem.getMessage()));
    return new InputException(
        message.startsWith(path.toString()) ? message : path + ": " + message);
  }

  /** A pipe or an address cannot be read again to see. */
  private static boolean mayQuoteASecret(ConfigException problem, @Nullable String file) {
    if (problem instanceof ConfigException.UnresolvedSubstitution
        || problem instanceof ConfigException.IO) {
      return false;
    }
    return file == null
        || !Files.isRegularFile(Path.of(file))
        || Secrets.areNamedIn(text(contents(Path.of(file))));
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static byte[] contents(Path path) {
    String reason;
    try (InputStream input = Files.newInputStream(path)) {
      byte[] bytes = input.readNBytes(LONGEST + 1);
      if (bytes.length <= LONGEST) {
        return bytes;
      }
      reason = "it is longer than the limit of 64 MiB";
    } catch (NoSuchFileException e) {
      reason = "there is no such file";
    } catch (AccessDeniedException e) {
      reason = "permission is denied";
    } catch (IOException e) {
      reason = Files.isDirectory(path) ? "it is a folder" : e.getMessage();
    }
    throw new InputException("Cannot read " + path + ": " + reason + ".");
  }
}
