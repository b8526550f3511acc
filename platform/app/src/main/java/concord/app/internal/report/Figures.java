package concord.app.internal.report;

import concord.agreement.Accuracy;
import concord.agreement.Interval;
import concord.core.internal.align.Comparison;
import concord.core.internal.support.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Rounds one comparison's figures alike: to about three digits of its spread. */
record Figures(int decimals, String unit) {

  static Figures of(Comparison comparison) {
    double spread = comparison.agreement().accuracy().map(Accuracy::arms).orElse(1.0);
    int decimals =
        spread > 0 ? (int) Math.max(1, Math.min(8, 2 - Math.floor(Math.log10(spread)))) : 2;
    return new Figures(decimals, Words.unit(comparison.quantity().unit()));
  }

  String number(double value) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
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
    return Words.titled(what, unit);
  }
}
