package concord.app.internal.console;

import concord.api.Quality;
import concord.api.Waveform;
import concord.capture.internal.live.LiveBuffer;
import concord.capture.internal.protocol.ProtocolRun;
import concord.capture.internal.recording.Capture;
import concord.capture.internal.recording.DeviceSnapshot;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Duration;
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
    List<Tile> tiles,
    @Nullable Stage stage,
    List<MarkRow> marks,
    List<MessageRow> messages,
    List<ValueRow> values,
    List<WaveRow> waves) {
  /** A new viewer gets this much of each waveform. */
  private static final Duration WAVES_AT_FIRST = Duration.ofSeconds(20);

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
    static Stage of(ProtocolRun.PhaseStatus now) {
      return new Stage(
          now.stage().name(),
          now.number(),
          now.of(),
          now.stage().instruction(),
          now.stage().ending(),
          now.left().map(Durations::seconds).orElse(Double.NaN),
          now.stage().awaitsOperator(),
          now.notices());
    }
  }

  record MessageRow(String time, boolean warning, String text) {}

  record ValueRow(String channel, double timeS, double value, Quality quality) {}

  record WaveRow(String channel, String label, double timeS, double rateHz, List<Double> values) {
    static WaveRow of(LiveBuffer.Block block) {
      Waveform wave = block.waveform();
      return new WaveRow(
          block.device() + "." + wave.channel().name(),
          wave.channel().quantity().label(),
          Durations.seconds(block.time()),
          wave.rateHz(),
          IntStream.range(0, wave.size())
              .mapToObj(
                  at ->
                      Double.isFinite(wave.value(at))
                          ? Double.parseDouble(Format.digits(wave.value(at), 5))
                          : Double.NaN)
              .toList());
    }
  }

  static Frame of(Desk desk, StudyFolder study, Optional<Frame> before) throws IOException {
    ZoneId zone = study.config().zone();
    List<MessageRow> messages =
        desk.messages().stream()
            .map(
                message ->
                    new MessageRow(
                        Format.moment(message.time(), zone).substring("2025-03-31 ".length()),
                        message.warning(),
                        message.text()))
            .toList();
    Desk.Running running = desk.running().orElse(null);
    if (running == null) {
      return new Frame(
          null,
          desk.lastEnded().orElse(null),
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
    Capture capture = running.lead().capture();
    Recording recording = study.state().recording(capture.manifest().id());
    long after =
        before
            .filter(
                frame -> frame.recording() != null && frame.recording().id().equals(recording.id()))
            .map(Frame::count)
            .orElse(0L);
    LiveBuffer.Contents board = running.board().contents();
    List<DeviceSnapshot> status = capture.status();
    Duration now = capture.elapsed();
    return new Frame(
        RecordingRow.of(recording, zone),
        null,
        Durations.seconds(now),
        board.count(),
        status.stream().map(DeviceRow::of).toList(),
        Tile.of(board.values(), running.lead().devices(), status, now),
        running.lead().phaseStatus().map(Stage::of).orElse(null),
        MarkRow.all(recording),
        messages,
        board.values().stream()
            .filter(value -> value.number() > after)
            .map(
                value ->
                    new ValueRow(
                        value.name(),
                        Durations.seconds(value.time()),
                        value.sample().value(),
                        value.sample().quality()))
            .toList(),
        board.blocks().stream()
            .filter(
                block ->
                    block.number() > after
                        && (after > 0 || now.minus(block.time()).compareTo(WAVES_AT_FIRST) < 0))
            .map(WaveRow::of)
            .toList());
  }
}
