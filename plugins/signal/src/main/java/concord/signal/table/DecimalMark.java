package concord.signal.table;

import concord.api.Setting;

/** What separates a number's whole part from its fraction. */
public enum DecimalMark {
  /** Learnt from the numbers themselves. */
  AUTO,
  POINT,
  COMMA;

  /** The setting by which users say which mark a file has. */
  public static final Setting<DecimalMark> SETTING =
      Setting.choice(
              "decimal",
              DecimalMark.class,
              "The decimal mark, for numbers such as 1,234 that can be read two ways")
          .byDefault("auto");
}
