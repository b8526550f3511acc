package concord.capture.internal.inspecting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import concord.api.Recognition;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.UnreadableInputException;
import concord.capture.internal.decoding.DiskFile;
import concord.common.internal.io.ForeignFiles;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Asks the drivers which of them can read a file. It knows no format itself. */
public final class FileRecogniser {

  private final PluginRegistry plugins;

  private record Claim(FileReading reading, Recognition.Evidence evidence) {}

  public FileRecogniser(PluginRegistry plugins) {
    this.plugins = plugins;
  }

  /** The one way to read a file. Where there are several, the refusal names the choice. */
  public FileReading only(Path file, Optional<String> driver, Map<String, String> given)
      throws IOException {
    List<FileReading> readings = readings(file, driver, given, Map.of());
    if (readings.size() > 1) {
      throw choice(file, readings);
    }
    return readings.get(0);
  }

  /**
   * The ways to read a file that have the strongest evidence; at least one.
   *
   * @param offered further settings, which go only to the drivers that have them
   */
  public List<FileReading> readings(
      Path path, Optional<String> driver, Map<String, String> given, Map<String, String> offered)
      throws IOException {
    DiskFile file = new DiskFile(path);
    if (!file.canBeReadAgain()) {
      throw new RefusedException(
          path
              + " is a stream, which cannot be looked at before it is read. Save it as a file, or name its driver.");
    }
    List<String> complaints = new ArrayList<>();
    List<Claim> claims = new ArrayList<>();
    for (InstalledDriver asked :
        driver.map(id -> List.of(plugins.driver(id))).orElseGet(() -> taking(given))) {
      claims.addAll(ask(asked, file, with(given, offered, asked), complaints));
    }
    if (claims.isEmpty() && driver.isPresent()) {
      // The user may know better, and if not, decoding says why.
      return List.of(
          new FileReading(
              plugins.driver(driver.get()), with(given, offered, plugins.driver(driver.get()))));
    }
    byte[] start = file.start();
    Optional<String> foreign = ForeignFiles.describe(start);
    Recognition.Evidence strongest =
        claims.stream()
            .map(Claim::evidence)
            .min(Comparator.naturalOrder())
            .filter(evidence -> evidence == Recognition.Evidence.SIGNATURE || foreign.isEmpty())
            .orElseThrow(
                () ->
                    new RefusedException(
                        foreign
                            .map(kind -> path + " is not a file that Concord can read. " + kind)
                            .or(
                                () ->
                                    complaints.stream()
                                        .findFirst()
                                        .map(complaint -> path + ": " + complaint + "."))
                            .orElseGet(() -> unrecognised(path, new String(start, UTF_8)))));
    return mostFruitful(
        path,
        claims.stream()
            .filter(claim -> claim.evidence() == strongest)
            .map(Claim::reading)
            .toList());
  }

  /** Adds to a driver's refusal of a file that the file is of another kind, if it is. */
  public RefusedException explain(RefusedException refusal, Path path, Binding tried)
      throws IOException {
    DiskFile file = new DiskFile(path);
    if (!file.canBeReadAgain()) {
      return refusal;
    }
    List<Claim> claims = new ArrayList<>();
    for (InstalledDriver asked : plugins.drivers()) {
      claims.addAll(
          ask(
              asked,
              file,
              asked.equals(tried.driver()) ? tried.settings().asText() : Map.of(),
              new ArrayList<>()));
    }
    Optional<Claim> best = claims.stream().min(Comparator.comparing(Claim::evidence));
    boolean hasSignature =
        best.filter(claim -> claim.evidence() == Recognition.Evidence.SIGNATURE).isPresent();
    Optional<String> foreign =
        hasSignature ? Optional.empty() : ForeignFiles.describe(file.start());
    if (foreign.isPresent()) {
      return new RefusedException(path + " is not a file that Concord can read. " + foreign.get());
    }
    boolean isRightDriver =
        claims.stream()
            .anyMatch(
                claim ->
                    claim.reading().driver().equals(tried.driver())
                        && (!hasSignature || claim.evidence() == Recognition.Evidence.SIGNATURE));
    return best.isEmpty() || isRightDriver
        ? refusal
        : new RefusedException(
            "%s\nIt looks like a file for the driver %s. 'concord inspect %s' shows how to read it."
                .formatted(refusal.getMessage(), best.get().reading().driver().id(), file.name()),
            refusal.getCause());
  }

