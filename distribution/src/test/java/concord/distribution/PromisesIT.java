package concord.distribution;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import concord.agreement.Pairs;
import concord.api.Driver;
import concord.signal.text.Line;
import concord.testkit.Transcript;
import java.io.File;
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

/**
 * Holds the public classes, commands and options against the list of those that have been promised.
 */
class PromisesIT {
  private static final Path PROMISED =
      Cli.CHECKOUT.resolve("distribution/src/test/stored/promised.txt");
  private static final Path PRESENT = Cli.HOME.resolveSibling("promised.txt");

  /** What only the platform implements, and so may gain abstract methods. */
  private static final Pattern PLATFORMS =
      Pattern.compile(
          "concord\\.api\\.(Output|Scenario|export\\.(StudyData|DeviceData|Destination)).*");

  @Test
  void nothingThatWasPromisedIsGoneOrAsksMoreOfPlugins() throws Exception {
    SortedSet<String> present = new TreeSet<>(commands());
    for (Class<?> type : publicTypes()) {
      present.addAll(signatures(type));
    }
    Files.write(PRESENT, present);
    Set<String> promised = Set.copyOf(Files.readAllLines(PROMISED));
    Set<String> promisedTypes = promised.stream().map(PromisesIT::owner).collect(toSet());
    List<String> added = present.stream().filter(line -> !promised.contains(line)).toList();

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
        .as("additions; promise them by copying %s to %s", PRESENT, PROMISED)
        .isEmpty();
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(':'));
  }

  private static List<String> commands() {
    Cli concord = new Cli(Cli.HOME);
    return Pattern.compile("(?m)^  ([a-z][a-z-]+)  ")
        .matcher(concord.ok("--help").out())
        .results()
        .map(command -> command.group(1))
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
    for (Class<?> member : List.of(Driver.class, Line.class, Pairs.class, Transcript.class)) {
      try (JarFile jar =
          new JarFile(
              new File(member.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
        for (String name :
            jar.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.matches("concord/[^-]*\\.class"))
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
                Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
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

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
