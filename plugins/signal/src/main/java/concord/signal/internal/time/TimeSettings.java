package concord.signal.internal.time;

import concord.api.Setting;
import concord.api.Settings;

/** The settings that say how a time is written, which tables and sensor lines share. */
public final class TimeSettings {
  public static final Setting<DateOrder> DATE_ORDER =
      Setting.choice("date_order", DateOrder.class, "How to read a date such as 01/02/2024");
  public static final Setting<TimeUnit> UNIT =
      Setting.choice("time_unit", TimeUnit.class, "The unit of a time that is a plain number");
  public static final Setting<Double> TICK_HZ =
      Setting.number(
          "tick_hz", 0.001, 1e12, "Ticks per second, if the time is a counter in some other unit");
  public static final Setting<String> FORMAT =
      Setting.text(
          "time_format",
          "How a time is written, if that is not detected, as \"mm:ss\", \"yyMMdd HH.mm.ss\" or \"%y%m%d %H.%M.%S\"");

  private TimeSettings() {}

  /** Refuses a format that is none before any input comes. */
  public static void check(Settings settings) {
    settings.find(FORMAT).ifPresent(PatternedTimes::new);
  }
}
