package concord.distribution;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import concord.api.export.Exporter;
import concord.cli.internal.Main;
import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md, held against the jars that are installed. */
class ArchitectureIT {
  private static final String API = "concord.api..";
  private static final String SIGNAL = "concord.signal..";
  private static final String AGREEMENT = "concord.agreement..";
  private static final String COMMON = "concord.common..";
  private static final String STUDY = "concord.study..";
  private static final String CAPTURE = "concord.capture..";
  private static final String ANALYSIS = "concord.analysis..";
  private static final String REPORT = "concord.report..";
  private static final String EXCHANGE = "concord.exchange..";
  private static final String CLIENT = "concord.client..";
  private static final String CONSOLE = "concord.console..";
  private static final String CLI = "concord.cli..";
  private static final DescribedPredicate<JavaClass> OURS = resideInAnyPackage("concord..");
  private static final DescribedPredicate<JavaClass> INTERNAL =
      resideInAnyPackage("concord..internal..");
  private static final DescribedPredicate<JavaClass> PLATFORM =
      resideInAnyPackage(
          AGREEMENT, COMMON, STUDY, CAPTURE, ANALYSIS, REPORT, EXCHANGE, CLIENT, CONSOLE, CLI);
  private static final DescribedPredicate<JavaClass> PLUGIN =
      OURS.and(not(PLATFORM)).and(not(resideInAnyPackage(API, SIGNAL)));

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
    mayUseOnly(COMMON, API, SIGNAL);
    mayUseOnly(STUDY, COMMON, API, SIGNAL);
    mayUseOnly(CAPTURE, STUDY, COMMON, API, SIGNAL);
    mayUseOnly(ANALYSIS, STUDY, AGREEMENT, COMMON, API, SIGNAL);
    mayUseOnly(REPORT, ANALYSIS, STUDY, AGREEMENT, COMMON, API, SIGNAL);
    mayUseOnly(EXCHANGE, ANALYSIS, STUDY, AGREEMENT, COMMON, API, SIGNAL);
    mayUseOnly(CLIENT, REPORT, EXCHANGE, CAPTURE, ANALYSIS, STUDY, AGREEMENT, COMMON, API, SIGNAL);
    mayUseOnly(CONSOLE, CLIENT, AGREEMENT, API, SIGNAL);
    mayUseOnly(CLI, CONSOLE, CLIENT, AGREEMENT, API, SIGNAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {CLI, CONSOLE})
  void aFaceUsesNoOtherModulesInternals(String face) {
    noClasses()
        .that()
        .resideInAPackage(face)
        .should()
        .dependOnClassesThat(INTERNAL.and(not(resideInAnyPackage(face))))
        .check(installed);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<JavaMember> visible =
        installed.that(not(INTERNAL)).stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
            .toList();

    assertThat(visible)
        .anyMatch(member -> member.getFullName().startsWith("concord.client.Study.compare"))
        .noneMatch(member -> member.getAllInvolvedRawTypes().stream().anyMatch(INTERNAL));
  }

  @Test
  void noModuleHasAQuarterOfTheMainCode() throws IOException {
    Map<String, Integer> lines = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Cli.CHECKOUT)) {
      for (Path file :
          files.filter(path -> path.toString().matches(".*src.main.java.*\\.java")).toList()) {
        lines.merge(
            file.toString().replaceFirst("src.main.java.*", ""),
            Files.readAllLines(file).size(),
            Integer::sum);
      }
    }

    int all = lines.values().stream().mapToInt(Integer::intValue).sum();
    assertThat(lines)
        .hasSizeGreaterThan(10)
        .allSatisfy((module, own) -> assertThat(own).as(module).isLessThan(all / 4));
  }

  @Test
  void aPluginNamesNoPlatformClassAndNoOtherPlugin() {
    noClasses().that(PLUGIN).should().dependOnClassesThat(PLATFORM).check(installed);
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
        .that(
            PLUGIN
                .and(not(resideInAnyPackage("concord.fhir..")))
                .and(not(JavaClass.Predicates.implement(Exporter.class))))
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
            "..index",
            "picocli..",
            CLI,
            "io.javalin..",
            CONSOLE,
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
        .resideOutsideOfPackages(API, SIGNAL, AGREEMENT, CLIENT, "concord.console")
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
