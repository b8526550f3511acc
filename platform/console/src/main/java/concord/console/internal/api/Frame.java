package concord.console.internal.api;

import concord.api.Quality;
import concord.api.Waveform;
import concord.client.ActiveRecording;
import concord.client.Study;
import concord.client.capture.LiveView;
import concord.client.capture.ProtocolInfo;
import concord.client.capture.ProtocolStatus;
import concord.client.common.Formats;
import concord.client.recording.RecordingInfo;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The live page at one moment. Only {@code values} and {@code waves} build on the frame before.
 *
 * @param recording null if none is running here
 * @param lastEnded the id of the one before
 * @param count of the values and blocks so far
 */
record Frame(
    @Nullable RecordingRow recording,
    @Nullable String lastEnded,
    double elapsedS,
    long count,
    List<DeviceRow> devices,
    List<LiveView.Tile> tiles,
    @Nullable Stage stage,
    List<MarkRow> marks,
    List<MessageRow> messages,
    List<ValueRow> values,
    List<WaveRow> waves) {

  /** {@code leftS} is NaN unless the phase ends by time, or must yet last some. */
  record Stage(
      String name,
      int number,
      int of,
      String instruction,
      String ending,
      double leftS,
      boolean awaitsOperator,
      List<String> limits) {
    static Stage of(ProtocolStatus now) {
      ProtocolInfo.Step phase = now.phase();
      return new Stage(
          phase.name(),
          now.number(),
          now.phaseCount(),
          phase.instruction(),
          phase.ending(),
          now.left().map(Seconds::of).orElse(Double.NaN),
          phase.awaitsOperator(),
          now.limits());
    }
  }

  record MessageRow(String time, boolean warning, String text) {}

  record ValueRow(String channel, double timeS, double value, Quality quality) {}

  record WaveRow(String channel, String label, double timeS, double rateHz, List<Double> values) {
    static WaveRow of(LiveView.Wave block) {
      Waveform wave = block.waveform();
      return new WaveRow(
          block.channel(),
          wave.channel().quantity().label(),
          Seconds.of(block.time()),
          wave.rateHz(),
          IntStream.range(0, wave.size())
              .mapToObj(
                  at ->
                      Double.isFinite(wave.value(at))
                          ? Double.parseDouble(Formats.digits(wave.value(at), 5))
                          : Double.NaN)
              .toList());
    }
  }

  static Frame of(LiveFeed feed, Study study, Optional<Frame> before) {
    ZoneId zone = study.zone();
    // Read first, so that a recording which starts just now is not taken for one that has ended.
    Optional<String> latest = feed.latest();
    ActiveRecording active = study.activeRecording().orElse(null);
    List<MessageRow> messages =
        feed.messages().stream()
            .map(
                message ->
                    new MessageRow(
                        Formats.moment(message.time(), zone).substring("2025-03-31 ".length()),
                        message.warning(),
                        message.text()))
            .toList();
    if (active == null) {
      return new Frame(
          null,
          latest.orElse(null),
          0,
          0,
          List.of(),
          List.of(),
          null,
          List.of(),
          messages,
          List.of(),
          List.of());
    }
    RecordingInfo recording = study.recordings().get(active.id());
    LiveView view =
        active.view(
            before
                .filter(
                    frame ->
                        frame.recording() != null && frame.recording().id().equals(recording.id()))
                .map(Frame::count)
                .orElse(0L));
    return new Frame(
        RecordingRow.of(recording, zone),
        null,
        Seconds.of(active.elapsed()),
        view.count(),
        active.devices().stream().map(DeviceRow::of).toList(),
        view.tiles(),
        active.protocol().map(Stage::of).orElse(null),
        MarkRow.all(recording),
        messages,
        view.values().stream()
            .map(
                value ->
                    new ValueRow(
                        value.channel(),
                        Seconds.of(value.time()),
                        value.sample().value(),
                        value.sample().quality()))
            .toList(),
        view.waves().stream().map(WaveRow::of).toList());
  }
}
