package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The protocols for people, on simulators. The expected changes are those that the protocol files
 * put in.
 */
@Tag("slow")
class ProtocolsIT {
  @TempDir Path folder;
  private Cli concord;

  @BeforeEach
  void study() throws IOException {
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                """
    [devices.proto]
    driver = "spo2"
    rate = 50
    [devices.o2]
    driver = "ptco2"
    [devices.co2]
    driver = "ptcco2"
    [devices.rad8]
    driver = "masimo"
    [devices.tcm]
    driver = "radiometer-tcm"
    """,
                "S1");
  }

  @Test
  void occlusionLowersTheOxygenBy17AndLengthensTheLifetime() throws IOException {
    JsonNode phases = rehearse("occlusion", "o2.lifetime", "tcm.ptco2", "--correlation-only");

    assertThat(figure(phases, "reference", "occlude", "peak_change")).isCloseTo(-17, within(2.0));
    assertThat(figure(phases, "test", "occlude", "peak_change")).isPositive();
    assertThat(figure(phases, "reference", "occlude", "recovery_seconds")).isBetween(30.0, 150.0);
  }

  @Test
  void hypoxiaTakesSevenStepsOfOnePerCent() throws IOException {
    JsonNode phases = rehearse("hypoxia", "proto.spo2", "rad8.spo2");

    double rest = figure(phases, "reference", "step-1", "baseline");
    for (int step = 1; step <= 7; step++) {
      assertThat(figure(phases, "reference", "step-" + step, "end") - rest)
          .isCloseTo(-step, within(1.0));
    }
    assertThat(compare("proto.spo2", "rad8.spo2", "--phase", "step-3").get("n").asInt())
        .isBetween(170, 180);
  }

  @Test
  void hyperventilationLowersTheCarbonDioxideBy5() throws IOException {
    JsonNode phases = rehearse("hyperventilation", "co2.ratio", "tcm.ptcco2", "--correlation-only");

    assertThat(figure(phases, "reference", "hyperventilate", "peak_change"))
        .isCloseTo(-5, within(1.0));
    assertThat(figure(phases, "test", "hyperventilate", "peak_change")).isPositive();
  }

  @Test
  void aBreathHoldCostsElevenPerCentOnBothDevices() throws IOException {
    JsonNode phases = rehearse("breath-hold", "proto.spo2", "rad8.spo2");

    for (String side : List.of("test", "reference")) {
      assertThat(figure(phases, side, "hold", "peak_change")).isCloseTo(-11, within(1.5));
    }
    try (Browser page = new Browser(folder.resolve("report.html"))) {
      assertThat(page.texts(".phases td")).contains("hold", "recover");
    }
    assertThat(
            compare("proto.spo2", "rad8.spo2", "--response-time", "30", "--lag", "20")
                .at("/phases/0"))
        .as("each device's own response, whatever is done for the pairs")
        .isEqualTo(phases);
  }

  @Test
  void desaturationHoldsEachPlateau() throws IOException {
    JsonNode phases = rehearse("desaturation", "proto.spo2", "rad8.spo2");

    for (int level = 70; level <= 95; level += 5) {
      assertThat(figure(phases, "reference", "plateau-" + level, "end"))
          .isCloseTo(level, within(1.0));
    }
  }

  @Test
  void aProtocolThatCannotRunIsRefusedBeforeAnythingIsRecorded() throws IOException {
    Path faulty =
        Files.writeString(
            folder.resolve("faulty.toml"), "[[phase]]\nname = 'a'\ninstruction = 'Wait.'\n");

    assertThat(concord.refused("record", "--subject", "S1", "--simulate", "--protocol", faulty))
        .contains("faulty.toml", "ends in just one way");
    assertThat(concord.refused("record", "--subject", "S1", "--simulate", "--protocol", "o2-sweep"))
        .contains("--bench");
    assertThat(
            concord.refused(
                "record",
                "--subject",
                "S1",
                "--simulate",
                "--protocol",
                "occlusion",
                "--device",
                "rad8"))
        .contains("lifetime or ptco2");
    assertThat(concord.sql("SELECT COUNT(*) FROM recordings")).containsExactly("0");
  }

  @Test
  void aScriptMovesARunningProtocolOnAndTheStopIsAnAbort() throws Exception {
    try (Cli.Launched record =
        concord.launch(
            "record",
            "--subject",
            "S1",
            "--simulate",
            "--protocol",
            "breath-hold",
            "--device",
            "rad8")) {
      record.await("Phase 1 of 3, rest: 0:00:\\d\\d left");
      concord.ok("mark", "next", "--at", "0s");
      concord.ok("mark", "next");
      record.await("hold, for 0:01:10");

      assertThat(record.signal("INT")).isZero();
    }
    assertThat(concord.sql("SELECT kind FROM marks ORDER BY number"))
        .containsExactly("phase", "note", "next", "skip", "phase", "abort");
  }

  private JsonNode rehearse(String protocol, String test, String reference, String... options)
      throws IOException {
    concord.ok(
        "record",
        "--subject",
        "S1",
        "--simulate",
        "--speed",
        "max",
        "--protocol",
        protocol,
        "--device",
        (test + "," + reference).replaceAll("\\.\\w+", ""));
    Path report = folder.resolve("report.html");
    JsonNode result =
        compare(
            test,
            reference,
            Stream.concat(Stream.of("--report", report), Stream.of(options)).toArray());
    assertThat(report)
        .content()
        .contains("class=\"phases\"", "SIMULATED", "Live devices were aligned")
        .doesNotContain("Imported files were aligned");
    return result.at("/phases/0");
  }

  private JsonNode compare(String test, String reference, Object... options) throws IOException {
    Stream<Object> command =
        Stream.of("compare", "--test", test, "--reference", reference, "--json");
    return concord.ok(Stream.concat(command, Stream.of(options)).toArray()).json();
  }

  private static double figure(JsonNode phases, String side, String phase, String key) {
    return phases
        .get(side)
        .valueStream()
        .filter(response -> response.get("phase").asText().equals(phase))
        .findFirst()
        .orElseThrow()
        .required(key)
        .asDouble(Double.NaN);
  }

  @Test
  void anUnattendedRehearsalSkipsAPhaseThatNeverBecomesStable(@TempDir Path own)
      throws IOException {
    Cli study =
        new Cli(own.resolve("study")).withStudy("[devices.rad8]\ndriver = 'masimo'\n", "S1");
    // The simulated pulse never stops swinging.
    Path protocol =
        Files.writeString(
            own.resolve("never.toml"),
            "title = 'Never'\n[[phase]]\nname = 'settle'\ninstruction = 'Wait.'\nstable = { channel = 'pulse', within = 0.001, over = '50s' }\n");

    Cli.Result result =
        study.ok(
            "record",
            "--subject",
            "S1",
            "--protocol",
            protocol,
            "--simulate",
            "--speed",
            "max",
            "--duration",
            "20m");

    assertThat(result.err()).contains("'settle' was cut short");
    assertThat(study.ok("status").out()).contains("0:10:00");
  }
}
