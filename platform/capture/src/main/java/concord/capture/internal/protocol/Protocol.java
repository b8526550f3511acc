package concord.capture.internal.protocol;

import concord.api.Setting;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.toml.TomlLibrary;
import concord.common.internal.toml.TomlSection;
import concord.study.internal.config.Device;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * An experiment, from a TOML file that docs/protocols.md describes.
 *
 * @param sets the id of the quantity whose level the phases set
 * @param bench whether it is for a gas chamber and not for a person
 * @param drawGap the least time from one blood draw to the next
 * @param text the file as it was read, which a recording keeps
 */
public record Protocol(
    String name,
    String title,
    Optional<String> sets,
    boolean bench,
    Duration drawGap,
    List<Stage> stages,
    List<Limit> limits,
    String text) {
  public static final List<String> BUILT_IN =
      List.of(
          "occlusion",
          "hypoxia",
          "hyperventilation",
          "breath-hold",
          "desaturation",
          "o2-sweep",
          "co2-sweep");

  private static final int MAX_STAGES = 500;

  /**
   * By path, or by name from the folder {@code protocols} of a study, or else from those built in.
   */
  public static Protocol named(String name, Path study) throws IOException {
    TomlSection root = TomlLibrary.find(name, folder(study), Protocol.class, BUILT_IN, "protocol");
    root.requireFormat(1);
    root.allowOnly(List.of("format", "title", "sets", "bench", "draw_gap", "phase", "limit"));
    Optional<String> sets = root.text("sets");
    if (sets.filter(id -> !id.matches("[a-z][a-z0-9_]{0,39}")).isPresent()) {
      throw root.refusal("sets", "'sets' names a quantity in lower case, such as ptco2.");
    }
    List<Stage> stages =
        root.sections("phase").stream()
            .flatMap(phase -> Stage.read(phase, sets.isPresent()).stream())
            .toList();
    if (stages.isEmpty() || stages.size() > MAX_STAGES) {
      throw root.refusal(
          "phase",
          "a protocol needs from 1 to " + MAX_STAGES + " phases, each under a line [[phase]].");
    }
    return new Protocol(
        TomlLibrary.shortName(name),
        root.text("title").orElse(TomlLibrary.shortName(name)),
        sets,
        root.find(Setting.flag("bench", "")).orElse(false),
        root.duration("draw_gap").orElse(Duration.ZERO),
        stages,
        root.sections("limit").stream().map(Limit::read).toList(),
        root.source());
  }

  public static List<String> names(Path study) throws IOException {
    return TomlLibrary.names(folder(study), BUILT_IN);
  }

  /**
   * Refuses a protocol that would wait for a channel which no device has, and warns of a limit that
   * nothing watches.
   */
  public void check(List<Device> devices, Notices notices) {
    Predicate<String> exists =
        channel -> devices.stream().anyMatch(device -> device.mayGive(channel));
    for (Stage stage : stages) {
      stage
          .stability()
          .filter(stability -> stability.channels().stream().noneMatch(exists))
          .ifPresent(
              stability -> {
                throw new RefusedException(
                    "The phase '%s' of %s waits for %s to be stable, but no device of this recording gives that."
                        .formatted(stage.name(), name, String.join(" or ", stability.channels())));
              });
    }
    limits.stream()
        .map(Limit::channel)
        .filter(exists.negate())
        .distinct()
        .forEach(
            channel ->
                notices.warn(
                    "No device gives "
                        + channel
                        + ", so the protocol's limit on it is not watched."));
  }

  private static Path folder(Path study) {
    return study.resolve("protocols");
  }
}
