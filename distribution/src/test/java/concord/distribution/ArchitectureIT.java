package concord.distribution;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import concord.app.internal.cli.Main;
import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, held against the jars that are installed. */
class ArchitectureIT {
  private static final String API = "concord.api..";
  private static final String SIGNAL = "concord.signal..";
  private static final String AGREEMENT = "concord.agreement..";
  private static final String CORE = "concord.core..";
  private static final String APP = "concord.app..";
  private static final DescribedPredicate<JavaClass> OURS = resideInAnyPackage("concord..");
  private static final DescribedPredicate<JavaClass> PLUGIN =
      OURS.and(not(resideInAnyPackage(API, SIGNAL, AGREEMENT, CORE, APP)));

  private static JavaClasses installed;

  @BeforeAll
  static void importJars() throws IOException {
    List<JarFile> jars = new ArrayList<>();
    for (String folder : List.of("lib", "plugins")) {
      for (Path jar : Disk.list(Cli.HOME.resolve(folder))) {
        if (jar.getFileName().toString().startsWith("concord-")) {
          jars.add(new JarFile(jar.toFile()));
        }
      }
    }
    installed = new ClassFileImporter().importJars(jars);
  }

  @Test
  void dependenciesPointOneWay() {
    mayUseOnly(API);
    mayUseOnly(AGREEMENT);
    mayUseOnly(SIGNAL, API);
    mayUseOnly(CORE, API, SIGNAL, AGREEMENT);
    mayUseOnly(APP, CORE, API, SIGNAL, AGREEMENT);
  }

  @Test
  void aPluginNamesNoPlatformClassAndNoOtherPlugin() {
    noClasses()
        .that(PLUGIN)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(CORE, APP, AGREEMENT)
        .check(installed);
    slices()
        .matching("concord.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(not(PLUGIN), OURS)
        .ignoreDependency(OURS, not(PLUGIN))
        .check(installed);
  }

  @Test
  void aDriverHasNoThreadPortFileOrDatabase() {
    noClasses()
        .that(PLUGIN.and(not(resideInAnyPackage("concord.fhir.."))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.net..", "java.sql..", "java.nio.file..", "java.util.concurrent..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Clock.class, System.class)
        .check(installed);
  }

  @Test
  void onlyMainTakesStandardInput() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Main.class)
        .should()
        .accessField(System.class, "in")
        .check(installed);
  }

  @Test
  void eachLibraryStaysInItsOwnPackage() {
    Map.of(
            "org.osgi..",
            "..host",
            "org.apache.felix..",
            "..host",
            "com.fazecast..",
            "..port",
            "java.sql..",
            "..store",
            "picocli..",
            "..cli",
            "io.javalin..",
            "..console",
            "org.bouncycastle..",
            "..archive")
        .forEach(
            (library, home) ->
                noClasses()
                    .that(OURS)
                    .and(not(PLUGIN))
                    .and()
                    .resideOutsideOfPackage(home)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(installed));
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("concord.(**)").should().beFreeOfCycles().check(installed);
  }

  @Test
  void allButThePromisedApiIsInternal() {
    classes()
        .that()
        .resideOutsideOfPackages(API, SIGNAL, AGREEMENT)
        .should()
        .resideInAPackage("..internal..")
        .check(installed);
  }

  private static void mayUseOnly(String... packages) {
    noClasses()
        .that()
        .resideInAPackage(packages[0])
        .should()
        .dependOnClassesThat(OURS.and(not(resideInAnyPackage(packages))))
        .check(installed);
  }
}
