package concord.capture.internal.inspecting;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Waveform;
import concord.capture.internal.decoding.FileDecoding;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.clock.FileTimeline;
import concord.study.internal.clock.Timeline;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.run.TallyCounter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a driver makes of a whole file: how it read it, its channels, and the span of its times. */
public final class FileSummary implements DecodedSink {
  private static final int VALUES_SHOWN = 5;

  private final List<Channel> declared;
  private List<String> description = List.of();
  private final Map<String, Values> channels = new LinkedHashMap<>();
  private final Timeline timeline =
      new FileTimeline(ZoneOffset.UTC, Instant.EPOCH, LocalDate.EPOCH);
  private DeviceTime firstTime = DeviceTime.NONE;
  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;
  private boolean simulated;
  private long skipped;
  private @Nullable RefusedException refusal;

  /** The values of one channel. */
  public static final class Values {
    private final Channel channel;
    private final boolean waveform;
    private final List<Double> first = new ArrayList<>();
    private long count;
    private long good;

    private Values(Channel channel, boolean waveform) {
      this.channel = channel;
      this.waveform = waveform;
    }

    public Channel channel() {
      return channel;
    }

    public boolean isWaveform() {
      return waveform;
    }

    /** The first few that are good. */
    public List<Double> first() {
      return List.copyOf(first);
    }

    public long count() {
      return count;
    }

    public long good() {
      return good;
    }

    private void add(double value, boolean isGood) {
      count++;
      if (isGood && good++ < VALUES_SHOWN) {
        first.add(value);
      }
    }
  }

  private FileSummary(List<Channel> declared) {
    this.declared = declared;
  }

  /** Refuses a file that the driver cannot read. */
  public static FileSummary of(Path file, Binding binding, Notices notices) throws IOException {
    FileSummary summary = asFarAsReadable(file, binding, notices);
    if (summary.refusal != null) {
      throw summary.refusal;
    }
    return summary;
  }

  /** Of what came before any {@link #refusal}. */
  public static FileSummary asFarAsReadable(Path file, Binding binding, Notices notices)
      throws IOException {
    return asFarAsReadable(file, binding, new DecodedSink() {}, notices);
  }

  /** The same, while another sink hears all that is read. */
  public static FileSummary asFarAsReadable(
      Path file, Binding binding, DecodedSink also, Notices notices) throws IOException {
    FileSummary summary = new FileSummary(binding.driver().declaration().channels());
    try {
      TallyCounter counter = FileDecoding.decode(file, binding, summary.and(also), notices);
      summary.description = counter.description();
      Tally tally = counter.tally();
      summary.simulated = tally.simulated();
      summary.skipped = tally.rejected();
    } catch (RefusedException refusal) {
      summary.refusal = refusal;
    }
    return summary;
  }

  /** Why the driver could not read the file to its end. */
  public Optional<String> refusal() {
    return Optional.ofNullable(refusal).map(RefusedException::getMessage);
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    if (!(time instanceof DeviceTime.None)) {
      timeline.reading(time);
      include(time);
    }
  }

  @Override
  public void sample(Duration arrival, Sample sample) {
    valuesOf(sample.channel(), false).add(sample.value(), sample.quality() == Quality.GOOD);
    include(sample.time());
  }

  @Override
  public void waveform(Duration arrival, Waveform waveform) {
    Values values = valuesOf(waveform.channel(), true);
    IntStream.range(0, waveform.size())
        .mapToDouble(waveform::value)
        .forEach(value -> values.add(value, !Double.isNaN(value)));
    include(waveform.start().plus(waveform.offset(Math.max(0, waveform.size() - 1))));
  }

  public List<String> description() {
    return description;
  }

  /** Those of a known quantity first. */
  public List<Values> channels() {
    return channels.values().stream()
        .sorted(Comparator.comparing(values -> values.channel.quantity().unit().isEmpty()))
        .toList();
  }

  /** The earliest time, as the file gives it. */
  public DeviceTime firstTime() {
    return firstTime;
  }

  public Duration length() {
    return first.isAfter(last) ? Duration.ZERO : Duration.between(first, last);
  }

  public boolean isSimulated() {
    return simulated;
  }

  public long skipped() {
    return skipped;
  }

  /** Of the trend values that its driver derives; other columns are kept by any driver. */
  boolean isMostlyGood() {
    List<Values> own =
        channels.values().stream()
            .filter(
                values ->
                    !values.waveform && (declared.isEmpty() || declared.contains(values.channel)))
            .toList();
    return 2 * own.stream().mapToLong(Values::good).sum()
        > own.stream().mapToLong(Values::count).sum();
  }

  private Values valuesOf(Channel channel, boolean waveform) {
    return channels.computeIfAbsent(channel.name(), name -> new Values(channel, waveform));
  }

  private void include(DeviceTime time) {
    if (!(time instanceof DeviceTime.None)) {
      Instant placed = timeline.place(Duration.ZERO, time);
      firstTime = placed.isBefore(first) ? time : firstTime;
      first = placed.isBefore(first) ? placed : first;
      last = placed.isAfter(last) ? placed : last;
    }
  }
}
