package concord.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.client.analysis.AnalysisOptions;
import concord.client.analysis.BenchRequest;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.Lag;
import concord.client.analysis.OutputFiles;
import concord.client.analysis.SampleSizeRequest;
import concord.client.capture.ImportRequest;
import concord.client.capture.Rehearsal;
import concord.client.common.InvalidRequestException;
import concord.client.device.SimulationRequest;
import concord.client.exchange.PushRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RequestsTest {
  private static final ComparisonRequest COMPARISON = ComparisonRequest.of("a.spo2", "b.spo2");
  private static final Duration NEGATIVE = Duration.ofSeconds(-1);

  static Stream<Arguments> nonsense() {
    return Stream.of(
        invalid("lag", () -> Lag.of(Duration.ofDays(-2))),
        invalid("max_lag", () -> COMPARISON.withMaxLag(Duration.ofSeconds(3601))),
        invalid("tolerance", () -> COMPARISON.withTolerance(NEGATIVE)),
        invalid("window", () -> COMPARISON.withWindow(Duration.ZERO)),
        invalid("plateau_range", () -> COMPARISON.withPlateauRange(Double.NaN)),
        invalid("ranges", () -> AnalysisOptions.defaults().withRangeEdges(List.of(90.0, 80.0))),
        invalid("error_ratio", () -> AnalysisOptions.defaults().withErrorRatio(0)),
        invalid("report", () -> OutputFiles.none().withReport(Path.of("study.toml"))),
        invalid(
            "reference",
            () ->
                BenchRequest.of("a.ratio", "id").withLevels(List.of(0.0)).withReference("b.pco2")),
        invalid(
            "levels",
            () ->
                BenchRequest.of("a.ratio", "id").withReference("b.pco2").withLevels(List.of(0.0))),
        invalid("sd_within", () -> SampleSizeRequest.of(6, 2).withRepeats(20, 0)),
        invalid("speed", () -> Rehearsal.defaults().withSpeed(Double.NaN)),
        invalid("level", () -> SimulationRequest.defaults().withLevel("sp02", 90)),
        invalid(
            "device",
            () -> ImportRequest.of("S1").withFile("a", Path.of("1")).withFile("a", Path.of("2"))),
        invalid(
            "dry_run",
            () -> PushRequest.of("http://localhost").withFollow(true).withDryRun(resource -> {})));
  }

  @ParameterizedTest
  @MethodSource("nonsense")
  void aRequestNamesTheSettingAtFault(String setting, Runnable request) {
    assertThatThrownBy(request::run)
        .isInstanceOfSatisfying(
            InvalidRequestException.class,
            invalid -> assertThat(invalid.setting()).isEqualTo(setting));
  }

  @Test
  void aRequestNeverChanges() {
    List<String> subjects = new ArrayList<>(List.of("S1"));

    ComparisonRequest narrowed = COMPARISON.withSubjects(subjects).withLag(Lag.AUTO);
    subjects.add("S2");

    assertThat(narrowed.subjects()).containsExactly("S1");
    assertThat(COMPARISON.subjects()).isEmpty();
    assertThat(COMPARISON.lag()).isEqualTo(Lag.NONE);
  }

  private static Arguments invalid(String setting, Runnable request) {
    return Arguments.of(setting, request);
  }
}
