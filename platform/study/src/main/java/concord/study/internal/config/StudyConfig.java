package concord.study.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import concord.api.export.StudyData;
import concord.common.internal.io.UserPaths;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.toml.TomlSection;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tomlj.Toml;

/**
 * study.toml. Reading it needs no plugin, so a study can be analysed on a machine that has none.
 */
public final class StudyConfig {
  public static final String FILE_NAME = "study.toml";

  private static final int FORMAT = 1;
  private static final Pattern CODE = Pattern.compile("([a-z]+:[^\\s|]+)\\|([^\\s|]+)");

  private static final Pattern DEVICE_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,39}");

  private final Map<String, List<StudyData.Code>> codes = new HashMap<>();
  private final Map<String, String> labels;
  private final String text;
  private final Optional<Approval> approval;
  private final String title;
  private final ZoneId zone;
  private final Optional<Path> backup;
  private final Map<String, DeviceSection> devices = new LinkedHashMap<>();

  private StudyConfig(Path folder, TomlSection root) {
    root.requireFormat(FORMAT);
    root.allowOnly(
        List.of("format", "title", "timezone", "backup", "irb", "devices", "codes", "labels"));
    labels = root.section("labels").map(table -> table.flatten(List.of())).orElse(Map.of());
    root.section("codes").ifPresent(this::readCodes);
    text = root.source();
    approval = root.section("irb").map(Approval::read);
    backup =
        root.text("backup").map(path -> UserPaths.of(path, folder).toAbsolutePath().normalize());
    title = root.text("title").orElse("Untitled study");
    zone = zone(root).orElseGet(ZoneId::systemDefault);
    root.section("devices").ifPresent(all -> all.keys().forEach(name -> add(name, all, folder)));
  }

  public static StudyConfig read(Path folder) throws IOException {
    return new StudyConfig(folder, TomlSection.read(folder.resolve(FILE_NAME).normalize()));
  }

  /** As if this were the folder's study.toml. */
  public static StudyConfig parse(Path folder, String text) {
    return new StudyConfig(folder, TomlSection.parse(FILE_NAME, text));
  }

  /** Each device's keys as they are written, by its name. */
  public Map<String, Map<String, String>> deviceKeys() {
    Map<String, Map<String, String>> keys = new LinkedHashMap<>();
    devices.forEach((name, section) -> keys.put(name, section.keys()));
    return keys;
  }

  /** The commented file with which a new study begins. */
  public static String template(String title, ZoneId zone) throws IOException {
    try (InputStream template =
        requireNonNull(StudyConfig.class.getResourceAsStream("study.template.toml"))) {
      return new String(template.readAllBytes(), UTF_8)
          .formatted(Toml.tomlEscape(title), zone.getId());
    }
  }

  private void add(String name, TomlSection all, Path folder) {
    if (!DEVICE_NAME.matcher(name).matches()) {
      throw all.refusal(
          name,
          "'" + name + "' is not a valid device name. Use up to 40 letters, digits, '_' and '-'.");
    }
    // Devices name files, and some file systems ignore letter case.
    if (devices.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
      throw all.refusal(
          name, "two devices' names differ only in letter case. Rename '" + name + "'.");
    }
    devices.put(name, new DeviceSection(name, all.section(name).orElseThrow(), folder, zone));
  }

  private void readCodes(TomlSection table) {
    table
        .flatten(List.of())
        .forEach(
            (channel, list) ->
                codes.put(
                    channel,
                    Stream.of(list.split(",", -1))
                        .map(
                            code -> {
                              Matcher parts = CODE.matcher(code.strip());
                              if (!parts.matches()) {
                                throw table.refusal(
                                    channel,
                                    "a code is its system, a bar and the code itself, as in \"http://loinc.org|19987-7\".");
                              }
                              return new StudyData.Code(parts.group(1), parts.group(2));
                            })
                        .toList()));
  }

  /** Those that replace an exporter's own, by {@code channel} or {@code device.channel}. */
  public Map<String, List<StudyData.Code>> codes() {
    return codes;
  }

  static Optional<ZoneId> zone(TomlSection section) {
    try {
      return section
          .text("timezone")
          .map(
              name ->
                  ZoneId.of(
                      ZoneId.getAvailableZoneIds().stream()
                          .filter(name::equalsIgnoreCase)
                          .findFirst()
                          .orElse(name)));
    } catch (DateTimeException unknown) {
      throw section.refusal(
          "timezone",
          "'%s' is not a time zone. Write one such as \"America/New_York\", \"UTC\" or \"-05:00\"."
              .formatted(section.text("timezone").orElseThrow()));
    }
  }

  /** What reports call a device or a channel, by {@code device} or {@code device.channel}. */
  public Map<String, String> labels() {
    return labels;
  }

  /** The whole file. */
  public String text() {
    return text;
  }

  /** As the file states it. The one in force is the ledger's. */
  public Optional<Approval> approval() {
    return approval;
  }

  /** Where finished recordings are copied to. */
  public Optional<Path> backup() {
    return backup;
  }

  public String title() {
    return title;
  }

  /** Of device clocks and files that name none, and of the times shown to users. */
  public ZoneId zone() {
    return zone;
  }

  /** Every device, checked against its driver. A misspelt {@code port} must not go unnoticed. */
  public List<Device> devices(PluginRegistry plugins) {
    return devices.values().stream().map(section -> section.resolve(plugins)).toList();
  }

  /** One device, checked against its driver. */
  public Device device(String name, PluginRegistry plugins) {
    DeviceSection section = devices.get(name);
    if (section == null) {
      throw new RefusedException(
          "study.toml has no [devices.%s]. %s"
              .formatted(name, Spelling.advice(name, devices.keySet())));
    }
    return section.resolve(plugins);
  }
}