  /** Names the choice between several ways to read a file. */
  public static RefusedException choice(Path file, List<FileReading> readings) throws IOException {
    List<String> drivers =
        readings.stream().map(reading -> reading.driver().id()).distinct().toList();
    if (drivers.size() > 1) {
      return new RefusedException(
          "%s could be for the driver %s. Name the driver that you mean."
              .formatted(file, String.join(" or ", drivers)));
    }
    Map<String, String> agreed = new LinkedHashMap<>(readings.get(0).settings());
    readings.forEach(reading -> agreed.entrySet().retainAll(reading.settings().entrySet()));
    String choices =
        readings.stream()
            .map(
                reading ->
                    reading.settings().entrySet().stream()
                        .filter(setting -> !agreed.containsKey(setting.getKey()))
                        .map(setting -> "--set " + setting)
                        .collect(joining(" ")))
            .collect(joining(" or "));
    try {
      // Left without the setting, the driver shows the cell that is in doubt.
      FileSummary.of(
          file, new FileReading(readings.get(0).driver(), agreed).binding(), Notices.SILENT);
      return new RefusedException(
          "%s can be read in more than one way. Choose with %s.".formatted(file, choices));
    } catch (RefusedException doubt) {
      return new RefusedException(
          "%s Here that is %s.".formatted(doubt.getMessage(), choices), doubt);
    }
  }

  private List<InstalledDriver> taking(Map<String, String> given) {
    List<InstalledDriver> drivers =
        plugins.drivers().stream()
            .filter(driver -> given.keySet().stream().allMatch(key -> has(driver, key)))
            .toList();
    if (drivers.isEmpty()) {
      throw new RefusedException(
          "No driver has all of the settings %s. 'concord plugins ID' lists a driver's."
              .formatted(String.join(", ", given.keySet())));
    }
    return drivers;
  }

  private static Map<String, String> with(
      Map<String, String> given, Map<String, String> offered, InstalledDriver driver) {
    Map<String, String> all = new LinkedHashMap<>(offered);
    all.keySet().removeIf(key -> !has(driver, key));
    all.putAll(given);
    return all;
  }

  private static boolean has(InstalledDriver driver, String key) {
    return driver.declaration().settings().stream()
        .anyMatch(
            setting ->
                setting.type() == Setting.Type.MAPPING
                    ? key.startsWith(setting.key() + ".")
                    : key.equals(setting.key()));
  }

  /** A faulty plugin must not keep the others from being asked. */
  private static List<Claim> ask(
      InstalledDriver driver, DiskFile file, Map<String, String> given, List<String> complaints)
      throws IOException {
    try {
      return driver.driver().recognise(file, given).stream()
          .map(found -> new Claim(new FileReading(driver, found.settings()), found.evidence()))
          .toList();
    } catch (UnreadableInputException unreadable) {
      complaints.add(0, String.valueOf(unreadable.getMessage()));
    } catch (SettingException wrong) {
      complaints.add(String.valueOf(wrong.getMessage()));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
      // Decoding with that driver would report it.
    }
    return List.of();
  }

  /** Of drivers that read the same columns, those that find good values in them. */
  private static List<FileReading> mostFruitful(Path file, List<FileReading> readings)
      throws IOException {
    if (readings.stream().map(FileReading::driver).distinct().count() == 1) {
      return readings;
    }
    List<FileReading> fruitful = new ArrayList<>();
    for (FileReading reading : readings) {
      if (FileSummary.asFarAsReadable(file, reading.binding(), Notices.SILENT).isMostlyGood()) {
        fruitful.add(reading);
      }
    }
    return fruitful.isEmpty() ? readings : fruitful;
  }

  private static String unrecognised(Path file, String start) {
    String advice = "If you know its driver, name it with --driver; 'concord plugins' lists them.";
    if (start.isBlank()) {
      return file + " is empty.";
    } else if (start.chars().limit(4096).filter(letter -> letter < '\t').count() > 8) {
      return file
          + " is a binary file that no driver recognises. If a header file belongs with it, give that. "
          + advice;
    }
    String line = start.strip().lines().findFirst().orElseThrow();
    return "No driver recognises %s, and it holds no table of numbers. It begins: %s\n%s"
        .formatted(file, line.substring(0, Math.min(line.length(), 100)), advice);
  }
}
