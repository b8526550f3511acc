package concord.edf.internal;

import concord.api.Range;
import concord.api.Waveform;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A waveform at the whole rate nearest to its own. Each place takes the value nearest in time. */
final class OutgoingWaveform implements OutgoingSignal {
  /** A faster one is a burst, such as a decay curve, and no signal that runs on. */
  static final double MAX_RATE_HZ = 5000;

  private final List<Block> blocks = new ArrayList<>();

  private record Block(double start, Waveform waveform) {
    double end() {
      return start + waveform.size() / waveform.rateHz();
    }
  }

  void add(Instant start, Waveform block) {
    blocks.add(new Block(OutgoingSignal.seconds(start), block));
  }

  @Override
  public int samples() {
    return (int) Math.max(1, Math.round(blocks.get(0).waveform().rateHz()));
  }

  @Override
  public Range span() {
    return Range.of(
        blocks.stream()
            .flatMapToDouble(
                block ->
                    DoubleStream.of(
                        block.start(), Math.max(block.start(), block.end() - 1.0 / samples()))));
  }

  @Override
  public float[] values(long fromSecond, int seconds) {
    int rate = samples();
    float[] values = new float[seconds * rate];
    Arrays.fill(values, Float.NaN);
    for (Block block : blocks) {
      double offset = (block.start() - fromSecond) * rate;
      long end = Math.min(values.length, Math.round((block.end() - fromSecond) * rate));
      for (int place = (int) Math.round(offset); place < end; place++) {
        long index = Math.round((place - offset) * block.waveform().rateHz() / rate);
        values[place] =
            (float)
                block
                    .waveform()
                    .value((int) Math.max(0, Math.min(block.waveform().size() - 1, index)));
      }
    }
    return values;
  }
}
