package concord.api;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Recognises a file by decoding its start, as {@code concord probe} does with what it hears. */
final class TrialDecoding implements Output {
  private int accepted;
  private int rejected;
  private int values;

  private TrialDecoding() {}

  /** The first of the driver's usual settings with which most messages are understood. */
  static List<Recognition> of(Driver driver, InputFile file, Map<String, String> given)
      throws IOException {
    byte[] start = file.start();
    for (Map<String, String> usual : driver.declaration().probedWith()) {
      Map<String, String> settings = new LinkedHashMap<>(usual);
      settings.putAll(given);
      if (new TrialDecoding().understands(driver, settings, start)) {
        return List.of(new Recognition(Recognition.Evidence.CONTENT, settings));
      }
    }
    return List.of();
  }

  private boolean understands(Driver driver, Map<String, String> settings, byte[] start) {
    try {
      Decoder decoder =
          driver.newDecoder(Settings.of(driver.declaration().settings(), settings), this);
      decoder.beginFile();
      decoder.accept(start.clone());
      decoder.finish();
    } catch (SettingException | UnreadableInputException notItsFile) {
      return false;
    }
    return values > 0 && accepted > rejected;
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
    values++;
  }

  @Override
  public void waveform(Waveform waveform) {
    values++;
  }

  @Override
  public void event(Event event) {
    // As of a quality control, which is understood but not used.
    values += event.kind() == Event.Kind.WARNING && rejected == 0 ? 1 : 0;
  }

  @Override
  public void reply(byte[] bytes) {}
}
