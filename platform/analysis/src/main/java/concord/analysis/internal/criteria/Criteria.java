package concord.analysis.internal.criteria;

import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.toml.TomlLibrary;
import concord.common.internal.toml.TomlSection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A set of acceptance criteria, from a TOML file that docs/criteria.md describes.
 *
 * @param quantities the ids of those that it is meant for; empty for any
 */
public record Criteria(
    String name, String title, String source, List<String> quantities, List<Criterion> lines) {
  public static final List<String> BUILT_IN =
      List.of("fda-2013", "fda-2025-draft", "tcco2-clinical", "tcco2-drift");

  private static final Pattern NARROWED = Pattern.compile("(.{2,}):([a-z]+)");

  /**
   * By path, or by name from the folder {@code criteria} of a study, or else from those built in.
   * After a colon, a kind of sensor leaves out the lines for other kinds.
   */
  public static Criteria named(String given, Path study) throws IOException {
    return read(given, find(given, study));
  }

  /** Each set's name. A built-in one comes again for each kind of sensor that it has lines for. */
  public static List<String> names(Path study) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : TomlLibrary.names(study.resolve("criteria"), BUILT_IN)) {
      names.add(name);
      builtIn(name)
          .ifPresent(
              root ->
                  kindsIn(root.requiredSection("lines"))
                      .forEach(kind -> names.add(name + ":" + kind)));
    }
    return names;
  }

  private static List<String> kindsIn(TomlSection lines) {
    return lines.keys().stream()
        .flatMap(id -> lines.requiredSection(id).text("only_for").stream())
        .distinct()
        .toList();
  }

  /** The file behind a name that {@link #named} takes. */
  public static TomlSection find(String given, Path study) throws IOException {
    return TomlLibrary.find(
        withoutKind(given), study.resolve("criteria"), Criteria.class, BUILT_IN, "criteria");
  }

  /** The set that Concord ships under a name, whatever a study has. */
  public static Optional<TomlSection> builtIn(String given) throws IOException {
    return BUILT_IN.contains(withoutKind(given))
        ? Optional.of(TomlLibrary.shipped(withoutKind(given), Criteria.class))
        : Optional.empty();
  }

  /** From the file that was found for a name. */
  public static Criteria read(String given, TomlSection root) {
    Matcher narrowed = NARROWED.matcher(given);
    String name = withoutKind(given);
    Optional<String> kind = narrowed.matches() ? Optional.of(narrowed.group(2)) : Optional.empty();
    root.requireFormat(1);
    root.allowOnly(List.of("format", "title", "source", "quantities", "lines"));
    TomlSection lines = root.requiredSection("lines");
    List<String> kinds = kindsIn(lines);
    kind.filter(wanted -> !kinds.contains(wanted))
        .ifPresent(
            wanted -> {
              throw new RefusedException(
                  name + " has no lines for '" + wanted + "'. " + Spelling.advice(wanted, kinds));
            });
    return new Criteria(
        TomlLibrary.shortName(name),
        root.required("title"),
        root.required("source"),
        root.texts("quantities"),
        lines.keys().stream()
            .filter(
                id ->
                    kind.isEmpty()
                        || lines
                            .requiredSection(id)
                            .text("only_for")
                            .map(kind.get()::equals)
                            .orElse(true))
            .map(id -> Criterion.read(id, lines.requiredSection(id)))
            .toList());
  }

  /** {@code measure} gives each line's figure, or says why there is none. */
  public Assessment assess(BiFunction<Criteria, Criterion, Measured> measure) {
    return new Assessment(
        name,
        title,
        source,
        lines.stream().map(line -> line.judge(measure.apply(this, line))).toList());
  }

  private static String withoutKind(String given) {
    Matcher narrowed = NARROWED.matcher(given);
    return narrowed.matches() ? narrowed.group(1) : given;
  }
}
