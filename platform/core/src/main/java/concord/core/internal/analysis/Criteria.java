package concord.core.internal.analysis;

import concord.core.internal.config.TomlLibrary;
import concord.core.internal.config.TomlSection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A set of acceptance criteria, from a TOML file that docs/statistics.md describes.
 *
 * @param quantities the ids of those that it is meant for; empty for any
 */
public record Criteria(
    String name, String title, String source, List<String> quantities, List<Criterion> lines) {
  public static final List<String> BUILT_IN =
      List.of("fda-2013", "fda-2025-draft", "tcco2-clinical", "tcco2-drift");

  /**
   * By path, or by name from the folder {@code criteria} of a study, or else from those built in.
   */
  public static Criteria named(String name, Path study) throws IOException {
    TomlSection root =
        TomlLibrary.find(name, study.resolve("criteria"), Criteria.class, BUILT_IN, "criteria");
    root.requireFormat(1);
    root.allowOnly(List.of("format", "title", "source", "quantities", "lines"));
    TomlSection lines = root.requiredSection("lines");
    return new Criteria(
        TomlLibrary.shortName(name),
        root.required("title"),
        root.required("source"),
        root.texts("quantities"),
        lines.keys().stream().map(key -> Criterion.read(lines.requiredSection(key))).toList());
  }

  /** {@code measure} gives each line's figure, or says why there is none. */
  public Assessment assess(BiFunction<Criteria, Criterion, Criterion.Measured> measure) {
    return new Assessment(
        name,
        title,
        source,
        lines.stream().map(line -> line.judge(measure.apply(this, line))).toList());
  }
}
