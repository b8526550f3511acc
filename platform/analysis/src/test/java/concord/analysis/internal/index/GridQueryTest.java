package concord.analysis.internal.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.api.Channel;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.study.internal.event.Manifest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridQueryTest extends IndexFixture {
  private static final Channel PULSE = Channel.of(Quantity.PULSE);
  private static final Channel PO2 = Channel.of(Quantity.PO2);

  @Test
  void eachStepHasTheMeanOfEachChannelsGoodValues() throws IOException {
    String id =
        store(
            Manifest.Origin.IMPORT,
            sink -> {
              send(sink, 0, Sample.of(SPO2, 90, elapsed(0)));
              send(sink, 0, Sample.of(PULSE, 60, elapsed(0.5)));
              send(sink, 0, Sample.of(SPO2, 93, elapsed(1.999)));
              send(sink, 0, Sample.of(SPO2, 97, elapsed(2)));
              send(
                  sink, 0, Sample.of(SPO2, 50, elapsed(3)).flagged("motion", Quality.QUESTIONABLE));
              send(sink, 0, Sample.missing(PULSE, elapsed(8)));
            });

    assertThat(grid(2, "a.spo2", "a.pulse"))
        .containsExactly(
            "S1," + id + ",2025-03-31T09:00:00Z,91.5,60,FALSE",
            "S1," + id + ",2025-03-31T09:00:02Z,97,,FALSE",
            "S1," + id + ",2025-03-31T09:00:08Z,,,FALSE");
  }

  @Test
  void twoBloodResultsAreNeverAveraged() throws IOException {
    store(
        Manifest.Origin.IMPORT,
        sink -> {
          send(sink, 0, Sample.of(PO2, 95, elapsed(0)));
          send(sink, 0, Sample.of(PO2, 75, elapsed(40)));
        });

    assertThat(grid(30, "a.po2")).hasSize(2);
    assertThatThrownBy(() -> grid(60, "a.po2"))
        .hasMessageContaining("two blood results within one step");
  }

  @Test
  void aSavedQueryTakesInALaterRecording() throws IOException {
    store(Manifest.Origin.IMPORT, sink -> send(sink, 0, Sample.of(SPO2, 90, elapsed(0))));
    String saved = query(1, "a.spo2");

    String later =
        store(Manifest.Origin.IMPORT, sink -> send(sink, 0, Sample.of(SPO2, 95, elapsed(0))));

    assertThat(rows(saved)).hasSize(2).contains("S1," + later + ",2025-03-31T09:00:00Z,95,FALSE");
  }

  private List<String> grid(int stepSeconds, String... channels) throws IOException {
    return rows(query(stepSeconds, channels));
  }

  private String query(int stepSeconds, String... channels) throws IOException {
    try (Index index = Index.open(study, notices)) {
      return index.gridQuery(List.of(channels), Duration.ofSeconds(stepSeconds), List.of("S1"));
    }
  }
}
