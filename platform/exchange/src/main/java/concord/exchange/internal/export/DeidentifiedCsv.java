package concord.exchange.internal.export;

import static java.util.stream.Collectors.joining;

import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import concord.api.export.Exporter;
import concord.api.export.StudyData;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.table.Csv;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Values with no date, serial number or free text, under codes that are drawn afresh and kept
 * nowhere.
 */
final class DeidentifiedCsv implements Exporter {
  /** The values are read once for the zero of time, and once to be written. */
  static final int PASSES = 2;

  static final String ID = "csv-deidentified";

  private final List<String> attributes;
  private final SecureRandom random = new SecureRandom();

  /** {@code attributes} are those that the user vouches for. */
  DeidentifiedCsv(List<String> attributes) {
    this.attributes = attributes;
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String title() {
    return "samples.csv and subjects.csv, de-identified";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    // In the order of the new codes, since the order of enrolment could tell who is who.
    SortedMap<String, StudyData.Subject> subjects = new TreeMap<>();
    study.subjects().forEach(subject -> subjects.put(freshCode("P"), subject));
    List<String> known =
        study.subjects().stream()
            .flatMap(subject -> subject.attributes().keySet().stream())
            .distinct()
            .toList();
    attributes.stream()
        .filter(name -> !known.contains(name))
        .findAny()
        .ifPresent(
            name -> {
              throw new RefusedException(
                  "No subject has the attribute '" + name + "'. " + Spelling.advice(name, known));
            });
    Csv.write(
        folder.resolve("subjects.csv"),
        Stream.concat(Stream.of("subject"), attributes.stream()).collect(joining(",")),
        csv ->
            subjects.forEach(
                (code, subject) ->
                    csv.row(
                        Stream.concat(
                                Stream.of(code),
                                attributes.stream()
                                    .map(
                                        name ->
                                            SafeAttributes.of(
                                                name, subject.attributes().getOrDefault(name, ""))))
                            .toList())));
    Csv.write(
        folder.resolve("samples.csv"),
        "subject,recording,device,channel,elapsed_s,value,unit,quality,flags"
            + (CsvExporter.hasMeans(study) ? ",period_s,phase" : ""),
        csv -> {
          for (Map.Entry<String, StudyData.Subject> subject : subjects.entrySet()) {
            samples(
                subject.getKey(),
                study.devices().stream()
                    .filter(device -> device.subject().equals(subject.getValue().code()))
                    .toList(),
                csv);
          }
        });
  }

  /** One zero for all of a subject's recordings, so that their devices stay aligned. */
  private void samples(String code, List<DeviceData> devices, Csv csv) throws IOException {
    LongSummaryStatistics times = new LongSummaryStatistics();
    for (DeviceData device : devices) {
      device.forEachSample(aligned -> times.accept(Durations.epochMicros(aligned.time())));
    }
    Map<String, String> recordings = new HashMap<>();
    for (DeviceData device : devices) {
      String recording = recordings.computeIfAbsent(device.recording(), id -> freshCode("R"));
      device.forEachSample(
          aligned ->
              csv.row(
                  Stream.of(
                          List.of(
                              code,
                              recording,
                              device.name(),
                              aligned.sample().channel().name(),
                              Format.plain(
                                  (Durations.epochMicros(aligned.time()) - times.getMin()) / 1e6)),
                          CsvExporter.result(device, aligned.sample()),
                          device.sampling().isEmpty() ? List.<String>of() : span(aligned))
                      .flatMap(List::stream)
                      .toList()));
    }
  }

  /** A phase goes by its number, since its name is free text. */
  private static List<String> span(AlignedSample mean) {
    return List.of(
        Format.plain(Durations.seconds(mean.sample().period())),
        mean.phase().isEmpty() ? "" : String.valueOf(mean.index() + 1));
  }

  private String freshCode(String prefix) {
    return prefix + HexFormat.of().withUpperCase().toHexDigits(random.nextLong(), 12);
  }
}
