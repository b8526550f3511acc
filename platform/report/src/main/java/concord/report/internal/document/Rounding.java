package concord.report.internal.document;

import concord.agreement.Accuracy;
import concord.agreement.Interval;
import concord.analysis.internal.findings.Outcome;
import concord.api.Quantity;
import concord.common.internal.text.Format;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Rounds one comparison's figures alike: to about three digits of its spread. */
public record Rounding(int decimals, String unit) {
  public static Rounding of(Outcome outcome) {
    return around(
        outcome.findings().agreement().accuracy().map(Accuracy::arms).orElse(1.0),
        outcome.findings().evidence().reference());
  }

  public static Rounding around(double spread, Quantity quantity) {
    return new Rounding(
        spread > 0 ? (int) Math.max(1, Math.min(12, 2 - Math.floor(Math.log10(spread)))) : 2,
        Format.unit(quantity.unit()));
  }

  /** For coefficients and slopes. */
  public static Rounding plain(int decimals) {
    return new Rounding(decimals, "");
  }

  /** A dash for a number that there is not. */
  public String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "-";
  }

  public String withUnit(double value) {
    return (number(value) + " " + unit).strip();
  }

  public String range(double low, double high) {
    return number(low) + " to " + number(high);
  }

  public String range(@Nullable Interval interval) {
    return interval == null ? "" : range(interval.low(), interval.high());
  }

  /** An axis title, such as "SpO2 (%)". */
  public String titled(String what) {
    return Format.titled(what, unit);
  }
}
