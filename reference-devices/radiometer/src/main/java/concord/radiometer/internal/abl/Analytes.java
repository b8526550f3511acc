package concord.radiometer.internal.abl;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.table.Units;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives each parameter its channel, and brings its value into that channel's unit. */
final class Analytes {
  private static final double GRAMS_PER_DL_OF_A_MILLIMOLE = 1.6114;
  private static final int MAX_OTHERS = 200;
  private static final Pattern NUMBER =
      Pattern.compile("\\??[<>]?\\s*([-+]?\\d{1,9}(?:[.,]\\d{1,9})?)");

  private static final Map<String, Quantity> KNOWN =
      Map.ofEntries(
          Map.entry("pH", Quantity.PH),
          Map.entry("pCO2", Quantity.PCO2),
          Map.entry("pO2", Quantity.PO2),
          Map.entry("sO2", Quantity.SO2),
          Map.entry("pH(T)", new Quantity("ph_t", "pH at the patient's temperature", "[pH]")),
          Map.entry(
              "pCO2(T)", new Quantity("pco2_t", "pCO2 at the patient's temperature", "mm[Hg]")),
          Map.entry("pO2(T)", new Quantity("po2_t", "pO2 at the patient's temperature", "mm[Hg]")),
          Map.entry("tHb", new Quantity("thb", "Total haemoglobin", "g/dL")),
          Map.entry("O2Hb", new Quantity("o2hb", "Oxyhaemoglobin", "%")),
          Map.entry("COHb", new Quantity("cohb", "Carboxyhaemoglobin", "%")),
          Map.entry("MetHb", new Quantity("methb", "Methaemoglobin", "%")),
          Map.entry("RHb", new Quantity("rhb", "Deoxyhaemoglobin", "%")),
          Map.entry("Hct", new Quantity("hct", "Haematocrit", "%")),
          Map.entry("FIO2", new Quantity("fio2", "Inspired oxygen", "%")),
          Map.entry("T", new Quantity("patient_temperature", "Patient's temperature", "Cel")));

  private static final Map<String, String> UCUM =
      Map.of(
          "mmol/L",
          "mmol/L",
          "nmol/L",
          "nmol/L",
          "micromol/L",
          "umol/L",
          "mg/dL",
          "mg/dL",
          "g/dL",
          "g/dL",
          "meq/L",
          "meq/L",
          "Vol%",
          "mL/dL",
          "%",
          "%",
          "mmHg",
          "mm[Hg]",
          "kPa",
          "mm[Hg]");

  static final List<Channel> DEFAULT_CHANNELS =
      KNOWN.values().stream()
          .sorted(
              Comparator.comparing((Quantity quantity) -> !Quantity.standard().contains(quantity))
                  .thenComparing(Quantity::id))
          .map(Channel::of)
          .toList();

  /** By id. A channel keeps the unit in which it first came. */
  private final Map<String, Quantity> others = new HashMap<>();

  /** Empty for a parameter that can have no channel. */
  Optional<Sample> sample(String prefix, Report.Value value, DeviceTime time) {
    return Optional.ofNullable(KNOWN.get(value.name()))
        .or(() -> other(value))
        .map(
            quantity -> {
              Channel channel =
                  Channel.of(
                      prefix.isEmpty()
                          ? quantity
                          : new Quantity(
                              prefix + quantity.id(),
                              "Quality control: " + quantity.label(),
                              quantity.unit()));
              Matcher number = NUMBER.matcher(value.text());
              if (!number.matches()) {
                Sample missing = Sample.missing(channel, time);
                return value.text().matches("\\??[.-]*")
                    ? missing
                    : missing.flagged("unreadable", Quality.MISSING);
              }
              double written = Double.parseDouble(number.group(1).replace(',', '.'));
              return convert(written, value, quantity)
                  .map(converted -> Sample.computed(channel, converted, time))
                  .orElseGet(() -> Sample.invalid(channel, "unknown_unit", time));
            });
  }

  private Optional<Quantity> other(Report.Value value) {
    String plain =
        value.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", "");
    if (!plain.matches("[a-z].{0,29}") || others.size() >= MAX_OTHERS) {
      return Optional.empty();
    }
    String unit = UCUM.getOrDefault(value.unit(), "");
    boolean taken =
        Quantity.standard().contains(Quantity.named(plain))
            || KNOWN.values().stream().anyMatch(known -> known.id().equals(plain));
    Quantity first =
        others.computeIfAbsent(
            taken ? "abl_" + plain : plain, id -> new Quantity(id, value.name(), unit));
    return Optional.of(
        first.unit().equals(unit)
            ? first
            : others.computeIfAbsent(
                first.id()
                    + "_"
                    + unit.toLowerCase(Locale.ROOT).replace("%", "pct").replaceAll("[^a-z]", ""),
                id -> new Quantity(id, value.name(), unit)));
  }

  private static Optional<Double> convert(double written, Report.Value value, Quantity quantity) {
    String unit = value.unit();
    if (unit.isEmpty()) {
      // A share without a unit is a fraction. A pressure without one could be in either of two.
      boolean fraction = quantity.unit().equals("%") && Math.abs(written) <= 1.5;
      return fraction
          ? Optional.of(100 * written)
          : Optional.of(written).filter(same -> quantity.unit().matches("|\\[pH]"));
    }
    if (quantity.id().equals("thb") && !unit.equals("g/dL")) {
      return Optional.ofNullable(
              Map.of("mmol/L", GRAMS_PER_DL_OF_A_MILLIMOLE, "g/L", 0.1).get(unit))
          .map(factor -> factor * written);
    }
    return Units.conversion(unit, quantity)
        .map(conversion -> conversion.applyAsDouble(written))
        .or(() -> Optional.of(written).filter(same -> quantity.unit().equals(UCUM.get(unit))));
  }
}
