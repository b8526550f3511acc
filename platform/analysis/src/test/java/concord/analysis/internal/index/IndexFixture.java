package concord.analysis.internal.index;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Sample;
import concord.common.internal.io.Sha256;
import concord.common.internal.text.Durations;
import concord.study.internal.event.Consent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.Processing;
import concord.study.internal.journal.SampleFileWriter;
import concord.study.internal.plugin.Plugin;
import concord.study.internal.run.TallyCounter;
import concord.study.internal.subject.SubjectService;
import concord.testing.internal.RecordedNotices;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A study whose sample files are written by hand, so that each time is known. */
abstract class IndexFixture {
  static final Instant START = Instant.parse("2025-03-31T09:00:00Z");
  static final Channel SPO2 = Channel.of(Quantity.SPO2);

  final RecordedNotices notices = new RecordedNotices();

  @TempDir Path folder;
  StudyFolder study;

  @BeforeEach
  void aStudy() throws IOException {
    study = StudyFolder.create(folder, "", Clock.fixed(START, ZoneOffset.UTC), notices);
    new SubjectService(study).enroll("S1", Consent.signed("v1", study.today(), "test"), Map.of());
  }

  /**
   * Stores what a decoder would have given for the device "a", whose clock keeps Berlin time.
   * Returns the recording's id.
   */
  String store(Manifest.Origin origin, Consumer<DecodedSink> decoder) throws IOException {
    Manifest.Setup setup =
        new Manifest.Setup(
            "a", "test", Role.SENSOR, ZoneId.of("Europe/Berlin"), null, Map.of(), Map.of());
    Manifest manifest =
        new Manifest(
            Manifest.newId(START),
            "S1",
            origin,
            START,
            LocalDate.of(2025, 3, 31),
            true,
            List.of(new Manifest.Source("test", null, null, List.of(setup))),
            null);
    Processing how =
        new Processing(
            "a", 1, "test", Role.SENSOR, new Plugin("test", "1"), Map.of(), Map.of(), null);
    TallyCounter counter = new TallyCounter(notices::warn);
    try (RecordingFolder held = RecordingFolder.create(study, manifest.id())) {
      Path file = held.path().resolve(how.fileName());
      try (SampleFileWriter samples = new SampleFileWriter(file, how)) {
        decoder.accept(samples.and(counter));
      }
      held.begin(
          manifest,
          state -> {},
          List.of(
              new LedgerEvent.RecordingEnded(
                  manifest.id(),
                  false,
                  Duration.ofHours(1),
                  List.of(),
                  List.of(new RunSummary(how, Sha256.of(file), counter.tally())))));
    }
    return manifest.id();
  }

  /** One message, which arrived so many seconds after the start. */
  static void send(DecodedSink sink, double arrivalSeconds, Sample sample) {
    sink.reading(Durations.ofSeconds(arrivalSeconds), sample.time());
    sink.sample(Durations.ofSeconds(arrivalSeconds), sample);
  }

  static DeviceTime elapsed(double seconds) {
    return new DeviceTime.Elapsed(Durations.ofSeconds(seconds));
  }

  List<String> rows(String query) throws IOException {
    StringWriter csv = new StringWriter();
    Index.query(study, query, csv, notices);
    return csv.toString().lines().skip(1).toList();
  }
}
