package concord.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.Waveform;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** An {@link Output} that keeps everything, for a test to look at. */
public final class Transcript implements Output {
  private final List<Object> calls = new ArrayList<>();

  private record Reply(String hex) {}

  /** Decodes a whole file with the given settings. */
  public static Transcript of(Driver driver, Map<String, String> settings, byte[] input) {
    return of(driver, Settings.of(driver.declaration().settings(), settings), input);
  }

  /** Decodes a whole file with settings that may hold files or a calibration. */
  public static Transcript of(Driver driver, Settings settings, byte[] input) {
    Transcript transcript = new Transcript();
    Decoder decoder = driver.newDecoder(settings, transcript);
    decoder.beginFile();
    decoder.accept(input.clone());
    decoder.finish();
    return transcript;
  }

  /** Decodes text, encoded as UTF-8, with the given settings. */
  public static Transcript of(Driver driver, Map<String, String> settings, String input) {
    return of(driver, settings, input.getBytes(UTF_8));
  }

  /** A new decoder that writes to this transcript. */
  public Decoder attach(Driver driver, Map<String, String> settings) {
    return driver.newDecoder(Settings.of(driver.declaration().settings(), settings), this);
  }

  /** Every call in order, to compare one transcript with another. */
  public List<?> all() {
    return List.copyOf(calls);
  }

  /** The stamp of each accepted message. */
  public List<DeviceTime> stamps() {
    return only(DeviceTime.class);
  }

  public List<Rejection> rejections() {
    return only(Rejection.class);
  }

  public List<Sample> samples() {
    return only(Sample.class);
  }

  public List<Sample> samples(String channel) {
    return samples().stream().filter(sample -> sample.channel().name().equals(channel)).toList();
  }

  /** The values of one channel, with NaN for a missing one. */
  public List<Double> values(String channel) {
    return samples(channel).stream().map(Sample::value).toList();
  }

  public List<Waveform> waveforms() {
    return only(Waveform.class);
  }

  /** The text of each event of one kind. */
  public List<String> events(Event.Kind kind) {
    return only(Event.class).stream()
        .filter(event -> event.kind() == kind)
        .map(Event::text)
        .toList();
  }

  /** All that was sent back to the device. */
  public byte[] replies() {
    return HexFormat.of().parseHex(only(Reply.class).stream().map(Reply::hex).collect(joining()));
  }

  private <T> List<T> only(Class<T> type) {
    return calls.stream().filter(type::isInstance).map(type::cast).toList();
  }

  @Override
  public void accepted(DeviceTime sent) {
    calls.add(sent);
  }

  @Override
  public void rejected(Rejection rejection) {
    calls.add(rejection);
  }

  @Override
  public void sample(Sample sample) {
    calls.add(sample);
  }

  @Override
  public void waveform(Waveform waveform) {
    calls.add(waveform);
  }

  @Override
  public void event(Event event) {
    calls.add(event);
  }

  @Override
  public void reply(byte[] bytes) {
    calls.add(new Reply(HexFormat.of().formatHex(bytes)));
  }
}
