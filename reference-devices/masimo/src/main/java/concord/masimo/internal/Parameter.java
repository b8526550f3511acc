package concord.masimo.internal;

import concord.api.Channel;
import concord.api.Quantity;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The measurements that Masimo monitors are known to send. Lines have no checksum, so the fixed
 * width of a value is the only thing that shows a lost digit.
 */
enum Parameter {
  SPO2(Quantity.SPO2, "\\d{3}", 100),
  BPM(Quantity.PULSE, "\\d{3}", 300),
  PI(Quantity.PERFUSION_INDEX, "\\d\\d\\.\\d\\d", 100),
  SPCO(new Quantity("spco", "Carboxyhaemoglobin", "%")),
  SPMET(new Quantity("spmet", "Methaemoglobin", "%")),
  // No source confirms the units of those below, so none is claimed.
  SPHB(new Quantity("sphb", "Total haemoglobin", "")),
  SPOC(new Quantity("spoc", "Oxygen content", "")),
  DESAT(new Quantity("desat", "Desaturation index", "")),
  PIDELTA(new Quantity("pidelta", "Change in perfusion index", "")),
  PVI(new Quantity("pvi", "Pleth variability index", ""));

  private final Quantity quantity;
  private final @Nullable Pattern digits;
  private final double largest;

  Parameter(Quantity quantity) {
    this.quantity = quantity;
    this.digits = null;
    this.largest = Double.POSITIVE_INFINITY;
  }

  Parameter(Quantity quantity, String digits, double largest) {
    this.quantity = quantity;
    this.digits = Pattern.compile(digits + "%?");
    this.largest = largest;
  }

  static Optional<Parameter> withKey(String key) {
    return Stream.of(values()).filter(parameter -> parameter.name().equals(key)).findFirst();
  }

  Channel channel() {
    return Channel.of(quantity);
  }

  /** Every model measures these. The others are options, sent as dashes when not installed. */
  boolean isBasic() {
    return digits != null;
  }

  boolean isWellFormed(String number) {
    return digits == null || digits.matcher(number).matches();
  }

  boolean isPossible(double value) {
    return value <= largest;
  }
}
