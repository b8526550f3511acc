package concord.exchange.internal.export;

import concord.api.Quality;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import concord.api.export.Exporter;
import concord.api.export.StudyData;
import concord.common.internal.message.RefusedException;
import concord.common.internal.table.Csv;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.exchange.internal.view.Sampling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Exports one row for each step of time and one column for each channel. A cell is the mean of the
 * good values in its step. A blood result is no mean, and has a row of its own.
 */
final class WideCsv implements Exporter {
  /** One finds the columns, and one fills them. */
  static final int PASSES = 2;

  private final Sampling sampling;

  /** The values and the marks of one moment. */
  private record Moment(Map<String, Double> values, List<String> marks) {
    Moment() {
      this(new HashMap<>(), new ArrayList<>());
    }
  }

  WideCsv(Sampling sampling) {
    this.sampling = sampling;
  }

  /** An export in either form replaces one in the other. */
  @Override
  public String id() {
    return "csv";
  }

  @Override
  public String title() {
    return "wide.csv, with one row a moment and one column a channel";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    Map<String, String> units = new LinkedHashMap<>();
    for (DeviceData device : study.devices()) {
      device.forEachSample(
          aligned ->
              units.putIfAbsent(
                  column(device, aligned), aligned.sample().channel().quantity().unit()));
    }
    List<String> columns = List.copyOf(units.keySet());
    Csv.write(
        folder.resolve("wide.csv"),
        "subject,recording,time,elapsed_s," + String.join(",", columns) + ",phase,mark,simulated",
        csv -> {
          for (List<DeviceData> recording : study.recordings()) {
            write(recording, columns, csv);
          }
        });
    Csv.write(folder.resolve("channels.csv"), "channel,unit", csv -> units.forEach(csv::row));
    CsvExporter.describe(study, folder);
  }

  private void write(List<DeviceData> devices, List<String> columns, Csv csv) throws IOException {
    DeviceData any = devices.get(0);
    List<DeviceData.Phase> phases = any.phases();
    SortedMap<Instant, Moment> moments = new TreeMap<>();
    for (DeviceData device : devices) {
      device.forEachSample(aligned -> add(device, aligned, phases, moments));
    }
    any.marks()
        .forEach(
            mark ->
                moments
                    .computeIfAbsent(stepOf(mark.time()), first -> new Moment())
                    .marks()
                    .add(mark.text()));
    String simulated = String.valueOf(devices.stream().anyMatch(DeviceData::simulated));
    moments.forEach(
        (time, moment) -> {
          List<String> row =
              new ArrayList<>(
                  List.of(
                      any.subject(),
                      any.recording(),
                      Csv.time(time),
                      Format.plain(Durations.seconds(Duration.between(moments.firstKey(), time)))));
          columns.forEach(
              column -> row.add(Format.plain(moment.values().getOrDefault(column, Double.NaN))));
          row.addAll(List.of(phaseAt(time, phases), String.join("; ", moment.marks()), simulated));
          csv.row(row);
        });
  }

  private void add(
      DeviceData device,
      AlignedSample aligned,
      List<DeviceData.Phase> phases,
      Map<Instant, Moment> moments) {
    Sample sample = aligned.sample();
    Instant time =
        !sample.flags().contains("mean")
            ? aligned.time()
            : sampling
                .interval()
                .map(step -> Instant.EPOCH.plus(step.multipliedBy(aligned.index())))
                .orElseGet(() -> phases.get((int) aligned.index()).from());
    Map<String, Double> values = moments.computeIfAbsent(time, first -> new Moment()).values();
    if (sample.quality() == Quality.GOOD
        && values.put(column(device, aligned), sample.value()) != null) {
      throw new RefusedException(
          "%s has two results of %s at one time, and a cell holds one. Tie them to their draws with 'concord draws', or export without --wide."
              .formatted(device.subject(), column(device, aligned)));
    }
  }

  private Instant stepOf(Instant time) {
    return sampling
        .interval()
        .map(Duration::toSeconds)
        .map(step -> Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), step) * step))
        .orElse(time);
  }

  private static String phaseAt(Instant time, List<DeviceData.Phase> phases) {
    return phases.stream()
        .filter(
            phase -> !time.isBefore(phase.from()) && phase.to().map(time::isBefore).orElse(true))
        .map(DeviceData.Phase::name)
        .findFirst()
        .orElse("");
  }

  private static String column(DeviceData device, AlignedSample aligned) {
    return device.name() + "." + aligned.sample().channel().name();
  }
}
