package com.example.thermometer.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import concord.api.Driver;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ThermometerDriverTest extends DriverContract {

  @Override
  protected Driver driver() {
    return new ThermometerDriver();
  }

  @Override
  protected byte[] example() {
    return "T=33.5 OK\r\nT=3#.6 OK\r\nT=21.0 OFF\r\n".getBytes(US_ASCII);
  }

  @Test
  void addsTheOffsetAndDistrustsASensorThatIsOff() {
    Transcript decoded = Transcript.of(driver(), Map.of("offset", "0.5"), example());

    assertThat(decoded.samples())
        .extracting(Sample::value, Sample::quality)
        .containsExactly(tuple(34.0, Quality.GOOD), tuple(21.5, Quality.INVALID));
    assertThat(decoded.rejections()).containsExactly(new Rejection("not a temperature reading", 2));
  }
}
