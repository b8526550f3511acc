package concord.capture.internal.setup;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.api.Waveform;
import concord.capture.internal.decoding.Uplink;
import concord.study.internal.plugin.InstalledDriver;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one decoder, with some settings, made of the bytes that were heard. Its replies go nowhere:
 * nothing is journalled, so nothing may be acknowledged.
 */
final class ProbeResult implements Output {
  private final InstalledDriver driver;
  private final Map<String, String> settings;
  private final Map<String, Sample> latest = new LinkedHashMap<>();
  private int accepted;
  private int remarks;
  private int rejected;
  private int good;
  private int replies;
  private boolean simulated;
  private Optional<String> complaint = Optional.empty();

  private final Uplink uplink;

  /** For a dialogue, in which the decoder's requests go out. */
  ProbeResult(InstalledDriver driver, Map<String, String> settings, Uplink uplink) {
    this.driver = driver;
    this.settings = settings;
    this.uplink = uplink;
  }

  ProbeResult(InstalledDriver driver, Map<String, String> settings, byte[] bytes) {
    this(driver, settings, Uplink.NONE);
    try {
      Decoder decoder = newDecoder();
      decoder.accept(bytes.clone());
      decoder.interrupted();
    } catch (UnreadableInputException unreadable) {
      complaint = Optional.ofNullable(unreadable.getMessage());
    } catch (RuntimeException | LinkageError | AssertionError unfit) {
      // It needs settings that only the user knows, or it is faulty. Either way it is not the
      // answer.
      accepted = 0;
      replies = 0;
    }
  }

  Decoder newDecoder() {
    return driver.driver().newDecoder(Settings.of(driver.declaration().settings(), settings), this);
  }

  boolean hasSamples() {
    return !latest.isEmpty();
  }

  /** Listening begins and ends in the middle of a message, so two rejections mean nothing. */
  boolean fits(int bytesHeard) {
    boolean askedToSpeak = replies > 0 && rejected == 0 && bytesHeard <= replies;
    return askedToSpeak || (messages() > (latest.isEmpty() ? 1 : 0) && messages() + 2 > rejected);
  }

  static Comparator<ProbeResult> bestFirst() {
    return Comparator.comparing((ProbeResult result) -> result.complaint.isPresent())
        .thenComparingInt(result -> result.rejected - result.messages())
        .thenComparingInt(result -> -result.good);
  }

  Prober.Match match() {
    return new Prober.Match(driver, settings, List.copyOf(latest.values()), simulated, complaint);
  }

  /** Any reader of tables accepts a comment. */
  private int messages() {
    return accepted - remarks;
  }

  @Override
  public void accepted(DeviceTime sent) {
    accepted++;
  }

  @Override
  public void rejected(Rejection rejection) {
    rejected++;
  }

  @Override
  public void sample(Sample sample) {
    good +=
        sample.quality() == Quality.GOOD
                && driver.declaration().channels().contains(sample.channel())
            ? 1
            : 0;
    latest.put(sample.channel().name(), sample);
  }

  @Override
  public void waveform(Waveform waveform) {}

  @Override
  public void event(Event event) {
    simulated |= event.kind() == Event.Kind.SIMULATED;
    remarks +=
        event.time().equals(DeviceTime.NONE)
                && (event.kind() == Event.Kind.NOTE || event.kind() == Event.Kind.SIMULATED)
            ? 1
            : 0;
  }

  @Override
  public void reply(byte[] bytes) {
    replies++;
  }

  @Override
  public void send(byte[] bytes) {
    uplink.send(bytes);
  }
}
