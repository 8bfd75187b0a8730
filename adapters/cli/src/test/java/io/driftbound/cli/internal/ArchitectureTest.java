package io.driftbound.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.rows.Blocks;
import io.driftbound.sample.Sampler;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.table.DataTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrows point inwards: adapters, application, bounds, domain. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT = Product.CLASSES;

  private static final DescribedPredicate<JavaClass> PURE = in("domain|tables|sampling|bounds");

  private static DescribedPredicate<JavaClass> in(String modules) {
    return DescribedPredicate.describe(
        "in " + modules, type -> Product.module(type).matches(modules));
  }

  @ParameterizedTest
  @CsvSource({
    "domain, tables|sampling|bounds|application|standard|simd|external|cli",
    "tables, sampling|bounds|application|standard|simd|external|cli",
    "sampling, tables|bounds|application|standard|simd|external|cli",
    "bounds, tables|application|standard|simd|external|cli",
    "application, standard|simd|external|cli",
    "standard, simd|external|cli",
    "simd, standard|external|cli",
    "external, standard|simd|cli",
    "cli, standard|simd|external"
  })
  void noModuleReachesOutwardsOrSideways(String module, String forbidden) {
    noClasses().that(in(module)).should().dependOnClassesThat(in(forbidden)).check(PRODUCT);
  }

  /** A package and its internal one are one slice, since each is the other's half. */
  @Test
  void noPackagesFormACycle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("io.driftbound")
                    ? SliceIdentifier.of(type.getPackageName().replace(".internal", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "packages";
              }
            })
        .should()
        .beFreeOfCycles()
        // An engine reads tables, and a table holds an engine's blocks. Both are released API.
        .ignoreDependency(DataTable.class, Blocks.class)
        .check(PRODUCT);
  }

  @Test
  void packagesUseEachOtherAsTheirTableSays() throws IOException {
    PackageUses listed = PackageUses.read(Path.of("../../config/package-uses.txt"));
    PackageUses found = PackageUses.of(PRODUCT, listed.common());
    Files.writeString(Path.of("target/package-uses.txt"), found.text());
    assertThat(found.beyond(listed)).as("uses that are not listed").isEmpty();
    assertThat(listed.beyond(found)).as("listed uses that no longer exist").isEmpty();
  }

  /** A message names an option by an {@code Argument}, which each front end words. */
  @ParameterizedTest
  @ValueSource(strings = {"domain/core", "domain/tables", "domain/sampling", "bounds"})
  void noPureModuleNamesAFlag(String folder) throws IOException {
    Pattern flag = Pattern.compile("\"[^\"]*(?<![\\w-])--[a-z]");
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("../..", folder, "src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.readAllLines(file).forEach(line -> lines.add(file.getFileName() + ": " + line));
      }
    }
    assertThat(lines).isNotEmpty();
    assertThat(lines.stream().filter(flag.asPredicate())).isEmpty();
  }

  @Test
  void noTwoClassesShareAName() {
    Map<String, List<String>> packages =
        PRODUCT.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .collect(
                groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getPackageName, toList())));
    assertThat(packages.entrySet().stream().filter(name -> name.getValue().size() > 1)).isEmpty();
  }

  /**
   * The others that invert a distribution function make no margin of a certificate: they give
   * normal scores of ranks, a normal marginal's quantiles, and a test in the paper's experiments.
   */
  @Test
  void onlyRiskTurnsALevelIntoAQuantile() {
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(use -> use.getName().matches("inverseCumulativeProbability|erfc?Inv"))
                .map(use -> use.getOriginOwner().getSimpleName()))
        .containsOnly("Risk", "Mixing", "NormalMarginal", "Contest");
  }

  @Test
  void noStepAsksWhatClassAMethodOrAPosteriorIs() {
    List<Class<?>> kinds =
        List.of(
            Approximation.class,
            LangevinScheme.Gradient.class,
            ApproximationError.class,
            Method.class,
            Posterior.class,
            PosteriorSampler.class,
            Sampler.class);
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .filter(check -> kinds.stream().anyMatch(check.getRawType()::isAssignableTo)))
        .isEmpty();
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
            "java.time",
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
            "java\\.io\\.(?!Serializable|Writer|IOException).*|java\\.util\\.(concurrent|logging)\\..*|java\\.lang\\.Thread.*|java\\.time\\.(?!Duration).*|java\\.util\\.(Random|ServiceLoader)")
        .check(PRODUCT);
    noClasses()
        .that(PURE)
        .should()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(PRODUCT);
  }

  /** A run on a CSV file never reaches these packages, and so never loads their libraries. */
  @ParameterizedTest
  @CsvSource({
    "org.dhatim.., workbook",
    "org.apache.parquet.., parquet",
    "io.airlift.., parquet",
    "org.brotli.., parquet"
  })
  void aFormatsLibraryStaysInItsPackage(String library, String format) {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.driftbound.standard." + format + ".internal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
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
