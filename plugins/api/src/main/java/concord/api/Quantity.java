package concord.api;

import java.util.List;

/**
 * What is measured. Each quantity has one unit, to which decoders convert.
 *
 * @param id a lower-case name; exporters choose their codes by it
 * @param label for people
 * @param unit a UCUM code, or empty where the unit is not known
 */
public record Quantity(String id, String label, String unit) {
  public static final Quantity SPO2 = new Quantity("spo2", "SpO2", "%");
  public static final Quantity PULSE = new Quantity("pulse", "Pulse rate", "/min");
  public static final Quantity PERFUSION_INDEX = new Quantity("pi", "Perfusion index", "%");
  public static final Quantity PLETH = new Quantity("pleth", "Plethysmogram", "1");
  public static final Quantity RATIO = new Quantity("ratio", "Ratio", "1");
  public static final Quantity PTCO2 = new Quantity("ptco2", "Transcutaneous O2", "mm[Hg]");
  public static final Quantity PTCCO2 = new Quantity("ptcco2", "Transcutaneous CO2", "mm[Hg]");
  public static final Quantity ETCO2 = new Quantity("etco2", "End-tidal CO2", "mm[Hg]");
  public static final Quantity LIFETIME = new Quantity("lifetime", "Luminescence lifetime", "us");
  public static final Quantity TEMPERATURE = new Quantity("temperature", "Temperature", "Cel");
  public static final Quantity HUMIDITY = new Quantity("humidity", "Relative humidity", "%");
  public static final Quantity INTENSITY = new Quantity("intensity", "Luminescence intensity", "1");
  public static final Quantity SO2 = new Quantity("so2", "Blood oxygen saturation", "%");
  public static final Quantity PO2 = new Quantity("po2", "Blood pO2", "mm[Hg]");
  public static final Quantity PCO2 = new Quantity("pco2", "Blood pCO2", "mm[Hg]");
  public static final Quantity PH = new Quantity("ph", "Blood pH", "[pH]");
  public static final Quantity BEAT_INTERVAL = new Quantity("ibi", "Beat interval", "ms");
  public static final Quantity SDNN = new Quantity("sdnn", "SD of beat intervals", "ms");
  public static final Quantity RMSSD =
      new Quantity("rmssd", "RMS of successive beat-interval differences", "ms");

  private static final List<Quantity> STANDARD =
      List.of(
          SPO2,
          PULSE,
          PERFUSION_INDEX,
          PLETH,
          RATIO,
          PTCO2,
          PTCCO2,
          LIFETIME,
          TEMPERATURE,
          HUMIDITY,
          INTENSITY,
          SO2,
          PO2,
          PCO2,
          PH,
          BEAT_INTERVAL,
          SDNN,
          RMSSD,
          ETCO2);

  public Quantity {
    Names.check("quantity's id", id);
  }

  /** The constants of this class. */
  public static List<Quantity> standard() {
    return STANDARD;
  }

  /** Whether it is measured on drawn blood. */
  public boolean isOfBlood() {
    return equals(SO2) || equals(PO2) || equals(PCO2) || equals(PH);
  }

  /** What a monitor measures in place of this blood gas; any other quantity itself. */
  public Quantity monitoredAs() {
    return equals(SO2) ? SPO2 : equals(PO2) ? PTCO2 : equals(PCO2) ? PTCCO2 : this;
  }

  /** The standard quantity with this id, or else one of unknown unit. */
  public static Quantity named(String id) {
    return STANDARD.stream()
        .filter(quantity -> quantity.id.equals(id))
        .findFirst()
        .orElseGet(() -> new Quantity(id, id, ""));
  }
}
