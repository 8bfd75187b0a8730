package io.driftbound.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arrows point inwards: adapters, application, bounds, domain. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.driftbound");

  private static final DescribedPredicate<JavaClass> PURE = in("domain|bounds");

  /** The classes of some Maven modules, whether they come from a jar or a build folder. */
  private static DescribedPredicate<JavaClass> in(String modules) {
    Pattern place =
        Pattern.compile(
            "/("
                + modules
                + ")/target/(classes|[^/]+\\.jar)|/driftbound-("
                + modules
                + ")-[^/]+\\.jar");
    return DescribedPredicate.describe(
        "in " + modules,
        type ->
            type.getBaseComponentType()
                .getSource()
                .map(source -> place.matcher(source.getUri().toString()).find())
                .orElse(false));
  }

  @ParameterizedTest
  @CsvSource({
    "domain, bounds|application|standard|simd|cli",
    "bounds, application|standard|simd|cli",
    "application, standard|simd|cli",
    "standard, simd|cli",
    "simd, standard|cli",
    "cli, standard|simd"
  })
  void noModuleReachesOutwardsOrSideways(String module, String forbidden) {
    noClasses().that(in(module)).should().dependOnClassesThat(in(forbidden)).check(PRODUCT);
  }

  @Test
  void theCoreUsesOnlyTheJdkAndCommonsMathsNumerics() {
    classes()
        .that(PURE)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.driftbound..",
            "java.lang..",
            "java.util..",
            "java.math",
            "java.text",
            "java.io",
            "org.jspecify..",
            "org.apache.commons.math3.special",
            "org.apache.commons.math3.distribution",
            "org.apache.commons.math3.analysis..",
            "org.apache.commons.math3.exception..")
        .check(PRODUCT);
  }

  @Test
  void theCoreHasNoInputOutputLoggingThreadsOrHiddenRandomness() {
    noClasses()
        .that(PURE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.io\\.(?!Serializable|Writer|IOException).*|java\\.util\\.(concurrent|logging)\\..*|java\\.lang\\.Thread.*|java\\.util\\.(Random|ServiceLoader)")
        .check(PRODUCT);
    noClasses()
        .that(PURE)
        .should()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector.., simd",
    "ch.qos.logback.., cli",
    "picocli.., cli",
    "com.google.inject.., application",
    "com.typesafe.config.., application"
  })
  void aLibraryStaysInItsModule(String library, String module) {
    noClasses()
        .that(DescribedPredicate.not(in(module)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
