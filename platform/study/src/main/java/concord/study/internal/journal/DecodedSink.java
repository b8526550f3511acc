package concord.study.internal.journal;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Waveform;
import java.time.Duration;

/** Takes a decoder's results, each with the arrival of the bytes that completed it. */
public interface DecodedSink {

  /** A message was accepted, and bore this reading of the device's clock. */
  default void reading(Duration arrival, DeviceTime time) {}

  default void sample(Duration arrival, Sample sample) {}

  default void waveform(Duration arrival, Waveform waveform) {}

  default void event(Duration arrival, Event event) {}

  default void rejected(Duration arrival, Rejection rejection) {}

  /** The connection was made or broken. */
  default void interrupted(Duration arrival) {}

  /** Passes everything to this and then to another. */
  default DecodedSink and(DecodedSink second) {
    DecodedSink first = this;
    return new DecodedSink() {
      @Override
      public void reading(Duration arrival, DeviceTime time) {
        first.reading(arrival, time);
        second.reading(arrival, time);
      }

      @Override
      public void sample(Duration arrival, Sample sample) {
        first.sample(arrival, sample);
        second.sample(arrival, sample);
      }

      @Override
      public void waveform(Duration arrival, Waveform waveform) {
        first.waveform(arrival, waveform);
        second.waveform(arrival, waveform);
      }

      @Override
      public void event(Duration arrival, Event event) {
        first.event(arrival, event);
        second.event(arrival, event);
      }

      @Override
      public void rejected(Duration arrival, Rejection rejection) {
        first.rejected(arrival, rejection);
        second.rejected(arrival, rejection);
      }

      @Override
      public void interrupted(Duration arrival) {
        first.interrupted(arrival);
        second.interrupted(arrival);
      }
    };
  }
}
