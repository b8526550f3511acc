package concord.app.internal.report;

import concord.agreement.Accuracy;
import concord.agreement.Interval;
import concord.analysis.internal.findings.Outcome;
import concord.api.Quantity;
import concord.common.internal.text.Format;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Rounds one comparison's figures alike: to about three digits of its spread. */
record Figures(int decimals, String unit) {
  static Figures of(Outcome outcome) {
    return around(
        outcome.findings().agreement().accuracy().map(Accuracy::arms).orElse(1.0),
        outcome.findings().evidence().reference());
  }

  static Figures around(double spread, Quantity quantity) {
    return new Figures(
        spread > 0 ? (int) Math.max(1, Math.min(12, 2 - Math.floor(Math.log10(spread)))) : 2,
        Format.unit(quantity.unit()));
  }

  /** For coefficients and slopes. */
  static Figures plain(int decimals) {
    return new Figures(decimals, "");
  }

  /** A dash for a number that there is not. */
  String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "-";
  }

  String withUnit(double value) {
    return (number(value) + " " + unit).strip();
  }

  String range(double low, double high) {
    return number(low) + " to " + number(high);
  }

  String range(@Nullable Interval interval) {
    return interval == null ? "" : range(interval.low(), interval.high());
  }

  /** An axis title, such as "SpO2 (%)". */
  String titled(String what) {
    return Format.titled(what, unit);
  }
}
