package concord.study.internal.event;

import com.fasterxml.jackson.annotation.JsonIgnore;
import concord.api.Role;
import concord.common.internal.io.PortableNames;
import concord.study.internal.clock.FileTimeline;
import concord.study.internal.config.Binding;
import concord.study.internal.config.Device;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a recording as it begins.
 *
 * @param start the zero of arrival times; for an import, the zero of elapsed times
 * @param date of an import's first row, for files that have only times of day
 * @param dated false if nobody said when an import was recorded, so that only its intervals are
 *     true
 */
public record Manifest(
    String id,
    String subject,
    Origin origin,
    Instant start,
    @Nullable LocalDate date,
    boolean dated,
    List<Source> sources,
    @Nullable ProtocolUsed protocol) {
  /** In place of a subject's code, for work in a gas chamber. */
  public static final String BENCH = "bench";

  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern FILE_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]*");

  /**
   * The protocol that led it; {@code sets} is the id of the quantity whose levels its phases set.
   */
  public record ProtocolUsed(String name, @Nullable String sets, String sha256) {}

  /** How the bytes came. */
  public enum Origin {
    LIVE,
    IMPORT,
    SIMULATION
  }

  /**
   * One stream of bytes, and the devices that decode it.
   *
   * @param address the port, or the imported file's name without its folder
   * @param line the serial settings, where there were any
   * @param sha256 of an imported file
   */
  public record Source(
      String address, @Nullable String line, @Nullable String sha256, List<Setup> devices) {

    /** In place of a file's name, for results that somebody typed. */
    public static final String TYPED = "typed results";

    /** The same for those of a health record, before the server's host. */
    public static final String PULLED = "pulled from ";

    /** Whether Concord made the file itself, so that no original lies elsewhere. */
    @JsonIgnore
    public boolean isMadeHere() {
      return address.equals(TYPED) || address.startsWith(PULLED);
    }

    /** The raw journal's name in the recording's folder. */
    public String journalName() {
      return devices.get(0).name() + ".journal";
    }
  }

  /** A device as study.toml had it; {@code files} has the SHA-256 of each that a setting names. */
  public record Setup(
      String name,
      String driver,
      @Nullable Role role,
      ZoneId zone,
      @Nullable String site,
      Map<String, String> settings,
      Map<String, String> files) {

    public Setup {
      checkFileName(name);
    }

    public static Setup of(Device device) {
      PortableNames.check(device.name(), "a device");
      return new Setup(
          device.name(),
          device.driverId(),
          device.role().orElse(null),
          device.zone(),
          device.site().orElse(null),
          device.settings(),
          device.binding().map(Binding::fileHashes).orElse(Map.of()));
    }
  }

  public Manifest {
    checkFileName(id);
  }

  /** Sorts by time, and its 48 random bits keep sites from clashing. */
  public static String newId(Instant now) {
    byte[] random = new byte[6];
    new SecureRandom().nextBytes(random);
    return ID_TIME.format(now) + "-" + HexFormat.of().formatHex(random);
  }

  public boolean isBench() {
    return subject.equals(BENCH);
  }

  public List<String> deviceNames() {
    return sources.stream().flatMap(source -> source.devices().stream()).map(Setup::name).toList();
  }

  public Source sourceOf(String device) {
    return sources.stream()
        .filter(source -> source.devices().stream().anyMatch(setup -> setup.name().equals(device)))
        .findFirst()
        .orElseThrow();
  }

  public Setup setup(String device) {
    return sourceOf(device).devices().stream()
        .filter(setup -> setup.name().equals(device))
        .findFirst()
        .orElseThrow();
  }

  /** How one device's file is placed in time, if this is an import. */
  public FileTimeline fileTimeline(String device) {
    ZoneId zone = setup(device).zone();
    return new FileTimeline(zone, start, date == null ? LocalDate.ofInstant(start, zone) : date);
  }

  /** A ledger may come from anyone, and must not lead outside its study. */
  static void checkFileName(String name) {
    if (!FILE_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("'" + name + "' cannot name a file of a study");
    }
  }
}
