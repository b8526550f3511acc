package concord.exchange.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeansTest {
  private static final Channel SPO2 = Channel.of(Quantity.SPO2);

  @ParameterizedTest
  @CsvSource({
    "1,QUESTIONABLE,covers_0_percent mean sparse",
    "149,QUESTIONABLE,covers_50_percent mean sparse",
    "240,GOOD,covers_80_percent mean",
    "300,GOOD,mean"
  })
  void aMeanNeedsHalfOfItsSpanAndStatesHowMuchItHas(int good, Quality quality, String flags)
      throws IOException {
    Means means = new Means(Sampling.every(Duration.ofMinutes(5)), List.of());
    for (int second = 0; second < 300; second++) {
      means.visit(
          new AlignedSample(
              second,
              Instant.ofEpochSecond(second),
              second < good
                  ? Sample.of(SPO2, 62, DeviceTime.NONE)
                  : Sample.missing(SPO2, DeviceTime.NONE),
              ""));
    }
    List<Sample> given = new ArrayList<>();

    means.emit(false, aligned -> given.add(aligned.sample()));

    assertThat(given)
        .singleElement()
        .extracting(Sample::value, Sample::quality, Sample::flags)
        .containsExactly(62.0, quality, List.of(flags.split(" ")));
  }

  @Test
  void valuesFarApartCoverLittleThoughNoneIsMissing() throws IOException {
    Means means = new Means(Sampling.every(Duration.ofMinutes(5)), List.of());
    for (int second : new int[] {7, 1800}) {
      means.visit(
          new AlignedSample(
              second, Instant.ofEpochSecond(second), Sample.of(SPO2, 62, DeviceTime.NONE), ""));
    }
    List<Quality> given = new ArrayList<>();

    means.emit(false, aligned -> given.add(aligned.sample().quality()));

    assertThat(given).containsExactly(Quality.QUESTIONABLE, Quality.QUESTIONABLE);
  }
}
