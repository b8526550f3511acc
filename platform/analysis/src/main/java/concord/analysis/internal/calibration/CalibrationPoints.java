package concord.analysis.internal.calibration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.UnreadableInputException;
import concord.common.internal.message.RefusedException;
import concord.common.internal.table.UserTable;
import concord.common.internal.text.Format;
import concord.signal.measurement.Validity;
import concord.signal.sensor.ConditionColumns;
import concord.signal.table.Header;
import concord.signal.table.MeasuredColumn;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.table.TableReader;
import concord.signal.text.BadLineException;
import concord.study.internal.config.CalibrationOrigin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The points of a calibration, and what is known of where they came from.
 *
 * @param bySubject empty unless they are of people
 * @param settings those that move the raw value; empty if they are not known
 */
public record CalibrationPoints(
    List<CalibrationPoint> all,
    Map<String, List<CalibrationPoint>> bySubject,
    boolean simulated,
    Optional<String> study,
    Map<String, String> settings) {
  /** Their order in a table without a header. */
  private static final List<String> DEFAULT_COLUMNS = List.of("raw", "reference", "temperature");

  /** Each level is left out in turn, so the work grows with the product of points and levels. */
  static final int MAX_POINTS = 20_000;

  /** Points from the bench. */
  public static CalibrationPoints of(List<CalibrationPoint> all, boolean simulated) {
    return new CalibrationPoints(all, Map.of(), simulated, Optional.empty(), Map.of());
  }

  /** The same, as derived with these settings of the driver. */
  public CalibrationPoints derivedWith(Calibrator calibrator, Map<String, String> inForce) {
    return new CalibrationPoints(
        all, bySubject, simulated, study, CalibrationOrigin.settingsOf(calibrator, inForce));
  }

  /**
   * Reads the columns of the raw and the reference values, and those of the subject and the
   * calibrator's conditions that are there.
   */
  public static CalibrationPoints read(
      UserTable table, String rawColumn, String referenceColumn, Calibrator calibrator)
      throws IOException {
    List<CalibrationPoint> points = new ArrayList<>();
    Map<String, List<CalibrationPoint>> bySubject = new LinkedHashMap<>();
    OptionalInt headerless =
        rawColumn.equals(DEFAULT_COLUMNS.get(0)) && referenceColumn.equals(DEFAULT_COLUMNS.get(1))
            ? table.widthIfHeaderless()
            : OptionalInt.empty();
    boolean byOrder = headerless.orElse(Integer.MAX_VALUE) <= DEFAULT_COLUMNS.size();
    UserTable.Outcome outcome =
        table.read(
            byOrder ? List.of("1", "2") : List.of(rawColumn, referenceColumn),
            new RowHandler() {
              private @Nullable Columns columns;

              @Override
              public void header(Header found) {
                Header header =
                    byOrder ? new Header(DEFAULT_COLUMNS.subList(0, found.names().size())) : found;

                columns =
                    new Columns(
                        MeasuredColumn.of(header, rawColumn, calibrator.raw().quantity()),
                        MeasuredColumn.of(
                            header, referenceColumn, calibrator.calibrated().quantity()),
                        new ConditionColumns(header, calibrator.conditions()),
                        header.find("subject"));
              }

              @Override
              public void row(Row row) throws BadLineException {
                Columns known = requireNonNull(columns);
                String subject =
                    known.subject().isPresent() ? row.text(known.subject().getAsInt()) : "";
                if (known.subject().isPresent() && subject.isEmpty()) {
                  throw new BadLineException("it names no subject");
                }
                points.add(
                    new CalibrationPoint(
                        known.raw().number(row),
                        possible(known.reference().number(row), calibrator.calibrated()),
                        plausible(known.conditions().readAll(row))));
                if (!subject.isEmpty()) {
                  bySubject
                      .computeIfAbsent(subject, first -> new ArrayList<>())
                      .add(points.get(points.size() - 1));
                }
                if (points.size() > MAX_POINTS) {
                  throw new UnreadableInputException(
                      "there are more than "
                          + Format.number(MAX_POINTS)
                          + " points. Average each level's first");
                }
              }
            });
    if (calibrator.calibrated().quantity().unit().equals("%")
        && !points.isEmpty()
        && points.stream().allMatch(point -> point.reference() <= 1)) {
      throw new RefusedException(
          "No reference is above 1 %, so they look like fractions. Write them in per cent, or name the column 'reference (fraction)'.");
    }
    return new CalibrationPoints(
        points, bySubject, outcome.simulated(), Optional.empty(), Map.of());
  }

  /** A reference of zero is a gas with none of it, or an oximeter with no finger. */
  private static double possible(double reference, Channel calibrated) throws BadLineException {
    Sample sample = Validity.sample(calibrated, reference, DeviceTime.NONE);
    if (sample.quality() != Quality.GOOD && !sample.flags().contains(Validity.FRACTION)) {
      throw new BadLineException(
          "its reference is not a possible value of " + calibrated.quantity().label());
    }
    return reference;
  }

  private static Map<Quantity, Double> plausible(Map<Quantity, Double> conditions)
      throws BadLineException {
    for (Map.Entry<Quantity, Double> condition : conditions.entrySet()) {
      Quantity quantity = condition.getKey();
      if (!ConditionColumns.isPossible(quantity, condition.getValue())) {
        throw new BadLineException(
            "its " + quantity.id() + " cannot be in " + Format.unit(quantity.unit()));
      }
    }
    return conditions;
  }

  /** As a table that {@link #read} takes. */
  public String csv() {
    List<Quantity> conditions =
        Quantity.standard().stream()
            .filter(
                quantity ->
                    all.stream().anyMatch(point -> point.conditions().containsKey(quantity)))
            .toList();
    return (simulated ? TableReader.SIMULATED + "\n" : "")
        + "raw,reference"
        + conditions.stream().map(condition -> "," + condition.id()).collect(joining())
        + "\n"
        + all.stream()
            .map(
                point ->
                    Format.plain(point.raw())
                        + ","
                        + Format.plain(point.reference())
                        + conditions.stream()
                            .map(
                                condition ->
                                    ","
                                        + Format.plain(
                                            point.conditions().getOrDefault(condition, Double.NaN)))
                            .collect(joining())
                        + "\n")
            .collect(joining());
  }

  private record Columns(
      MeasuredColumn raw,
      MeasuredColumn reference,
      ConditionColumns conditions,
      OptionalInt subject) {}
}
