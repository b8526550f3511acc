package concord.analysis.internal.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.Reason;
import concord.analysis.internal.series.Point;
import concord.api.Quality;
import concord.api.Sample;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexTest extends IndexFixture {
  private String id;

  @BeforeEach
  void threeValues() throws IOException {
    id =
        store(
            Manifest.Origin.IMPORT,
            sink ->
                IntStream.range(0, 3)
                    .forEach(
                        second -> send(sink, 0, Sample.of(SPO2, 95 + second, elapsed(second)))));
  }

  @Test
  void anExclusionReachesTheIndexAndEmptiesThePairs() throws IOException {
    storeCandidates(1);

    new AnnotationService(study)
        .exclude(id, new Exclusion(null, null, START.plusSeconds(2), null, "moved"));

    assertThat(rows("SELECT value, quality, flags FROM samples ORDER BY time"))
        .containsExactly("95,good,", "96,good,", "97,invalid,excluded");
    assertThat(rows("SELECT * FROM pairs")).isEmpty();
  }

  @Test
  void candidatesComeBackWholeAcrossTheirBlocks() throws IOException {
    storeCandidates(2001);

    assertThat(rows("SELECT number, test, reference, excluded FROM candidates ORDER BY number"))
        .isEqualTo(
            IntStream.rangeClosed(1, 2001)
                .mapToObj(
                    number ->
                        number
                            + ","
                            + number
                            + (number % 2 == 0 ? ",,no_reference_in_time" : ",90,"))
                .toList());
    assertThat(rows("SELECT COUNT(*) FROM pairs")).containsExactly("1001");
  }

  @Test
  void anIndexThatWasNotSealedIsRebuiltUnopened() throws IOException {
    Index.catchUp(study, notices);
    try (Sql sql = new IndexFile(study).open()) {
      sql.execute("UPDATE device_values SET value = 0");
      sql.commit();
    }

    assertThat(rows("SELECT SUM(value) FROM samples")).containsExactly("288");
  }

  @Test
  void verifyingFindsAnIndexThatDiffersFromTheSampleFiles() throws IOException {
    Index.catchUp(study, notices);
    assertThat(IndexCheck.faults(study, notices)).isEmpty();
    IndexFile file = new IndexFile(study);
    try (Sql sql = file.open()) {
      sql.execute("UPDATE clock_lines SET drift = 0.001");
      sql.commit();
    }
    file.seal();

    assertThat(IndexCheck.faults(study, notices))
        .singleElement()
        .asString()
        .contains("differs from the sample file of a");
    assertThat(file.exists()).isFalse();
  }

  @Test
  void aChangedSampleFileIsRefused() throws IOException {
    Files.writeString(
        study.recordingsFolder().resolve(id).resolve("a.run1.samples"),
        "x",
        StandardOpenOption.APPEND);

    assertThatThrownBy(() -> rows("SELECT 1"))
        .hasMessageContaining("is different from what was recorded");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM device_values",
        "DROP VIEW samples",
        "SELECT FILE_READ('study.toml')"
      })
  void aQueryCanOnlyReadTheTables(String query) {
    assertThatThrownBy(() -> rows(query)).hasMessageContaining("read-only");
  }

  /** Every other one is no pair. */
  private void storeCandidates(int count) throws IOException {
    List<Candidate> candidates =
        IntStream.rangeClosed(1, count)
            .mapToObj(
                number -> {
                  Optional<Point> test =
                      Optional.of(new Point(number, number, number, Quality.GOOD));
                  return number % 2 == 0
                      ? new Candidate(
                          number, test, Optional.empty(), Optional.of(Reason.NO_REFERENCE_IN_TIME))
                      : new Candidate(
                          number,
                          test,
                          Optional.of(new Point(number, number, 90, Quality.GOOD)),
                          Optional.empty());
                })
            .toList();
    try (Index index = Index.open(study, notices)) {
      index.replaceCandidates(Map.of(id, candidates));
    }
  }
}
