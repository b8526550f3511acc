package concord.capture.internal.importing;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Sample;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.signal.table.TableReader;
import concord.signal.table.Units;
import concord.study.internal.event.Manifest;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Enters the results of one draw that somebody has read from a printout. They are journalled as a
 * table of one row.
 */
public record TypedResults(Importer importer) {

  private static final Pattern RESULT =
      Pattern.compile("(\\d{1,4}(?:[.,]\\d{1,4})?) ?([A-Za-z%]{0,8})");
  private static final List<Quantity> GASES =
      List.of(Quantity.SO2, Quantity.PO2, Quantity.PCO2, Quantity.PH);

  /**
   * Typing a sample's number again replaces all its results.
   *
   * @param results by quantity, each a number with any unit after it
   * @param isRehearsal whether the draw was in a simulated recording, which makes its results
   *     simulated too
   * @param typedAt tells apart two entries with the same values
   */
  public Recording enter(
      String subject,
      String device,
      String sample,
      Instant drawn,
      Map<String, String> results,
      boolean isRehearsal,
      Instant typedAt)
      throws IOException {
    if (!sample.matches("[A-Za-z0-9._-]{1,24}")) {
      throw new RefusedException(
          "A sample's number has up to 24 letters, digits, '.', '_' and '-'.");
    }
    if (results.isEmpty()) {
      throw new RefusedException("Give at least one result, as so2=97.1.");
    }
    Map<String, String> settings =
        new TreeMap<>(
            Map.of(
                "time",
                "time",
                "draws",
                "true",
                "sample",
                "sample",
                "draw_set",
                subject,
                "separator",
                ",",
                "decimal",
                "point"));
    StringJoiner header = new StringJoiner(",").add("time").add("sample").add("typed");
    StringJoiner row =
        new StringJoiner(",").add(drawn.toString()).add(sample).add(typedAt.toString());
    results.forEach(
        (name, text) -> {
          Quantity gas =
              GASES.stream()
                  .filter(known -> known.id().equalsIgnoreCase(name))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new RefusedException(
                              "'"
                                  + name
                                  + "' is not a result that can be typed. Use so2, po2, pco2 or ph."));
          if (settings.put("columns." + gas.id(), gas.id()) != null) {
            throw new RefusedException(gas.id() + " is given twice.");
          }
          header.add(gas.id());
          row.add(Format.plain(value(gas, text)));
        });
    return importer.importText(
        subject,
        device,
        "table",
        settings,
        Manifest.Source.TYPED,
        (isRehearsal ? TableReader.SIMULATED + "\n" : "") + header + "\n" + row + "\n");
  }

  /** A slip of the finger is refused while the printout is still at hand. */
  private static double value(Quantity gas, String text) {
    Matcher typed = RESULT.matcher(text.strip());
    Optional<DoubleUnaryOperator> conversion =
        typed.matches() ? Units.conversion(typed.group(2), gas) : Optional.empty();
    double value =
        conversion
            .map(
                convert ->
                    convert.applyAsDouble(Double.parseDouble(typed.group(1).replace(',', '.'))))
            .orElse(Double.NaN);
    Range possible =
        gas.equals(Quantity.PH)
            ? new Range(6, 8.5)
            : gas.equals(Quantity.SO2)
                ? new Range(2, 100)
                : new Range(typed.matches() && typed.group(2).isEmpty() ? 16 : 1, 800);
    if (!possible.contains(value)) {
      throw new RefusedException(
          "'%s' is not a plausible %s. Give a number from %s to %s%s."
              .formatted(
                  text,
                  gas.id(),
                  Format.plain(possible.low()),
                  Format.plain(possible.high()),
                  gas.unit().equals("mm[Hg]") ? " in mmHg, or write its unit, as in 5.3kPa" : ""));
    }
    return Sample.computed(Channel.of(gas), value, DeviceTime.NONE).value();
  }
}
