package concord.distribution;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import concord.agreement.Pairs;
import concord.api.Driver;
import concord.client.Concord;
import concord.console.WebConsole;
import concord.signal.text.Line;
import concord.testkit.Transcript;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the public classes, commands and options to those of the last release, and makes each
 * addition a deliberate one.
 */
class PromisesIT {
  private static final Path STORED = Cli.CHECKOUT.resolve("distribution/src/test/stored");
  private static final Path RELEASE = STORED.resolve("release-0.1.0");
  private static final Path ADDITIONS = STORED.resolve("unreleased-api.txt");
  private static final Path PRESENT_ADDITIONS = Cli.HOME.resolveSibling("unreleased-api.txt");

  /**
   * Results may gain components, so their constructors are not promised. These records are inputs.
   */
  private static final Pattern INPUTS =
      Pattern.compile(".*\\.(Lag|DriverSettings|SyncPoint|Moment\\$\\w+)");

  /** What only the platform implements, and so may gain abstract methods. */
  private static final Pattern PLATFORMS =
      Pattern.compile(
          "concord\\.api\\.(DeviceTime|Output|Scenario|export\\.(StudyData|DeviceData|Destination)).*");

  @Test
  void nothingThatWasPromisedIsGoneOrAsksMoreOfPlugins() throws Exception {
    SortedSet<String> present = new TreeSet<>(commands());
    for (Class<?> type : publicTypes()) {
      present.addAll(signatures(type));
    }
    Set<String> promised = Set.copyOf(Files.readAllLines(RELEASE.resolve("api.txt")));
    Set<String> promisedTypes = promised.stream().map(PromisesIT::owner).collect(toSet());
    List<String> added = present.stream().filter(line -> !promised.contains(line)).toList();

    Files.write(PRESENT_ADDITIONS, added);

    assertThat(promised.stream().filter(line -> !present.contains(line)))
        .as("broken promises")
        .isEmpty();
    assertThat(added)
        .as("new abstract methods, which existing plugins lack")
        .noneMatch(
            line ->
                line.contains(" abstract ")
                    && promisedTypes.contains(owner(line))
                    && !PLATFORMS.matcher(line).matches());
    assertThat(added)
        .as("additions; promise them by copying %s to %s", PRESENT_ADDITIONS, ADDITIONS)
        .containsExactlyElementsOf(Files.readAllLines(ADDITIONS));
  }

  @Test
  void theExamplePluginAsTheReleaseBuiltItStillWorks(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("skin.txt"), "T=36.5 OK\r\nT=21.0 OFF\r\n");

    assertThat(
            new Cli(folder)
                .ok("decode", "--driver", "thermometer", file, "--plugins", RELEASE)
                .rows())
        .containsExactly(",,temperature,36.5,Cel,good,", ",,temperature,21,Cel,invalid,sensor_off");
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(':'));
  }

  private static List<String> commands() {
    Cli concord = new Cli(Cli.HOME);
    return Cli.commands().stream()
        .flatMap(
            command ->
                Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+(, --[a-z-]+)*)")
                    .matcher(concord.ok(command, "--help").out())
                    .results()
                    .flatMap(option -> Stream.of(option.group(1).split(", ")))
                    .map(option -> "concord " + command + ": " + option))
        .toList();
  }

  private static List<Class<?>> publicTypes() throws Exception {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> member :
        List.of(
            Driver.class,
            Line.class,
            Pairs.class,
            Transcript.class,
            Concord.class,
            WebConsole.class)) {
      try (JarFile jar =
          new JarFile(
              new File(member.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
        for (String name :
            jar.stream()
                .map(ZipEntry::getName)
                .filter(
                    name -> name.matches("concord/[^-]*\\.class") && !name.contains("/internal/"))
                .toList()) {
          types.add(
              Class.forName(
                  name.replace(".class", "").replace('/', '.'), false, member.getClassLoader()));
        }
      }
    }
    return types.stream()
        .filter(
            type ->
                Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                    .allMatch(outer -> Modifier.isPublic(outer.getModifiers())))
        .toList();
  }

  private static List<String> signatures(Class<?> type) {
    Stream<String> kind =
        Stream.concat(
            Stream.of(
                type.isInterface()
                    ? "interface"
                    : Modifier.isFinal(type.getModifiers()) || type.isEnum()
                        ? "closed class"
                        : "open class"),
            Stream.of(type.getGenericInterfaces()).map(parent -> "is a " + parent.getTypeName()));
    Stream<String> fields =
        Stream.of(type.getDeclaredFields())
            .filter(field -> isVisible(field.getModifiers()))
            .map(field -> field.getGenericType().getTypeName() + " " + field.getName());
    Stream<String> methods =
        Stream.<Executable>concat(
                isResult(type) ? Stream.empty() : Stream.of(type.getDeclaredConstructors()),
                Stream.of(type.getDeclaredMethods()))
            .filter(
                method ->
                    isVisible(method.getModifiers())
                        && !method.isSynthetic()
                        && !Set.of("equals", "hashCode", "toString").contains(method.getName()))
            .map(
                method ->
                    method
                        .toGenericString()
                        .replace(
                            method instanceof Constructor
                                ? type.getName() + "("
                                : type.getName() + ".",
                            method instanceof Constructor ? "new(" : "")
                        .replaceAll("(public|final|synchronized) ", ""));
    return Stream.of(kind, fields, methods)
        .flatMap(Function.identity())
        .map(line -> type.getName() + ": " + line.replaceAll("java\\.(lang|util)\\.", ""))
        .toList();
  }

  private static boolean isResult(Class<?> type) {
    return type.isRecord()
        && type.getName().startsWith("concord.client.")
        && !INPUTS.matcher(type.getName()).matches();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
