package concord.cli.internal.recording;

import concord.cli.internal.command.TextTable;
import concord.client.common.Formats;
import concord.client.recording.RecordedDevice;
import concord.client.recording.RecordingInfo;
import concord.client.recording.RunInfo;
import java.util.function.ToLongFunction;

/** What each device of a finished recording gave, and what it lost. */
public final class RecordingTable {
  private RecordingTable() {}

  public static TextTable of(RecordingInfo recording) {
    TextTable table =
        new TextTable("llrrrrl")
            .row("device", "driver", "lines", "skipped", "values", "good", "notes");
    for (RecordedDevice device : recording.devices()) {
      table.row(
          device.name(),
          device.driver(),
          count(device, RunInfo::lines),
          count(device, RunInfo::skipped),
          count(device, RunInfo::values),
          count(device, RunInfo::goodValues),
          String.join("; ", device.notes()));
    }
    return table;
  }

  private static String count(RecordedDevice device, ToLongFunction<RunInfo> figure) {
    return device.run().map(run -> Formats.number(figure.applyAsLong(run))).orElse("-");
  }
}
