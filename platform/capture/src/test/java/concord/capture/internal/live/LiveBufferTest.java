package concord.capture.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Sample;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveBufferTest {
  @Test
  void aFastDeviceDoesNotPushASlowOneOff() {
    LiveBuffer board = new LiveBuffer();
    Sample sample = Sample.of(Channel.of(Quantity.SPO2), 97, DeviceTime.NONE);
    for (int millis = 0; millis < 30_000; millis++) {
      board.of("fast").sample(Duration.ofMillis(millis), sample);
      if (millis % 1000 == 0) {
        board.of("slow").sample(Duration.ofMillis(millis), sample);
      }
    }

    List<LiveBuffer.Value> values = board.contents().values();
    assertThat(values).hasSize(20_000).extracting(LiveBuffer.Value::number).isSorted();
    assertThat(values).filteredOn(value -> value.device().equals("slow")).hasSize(30);
  }
}
