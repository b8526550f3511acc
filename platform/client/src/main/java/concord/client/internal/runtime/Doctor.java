package concord.client.internal.runtime;

import concord.capture.internal.port.PortClaim;
import concord.capture.internal.port.SerialPorts;
import concord.client.device.Diagnosis;
import concord.client.internal.host.PluginHost;
import concord.common.internal.io.PortableNames;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.config.Device;
import concord.study.internal.config.PortAddress;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.ledger.LedgerFile;
import concord.study.internal.plugin.InstalledDriver;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks what a recording needs of the machine. It opens no port, since that restarts some boards,
 * and it reads no ledger.
 */
public final class Doctor {
  private static final long MEBIBYTE = 1 << 20;
  private static final long LOW_MEMORY = 400 * MEBIBYTE;

  /** A day of a fast sensor takes some hundreds of mebibytes. */
  private static final long LOW_DISK = 1024 * MEBIBYTE;

  private static final long FULL_DISK = 50 * MEBIBYTE;

  /** A clock that shows an earlier time has been reset, as by a flat battery. */
  private static final Instant FIRST_RELEASE = Instant.parse("2026-01-01T00:00:00Z");

  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(2);

  private final Installation installation;
  private final Path folder;
  private final List<Diagnosis.Finding> findings = new ArrayList<>();

  private interface Check {
    void run() throws IOException;
  }

  public Doctor(Installation installation, Path folder) {
    this.installation = installation;
    this.folder = folder.toAbsolutePath().normalize();
  }

  public Diagnosis examine() {
    check("java", this::checkJava);
    check("plugins", this::checkPlugins);
    check("ports", this::checkPorts);
    check("study", this::checkStudy);
    check("rights", this::checkRights);
    check("disk", this::checkDisk);
    check("clock", this::checkClock);
    return new Diagnosis(findings);
  }

  /** One check that fails must not hide the others. */
  private void check(String topic, Check check) {
    try {
      check.run();
    } catch (IOException fault) {
      add(topic, Diagnosis.Level.PROBLEM, Format.fault(fault) + ".");
    } catch (RefusedException refusal) {
      add(topic, Diagnosis.Level.PROBLEM, String.valueOf(refusal.getMessage()));
    }
  }

  private void checkJava() {
    ok(
        "java",
        "Concord %s on Java %s (%s), %s %s, %s."
            .formatted(
                Installation.VERSION,
                Runtime.version(),
                System.getProperty("java.vendor"),
                System.getProperty("os.name"),
                System.getProperty("os.version"),
                System.getProperty("os.arch")));
    long memory = Runtime.getRuntime().maxMemory();
    add(
        "java",
        memory < LOW_MEMORY ? Diagnosis.Level.WARNING : Diagnosis.Level.OK,
        "It may use %s MiB of memory.%s"
            .formatted(
                Format.number(memory / MEBIBYTE),
                memory < LOW_MEMORY ? " Allow more with CONCORD_JAVA_OPTS=-Xmx2g." : ""));
  }

  private void checkPlugins() {
    PluginHost plugins = installation.plugins();
    List<String> drivers = plugins.drivers().stream().map(InstalledDriver::id).toList();
    if (drivers.isEmpty()) {
      add(
          "plugins",
          Diagnosis.Level.PROBLEM,
          "No driver is loaded. Unpack Concord again, with its folder 'plugins'.");
    } else {
      ok("plugins", "The drivers are " + String.join(", ", drivers) + ".");
    }
    plugins
        .reports()
        .forEach(
            report ->
                report
                    .problems()
                    .forEach(
                        problem ->
                            add(
                                "plugins",
                                Diagnosis.Level.PROBLEM,
                                report.name() + ": " + problem)));
  }

  private void checkPorts() throws IOException {
    List<SerialPorts.Listed> ports = SerialPorts.list();
    ok("ports", "The serial library works, and lists " + Format.count(ports.size(), "port") + ".");
    ports.forEach(
        port ->
            checkPort(
                port.name() + " (" + port.description() + ")",
                port.name(),
                ports,
                Diagnosis.Level.WARNING));
  }

