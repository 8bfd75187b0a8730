package io.driftbound.cli.internal;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** For each package, the others that it uses. A package and its internal one count as one. */
record PackageUses(SortedMap<String, Set<String>> uses) {
  private static final String ROOT = "io.driftbound";
  private static final String ANY = "*";
  private static final String HEADING =
      """
      # Which package of io.driftbound may use which. A package and its internal one count as one.
      # Any package may use those after the star. ArchitectureTest fails on a use that is not here,
      # and on one here that has gone. It writes the current table to adapters/cli/target.
      """;

  static PackageUses read(Path file) throws IOException {
    SortedMap<String, Set<String>> uses = new TreeMap<>();
    for (String line : Files.readAllLines(file)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        List<String> words = List.of(line.split(":? +"));
        uses.put(words.get(0), new TreeSet<>(words.subList(1, words.size())));
      }
    }
    return new PackageUses(uses);
  }

  /** The uses that classes make, with those of the common packages gathered under the star. */
  static PackageUses of(JavaClasses classes, Set<String> common) {
    SortedMap<String, Set<String>> uses = new TreeMap<>();
    for (JavaClass type : classes) {
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> target.getPackageName().startsWith(ROOT))
          .map(PackageUses::packageOf)
          .filter(used -> !used.equals(packageOf(type)))
          .forEach(
              used ->
                  uses.computeIfAbsent(
                          common.contains(used) ? ANY : packageOf(type), user -> new TreeSet<>())
                      .add(used));
    }
    return new PackageUses(uses);
  }

  private static String packageOf(JavaClass type) {
    String name = type.getPackageName().replace(".internal", "");
    return name.equals(ROOT) ? "(root)" : name.substring(ROOT.length() + 1);
  }

  /** The packages that any other may use. */
  Set<String> common() {
    return usedBy(ANY);
  }

  /** The uses here that another table lacks. */
  List<String> beyond(PackageUses other) {
    return uses.keySet().stream()
        .flatMap(
            user ->
                usedBy(user).stream()
                    .filter(used -> !other.usedBy(user).contains(used))
                    .map(used -> user + " -> " + used))
        .toList();
  }

  String text() {
    return uses.entrySet().stream()
        .map(PackageUses::line)
        .collect(Collectors.joining("\n", HEADING, "\n"));
  }

  private static String line(Map.Entry<String, Set<String>> entry) {
    return "%-18s %s".formatted(entry.getKey() + ":", String.join(" ", entry.getValue()));
  }

  private Set<String> usedBy(String user) {
    return uses.getOrDefault(user, Set.of());
  }
}
