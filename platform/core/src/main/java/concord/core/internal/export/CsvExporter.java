package concord.core.internal.export;

import static java.util.stream.Collectors.joining;

import concord.api.Quality;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import concord.api.export.Exporter;
import concord.api.export.StudyData;
import concord.core.internal.journal.ClockKind;
import concord.core.internal.support.Csv;
import concord.core.internal.support.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The one format that needs no plugin. */
final class CsvExporter implements Exporter {
  private static final List<String> HEADER =
      List.of(
          "subject",
          "recording",
          "device",
          "channel",
          "time",
          "device_time",
          "value",
          "unit",
          "quality",
          "flags");

  @Override
  public String id() {
    return "csv";
  }

  @Override
  public String title() {
    return "samples.csv, with one row a value, and runs.csv, which says how they were derived";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("samples.csv"))) {
      Csv csv = new Csv(out, HEADER);
      for (DeviceData device : study.devices()) {
        device.forEachSample(aligned -> csv.row(row(device, aligned)));
      }
      csv.flush();
    }
    try (Writer out = Files.newBufferedWriter(folder.resolve("runs.csv"))) {
      Csv csv =
          new Csv(
              out,
              List.of(
                  "subject", "recording", "device", "run", "driver", "plugin_version", "settings"));
      for (DeviceData device : study.devices()) {
        csv.row(
            device.subject(),
            device.recording(),
            device.name(),
            String.valueOf(device.run()),
            device.driver(),
            device.pluginVersion(),
            device.settings().entrySet().stream().map(Object::toString).collect(joining("; ")));
      }
      csv.flush();
    }
  }

  private static List<String> row(DeviceData device, AlignedSample aligned) {
    Sample sample =
        device.simulated() ? aligned.sample().flagged("simulated", Quality.GOOD) : aligned.sample();
    return List.of(
        device.subject(),
        device.recording(),
        device.name(),
        sample.channel().name(),
        Csv.time(aligned.time()),
        ClockKind.iso(sample.time()),
        Words.plain(sample.value()),
        sample.channel().quantity().unit(),
        sample.quality().id(),
        String.join(" ", sample.flags()));
  }
}