  private void checkPort(
      String what, String name, List<SerialPorts.Listed> listed, Diagnosis.Level ifUnusable) {
    try {
      SerialPorts.checkUsable(name, listed);
      ok("ports", what + " may be used.");
    } catch (IOException unusable) {
      add("ports", ifUnusable, what + ": " + unusable.getMessage() + ".");
    }
  }

  private void checkStudy() throws IOException {
    if (!Files.exists(folder.resolve(StudyConfig.FILE_NAME))) {
      ok("study", "This folder holds no study, so no devices were checked.");
      return;
    }
    List<Device> devices = StudyConfig.read(folder).devices(installation.plugins());
    ok("study", "study.toml is valid, with " + Format.count(devices.size(), "device") + ".");
    for (Device device : devices) {
      check("study", () -> PortableNames.check(device.name(), "a device"));
      if (device.port().orElse(null) instanceof PortAddress.Serial serial) {
        check(
            "ports",
            () ->
                checkPort(
                    "The port of %s (%s, %s)"
                        .formatted(device.name(), device.driverId(), device.line()),
                    serial.name(),
                    SerialPorts.list(),
                    Diagnosis.Level.PROBLEM));
        PortClaim.holderOf(serial)
            .ifPresent(
                holder ->
                    add(
                        "ports",
                        Diagnosis.Level.WARNING,
                        "The port of " + device.name() + " is in use by a recording."));
      }
    }
  }

  private void checkRights() throws IOException {
    Path trial = folder.resolve(".doctor-" + ProcessHandle.current().pid());
    try (ProcessLock lock =
        ProcessLock.tryFor(trial)
            .orElseThrow(() -> new IOException("its files cannot be locked"))) {
      ok("rights", "Files in the folder can be written and locked.");
    } catch (IOException denied) {
      add(
          "rights",
          Diagnosis.Level.PROBLEM,
          "The folder cannot hold a study: "
              + Format.fault(denied)
              + ". Use one of your own on a local disk.");
    } finally {
      if (Files.exists(trial)) {
        Files.delete(trial);
      }
    }
  }

  private void checkDisk() throws IOException {
    FileStore disk = Files.getFileStore(folder);
    long free = disk.getUsableSpace();
    Diagnosis.Level level =
        free < FULL_DISK
            ? Diagnosis.Level.PROBLEM
            : free < LOW_DISK ? Diagnosis.Level.WARNING : Diagnosis.Level.OK;
    add(
        "disk",
        level,
        "%s MiB are free, on %s.%s"
            .formatted(
                Format.number(free / MEBIBYTE),
                disk.type(),
                level == Diagnosis.Level.OK ? "" : " Free some space before you record."));
  }

  private void checkClock() throws IOException {
    Instant now = installation.clock().instant();
    ZoneId zone = ZoneId.systemDefault();
    String shown = "The clock shows " + Format.moment(now, zone) + " (" + zone + ")";
    Path ledger = folder.resolve(LedgerFile.FILE_NAME);
    Instant lastWritten =
        Files.exists(ledger) ? Files.getLastModifiedTime(ledger).toInstant() : FIRST_RELEASE;
    if (now.isBefore(FIRST_RELEASE) || now.plus(CLOCK_TOLERANCE).isBefore(lastWritten)) {
      add(
          "clock",
          Diagnosis.Level.PROBLEM,
          shown
              + ", which is before "
              + (now.isBefore(FIRST_RELEASE) ? "Concord was built" : "the study was last changed")
              + ". Set it.");
    } else {
      ok("clock", shown + ". No time server was asked, so compare it with a watch.");
    }
  }

  private void ok(String topic, String text) {
    add(topic, Diagnosis.Level.OK, text);
  }

  /** A folder may be named after a person. */
  private void add(String topic, Diagnosis.Level level, String text) {
    findings.add(
        new Diagnosis.Finding(
            topic,
            level,
            hide(hide(text, folder.toString(), "STUDY"), System.getProperty("user.home"), "HOME")
                .replace('\n', ' ')));
  }

  private static String hide(String text, String path, String name) {
    return path.length() > 1 ? text.replace(path, name) : text;
  }
}
