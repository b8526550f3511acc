package concord.api;

/** See {@link Output#DISCARD}. */
final class Discard implements Output {
  @Override
  public void accepted(DeviceTime sent) {}

  @Override
  public void rejected(Rejection rejection) {}

  @Override
  public void sample(Sample sample) {}

  @Override
  public void waveform(Waveform waveform) {}

  @Override
  public void event(Event event) {}

  @Override
  public void reply(byte[] bytes) {}
}
