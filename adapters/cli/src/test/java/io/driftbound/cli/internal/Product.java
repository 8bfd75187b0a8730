package io.driftbound.cli.internal;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The product's classes, and the Maven module that each comes from. */
final class Product {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.driftbound");

  /** A class comes from a module's build folder, or from its jar in a repository. */
  private static final Pattern PLACE =
      Pattern.compile("/(\\w+)/target/(?:classes|[^/]+\\.jar)|/driftbound-([a-z]+)-[^/]+\\.jar");

  private Product() {}

  /** The artifact's name without its prefix, or nothing for a class of another project. */
  static String module(JavaClass type) {
    Matcher place =
        PLACE.matcher(
            type.getBaseComponentType()
                .getSource()
                .map(source -> source.getUri().toString())
                .orElse(""));
    if (!place.find()) {
      return "";
    }
    String name = place.group(place.group(1) == null ? 2 : 1);
    return name.equals("core") ? "domain" : name;
  }
}
