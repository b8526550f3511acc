package concord.exchange.internal.export;

import static java.util.stream.Collectors.joining;

import concord.api.Quality;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import concord.api.export.Exporter;
import concord.api.export.StudyData;
import concord.common.internal.table.Csv;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.journal.ClockKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Exports CSV, the only format that needs no plugin. */
final class CsvExporter implements Exporter {
  @Override
  public String id() {
    return "csv";
  }

  @Override
  public String title() {
    return "samples.csv, with one row a value; subjects.csv; and runs.csv, which says how the values were derived";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    boolean means = hasMeans(study);
    Csv.write(
        folder.resolve("samples.csv"),
        "subject,recording,device,channel,time,device_time,value,unit,quality,flags"
            + (means ? ",period_s,phase" : ""),
        csv -> {
          for (DeviceData device : study.devices()) {
            device.forEachSample(aligned -> csv.row(row(device, aligned, means)));
          }
        });
    if (study.devices().stream().anyMatch(DeviceData::withWaveforms)) {
      waveforms(study, folder);
    }
    describe(study, folder);
  }

  /** Writes how the values were derived, and the subjects' attributes. */
  static void describe(StudyData study, Path folder) throws IOException {
    Csv.write(
        folder.resolve("runs.csv"),
        "subject,recording,device,run,driver,plugin_version,settings",
        csv ->
            study
                .devices()
                .forEach(
                    device ->
                        csv.row(
                            device.subject(),
                            device.recording(),
                            device.name(),
                            String.valueOf(device.run()),
                            device.driver(),
                            device.pluginVersion(),
                            device.settings().entrySet().stream()
                                .map(Object::toString)
                                .collect(joining("; ")))));
    List<String> attributes =
        study.subjects().stream()
            .flatMap(subject -> subject.attributes().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    Csv.write(
        folder.resolve("subjects.csv"),
        Stream.concat(Stream.of("subject"), attributes.stream()).collect(joining(",")),
        csv ->
            study
                .subjects()
                .forEach(
                    subject ->
                        csv.row(
                            Stream.concat(
                                    Stream.of(subject.code()),
                                    attributes.stream()
                                        .map(name -> subject.attributes().getOrDefault(name, "")))
                                .toList())));
  }

  /**
   * Microseconds would not do for the points of a decay curve, so each has its offset from its
   * block's time.
   */
  private static void waveforms(StudyData study, Path folder) throws IOException {
    Csv.write(
        folder.resolve("waveforms.csv"),
        "subject,recording,device,channel,time,offset_s,value,unit,flags",
        csv -> {
          for (DeviceData device : study.devices()) {
            device.forEachWaveform(
                (start, block) -> {
                  String time = Csv.time(start);
                  for (int at = 0; at < block.size(); at++) {
                    csv.row(
                        device.subject(),
                        device.recording(),
                        device.name(),
                        block.channel().name(),
                        time,
                        Format.digits(at / block.rateHz(), 9),
                        Format.digits(block.value(at), 7),
                        block.channel().quantity().unit(),
                        device.simulated() ? "simulated" : "");
                  }
                });
          }
        });
  }

  static boolean hasMeans(StudyData study) {
    return study.devices().stream().anyMatch(device -> !device.sampling().isEmpty());
  }

  /** The columns from {@code value} to {@code flags}. */
  static List<String> result(DeviceData device, Sample plain) {
    Sample sample = device.simulated() ? plain.flagged("simulated", Quality.GOOD) : plain;
    return List.of(
        Format.plain(sample.value()),
        sample.channel().quantity().unit(),
        sample.quality().id(),
        String.join(" ", sample.flags()));
  }

  private static List<String> row(DeviceData device, AlignedSample aligned, boolean means) {
    Sample sample = aligned.sample();
    List<String> row =
        new ArrayList<>(
            List.of(
                device.subject(),
                device.recording(),
                device.name(),
                sample.channel().name(),
                Csv.time(aligned.time()),
                ClockKind.iso(sample.time())));
    row.addAll(result(device, sample));
    if (means) {
      row.addAll(List.of(Format.plain(Durations.seconds(sample.period())), aligned.phase()));
    }
    return row;
  }
}
