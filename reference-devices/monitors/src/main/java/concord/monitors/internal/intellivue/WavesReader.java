package concord.monitors.internal.intellivue;

import concord.api.DeviceTime;
import concord.api.Output;
import concord.monitors.internal.common.DataOrigin;
import concord.monitors.internal.common.MonitorChannels;
import concord.monitors.internal.common.Term;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Turns blocks of samples into waves. A wave's first blocks come before its description, and wait
 * for it.
 */
final class WavesReader {
  /** A description comes within some seconds, or with the next poll. */
  private static final int MAX_WAITING_BLOCKS = 64;

  private static final int MAX_WAVES = 64;
  private static final int MASK_OTHER_BITS = 0x1000;
  private static final int INVALID_SAMPLE = 1;

  private final MonitorChannels channels;
  private final Sources sources;
  private final DataOrigin origin;
  private final Output output;
  private final Map<Integer, Wave> byHandle = new HashMap<>();

  private record Block(
      int code,
      MeasurementState state,
      CharBuffer counts,
      DeviceTime start,
      boolean hasSaturation) {}

  /** What is known of one wave. */
  private static final class Wave {
    private final Map<Integer, ByteBuffer> description = new HashMap<>();
    private final Deque<Block> waiting = new ArrayDeque<>();
    private DeviceTime lastStart = DeviceTime.NONE;
  }

  WavesReader(MonitorChannels channels, Sources sources, DataOrigin origin, Output output) {
    this.channels = channels;
    this.sources = sources;
    this.origin = origin;
    this.output = output;
  }

  /** Handles may mean something else from here on. */
  void forget() {
    byHandle.clear();
  }

  void read(MonitorObject object, DeviceTime start, boolean hasSaturation) {
    if (byHandle.size() > MAX_WAVES) {
      forget();
    }
    Wave wave = byHandle.computeIfAbsent(object.handle(), first -> new Wave());
    wave.description.putAll(object.attributes());
    for (Block block :
        object.values(
            MonitorObject.WAVE,
            MonitorObject.WAVES,
            from ->
                new Block(
                    from.getChar(),
                    new MeasurementState(from.getChar()),
                    DataMessage.sized(from).asCharBuffer(),
                    start,
                    hasSaturation))) {
      if (block.state().isDemonstration()) {
        origin.demonstration(start);
      }
      // A poll that is renewed may repeat a block.
      boolean isNew =
          wave.lastStart.getClass() != start.getClass()
              || start.sinceZero().compareTo(wave.lastStart.sinceZero()) > 0;
      if (isNew
          && Term.withCode(block.code()).filter(Term::isWave).isPresent()
          && wave.waiting.size() < MAX_WAITING_BLOCKS) {
        wave.waiting.add(block);
        wave.lastStart = start;
      }
    }
    MonitorObject described = new MonitorObject(object.handle(), wave.description);
    int periodTicks =
        described.attribute(MonitorObject.SAMPLE_PERIOD).map(ByteBuffer::getInt).orElse(0);
    while (periodTicks > 0 && !wave.waiting.isEmpty()) {
      emit(wave.waiting.remove(), described, (double) Messages.TICKS_PER_SECOND / periodTicks);
    }
  }

  private void emit(Block block, MonitorObject described, double rateHz) {
    Term term = Term.withCode(block.code()).orElseThrow();
    // With no sensor on, the monitor sends a flat line and marks it as valid.
    boolean isFlatLine =
        term == Term.PLETH_WAVE
            && !block.hasSaturation()
            && block.counts().chars().distinct().count() == 1;
    int invalidBits = invalidBits(described);
    int significantBits = significantBits(described);
    DoubleUnaryOperator scale =
        term == Term.PLETH_WAVE ? DoubleUnaryOperator.identity() : scale(described);
    double[] values =
        block
            .counts()
            .chars()
            .mapToDouble(
                count ->
                    isFlatLine || block.state().isVoid() || (count & invalidBits) != 0
                        ? Double.NaN
                        : scale.applyAsDouble(count & significantBits))
            .toArray();
    String unit =
        described
            .attribute(MonitorObject.UNIT)
            .map(code -> MonitorChannels.unit(code.getChar()))
            .orElse("");
    channels
        .waveform(term, sources.of(described), values, unit, block.start(), rateHz)
        .ifPresent(output::waveform);
  }

  private static int significantBits(MonitorObject described) {
    return described
        .attribute(MonitorObject.SAMPLE_FORM)
        .filter(form -> (form.getChar(4) & MASK_OTHER_BITS) != 0)
        .map(form -> (1 << form.get(3)) - 1)
        .orElse(0xffff);
  }

  private static int invalidBits(MonitorObject described) {
    int bits = 0;
    for (ByteBuffer marks =
            described
                .attribute(MonitorObject.SAMPLE_MARKS)
                .map(list -> list.position(4))
                .orElse(ByteBuffer.allocate(0));
        marks.hasRemaining(); ) {
      int kind = marks.getChar();
      int mask = marks.getChar();
      bits |= kind == INVALID_SAMPLE ? mask : 0;
    }
    return bits;
  }

  /** The line through two values and the counts that stand for them. */
  private static DoubleUnaryOperator scale(MonitorObject described) {
    ByteBuffer scale = described.attribute(MonitorObject.SCALE).orElse(null);
    if (scale == null) {
      return count -> Double.NaN;
    }
    double low = MonitorObject.readFloat(scale);
    double high = MonitorObject.readFloat(scale);
    int lowCount = scale.getChar();
    int highCount = scale.getChar();
    return count ->
        highCount == lowCount
            ? Double.NaN
            : low + (count - lowCount) * (high - low) / (highCount - lowCount);
  }
}
