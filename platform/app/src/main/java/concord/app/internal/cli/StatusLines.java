package concord.app.internal.cli;

import static java.util.stream.Collectors.joining;

import concord.api.Quality;
import concord.api.Sample;
import concord.capture.internal.live.RecordingController;
import concord.capture.internal.protocol.ProtocolRun;
import concord.capture.internal.recording.Capture;
import concord.capture.internal.recording.DeviceSnapshot;
import concord.common.internal.text.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A line for each device of a running recording. */
final class StatusLines {
  private static final int VALUES_SHOWN = 3;

  private StatusLines() {}

  /** With the protocol's standing, and the keys if anyone is there to press them. */
  static List<String> of(RecordingController lead, Optional<String> prompt) {
    Capture live = lead.capture();
    TextTable table = new TextTable("lllrll");
    List<DeviceSnapshot> devices = live.status();
    for (DeviceSnapshot status : devices) {
      table.row(
          Format.clock(live.elapsed()),
          status.device() + (status.simulated() ? " (simulated)" : ""),
          status.state().name().toLowerCase(Locale.ROOT).replace('_', ' '),
          Format.count(status.accepted(), "line"),
          values(status.latest()),
          status.rejected() == 0 ? "" : Format.number(status.rejected()) + " skipped");
    }
    List<String> lines = new ArrayList<>(table.lines());
    devices.stream()
        .filter(status -> status.lostBytes() > 0)
        .map(
            status ->
                "LOST: %s from %s could not be saved. Check the disk."
                    .formatted(Format.count(status.lostBytes(), "byte"), status.device()))
        .forEach(lines::add);
    Optional<ProtocolRun.PhaseStatus> phaseStatus = lead.phaseStatus();
    phaseStatus.ifPresent(
        now -> {
          lines.add(
              "Phase %d of %d, %s: %s"
                  .formatted(
                      now.number(),
                      now.of(),
                      now.stage().name(),
                      now.left()
                          .map(
                              left ->
                                  Format.clock(left.plusMillis(999))
                                      + (now.stage().duration().isPresent()
                                          ? " left"
                                          : " at least"))
                          .orElse(now.stage().ending())));
          lines.add("  " + now.stage().instruction());
          now.notices().forEach(notice -> lines.add("  LIMIT: " + notice));
        });
    prompt.ifPresent(lines::add);
    return lines;
  }

  /** The first few samples, with the flags of any that is not good. */
  static String values(List<Sample> samples) {
    List<Sample> shown = samples.stream().limit(VALUES_SHOWN).toList();
    List<String> flags =
        shown.stream()
            .filter(sample -> sample.quality() != Quality.GOOD)
            .flatMap(sample -> sample.flags().stream())
            .distinct()
            .toList();
    return shown.stream().map(StatusLines::value).collect(joining("  "))
        + (flags.isEmpty() ? "" : "  [" + String.join(", ", flags).replace('_', ' ') + "]");
  }

  /** A number that is no measurement is not shown as one. */
  private static String value(Sample sample) {
    String number =
        sample.quality().compareTo(Quality.INVALID) >= 0
            ? "--"
            : Format.digits(sample.value(), 3) + (sample.quality() == Quality.GOOD ? "" : "?");
    return (sample.channel().name()
            + " "
            + number
            + " "
            + Format.unit(sample.channel().quantity().unit()))
        .strip();
  }
}
