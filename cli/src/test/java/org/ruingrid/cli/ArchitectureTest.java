package org.ruingrid.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.protocol.BoundedCache;
import org.ruingrid.solvers.Cache;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.ruingrid");

  @Test
  void modulesDependOnlyOnThoseBeforeThem() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module : List.of("solvers", "sweep", "protocol", "worker", "coordinator", "cli")) {
      layers = layers.layer(module).definedBy("org.ruingrid." + module + "..");
    }
    layers
        .ignoreDependency(BoundedCache.class, Cache.class)
        .whereLayer("solvers")
        .mayOnlyBeAccessedByLayers("sweep")
        .whereLayer("sweep")
        .mayOnlyAccessLayers("solvers")
        .whereLayer("protocol")
        .mayOnlyAccessLayers("sweep")
        .whereLayer("worker")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("coordinator")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  /** Each package is a slice of its own, so a parent and its child can form a cycle too. */
  @Test
  void noPackagesFormACycle() {
    slices().matching("org.ruingrid.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "solvers, akka.. java.nio.. java.sql.. org.snakeyaml..",
    "sweep, akka.. java.sql..",
    "worker, akka.http.. java.sql.."
  })
  void aModuleKnowsNothingOf(String module, String packages) {
    noClasses()
        .that()
        .resideInAPackage("org.ruingrid." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages.split(" "))
        .check(CLASSES);
  }

  @Test
  void solversStartNoThreads() {
    noClasses()
        .that()
        .resideInAPackage("org.ruingrid.solvers..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Executor.class)
        .orShould()
        .callMethod(Thread.class, "start")
        .check(CLASSES);
  }
}
