package concord.study.internal.config;

import static java.util.stream.Collectors.toMap;

import concord.api.Attachment;
import concord.api.Calibration;
import concord.api.Calibrator;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Setting;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.common.internal.toml.TomlSection;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tomlj.Toml;

/**
 * A calibration as it is kept: a TOML file, which docs/calibration.md lays out.
 *
 * @param simulated whether its points came from a simulator
 */
public record CalibrationFile(
    String driver,
    Calibration calibration,
    Instant made,
    Optional<Duration> validFor,
    boolean simulated,
    CalibrationOrigin origin) {
  /** Begins every calibration file, and so tells one from a file that must not be replaced. */
  public static final String FIRST_LINE =
      "# A Concord calibration. Name this file in a device's setting 'calibration'.";

  private static final int FORMAT = 1;
  private static final Setting<Double> VALID_FOR = Setting.number("valid_for_hours", 0, 1e6, "");
  private static final Setting<Boolean> SIMULATED = Setting.flag("simulated", "");

  public static CalibrationFile read(Attachment file, String driverId) {
    TomlSection root =
        TomlSection.parse(
            file.name(),
            file.bytes(),
            "If it holds points, make a calibration from them with 'concord calibrate'.");
    root.requireFormat(FORMAT);
    String driver = root.required("driver");
    root.allowOnly(
        List.of(
            "format",
            "driver",
            "model",
            "made",
            VALID_FOR.key(),
            SIMULATED.key(),
            "parameters",
            "range",
            "settings",
            "source",
            "fit"));
    if (!driver.equals(driverId)) {
      throw root.refusal(
          "driver", "this is a calibration for the driver %s, not %s.".formatted(driver, driverId));
    }
    TomlSection numbers = root.requiredSection("parameters");
    Map<String, Double> parameters = new LinkedHashMap<>();
    numbers.keys().forEach(name -> parameters.put(name, numbers.number(name)));
    TomlSection ranges = root.requiredSection("range");
    Map<Quantity, Range> conditions =
        Quantity.standard().stream()
            .filter(quantity -> ranges.keys().contains(quantity.id()))
            .collect(toMap(quantity -> quantity, quantity -> ranges.range(quantity.id())));
    return new CalibrationFile(
        driver,
        new Calibration(
            root.required("model"),
            parameters,
            ranges.range("raw"),
            ranges.range("reference"),
            conditions),
        made(root),
        root.find(VALID_FOR).map(hours -> Durations.ofSeconds(hours * 3600)),
        root.find(SIMULATED).orElse(false),
        CalibrationOrigin.read(root));
  }

  /** Whether two files' texts name the same driver. */
  public static boolean haveOneDriver(String first, String second) {
    return Objects.equals(Toml.parse(first).get("driver"), Toml.parse(second).get("driver"));
  }

  private static Instant made(TomlSection root) {
    try {
      return OffsetDateTime.parse(root.required("made")).toInstant();
    } catch (DateTimeException wrong) {
      throw root.refusal(
          "made", "'made' must be a date and time with its offset, such as 2025-03-31T09:30:00Z.");
    }
  }

  public Optional<Instant> expiry() {
    return validFor.map(made::plus);
  }

  /** The file, up to the table {@code fit}, which is for people only. */
  public String toml(Calibrator calibrator) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                FIRST_LINE,
                "format = " + FORMAT,
                "driver = \"" + driver + "\"",
                "model = \""
                    + Toml.tomlEscape(calibration.model())
                    + "\"  # "
                    + calibrator.model(calibration.model()).orElseThrow().formula(),
                "made = " + made));
    validFor.ifPresent(
        span -> lines.add(VALID_FOR.key() + " = " + Format.plain(Durations.seconds(span) / 3600)));
    if (simulated) {
      lines.add(
          SIMULATED.key() + " = true  # made from a simulator's points: not for a real sensor");
    }
    lines.add("\n[parameters]");
    calibration.parameters().forEach((name, value) -> lines.add(name + " = " + value));
    lines.add("\n[range]  # values outside it are flagged");
    lines.add(range("raw", calibration.raw(), calibrator.raw().quantity()));
    lines.add(range("reference", calibration.reference(), calibrator.calibrated().quantity()));
    calibrator
        .conditions()
        .forEach(
            condition ->
                Optional.ofNullable(calibration.conditions().get(condition))
                    .ifPresent(range -> lines.add(range(condition.id(), range, condition))));
    lines.addAll(origin.toml());
    return String.join("\n", lines) + "\n";
  }

  private static String range(String key, Range range, Quantity quantity) {
    return "%s = [%s, %s]  # %s"
        .formatted(
            key, range.low(), range.high(), Format.titled(quantity.label(), quantity.unit()));
  }
}
