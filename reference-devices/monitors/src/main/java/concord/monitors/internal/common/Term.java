package concord.monitors.internal.common;

import concord.api.Channel;
import concord.api.Quantity;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a monitor measures, by its codes in partition 2 of ISO/IEEE 11073. */
public enum Term {
  SPO2(Quantity.SPO2, 0x4bb8),
  SPO2_RIGHT("spo2_right", Quantity.SPO2, 0x4bcc),
  SPO2_LEFT("spo2_left", Quantity.SPO2, 0x4bc8),
  SPO2_PREDUCTAL("spo2_preductal", Quantity.SPO2, 0xf1c0),
  SPO2_POSTDUCTAL("spo2_postductal", Quantity.SPO2, 0xf1d4),
  /** From the oximeter. */
  PULSE(Quantity.PULSE, 0x481a, 0x4822),
  /** From whichever source the monitor has chosen. */
  MONITOR_PULSE("monitor_pulse", Quantity.PULSE, 0x480a, 0x4812),
  PERFUSION(Quantity.PERFUSION_INDEX, 0x4bb0, 0x4bd8),
  PTCO2(Quantity.PTCO2, 0x50d0),
  PTCCO2(Quantity.PTCCO2, 0x50cc),
  ETCO2(Quantity.ETCO2, 0x509c, 0x50a0, 0x50b0),
  INSPIRED_CO2(new Quantity("inspired_co2", "Inspired CO2", "mm[Hg]"), 0x50a4, 0x50ba),
  HEART_RATE(new Quantity("heart_rate", "Heart rate", "/min"), 0x4182),
  BREATHS(new Quantity("breaths", "Breathing rate", "/min"), 0x5000, 0x500a),
  AIRWAY_BREATHS(new Quantity("airway_breaths", "Breathing rate from CO2", "/min"), 0x5012, 0x502a),
  SENSOR_TEMPERATURE(
      new Quantity("sensor_temperature", "Transcutaneous sensor's temperature", "Cel"), 0xf03f),
  HEATING_POWER(new Quantity("heating_power", "Heating power", ""), 0xf076),
  BODY_TEMPERATURE(
      new Quantity("patient_temperature", "Patient's temperature", "Cel"), 0x4b48, 0xe050),
  ARTERIAL_SYSTOLIC(pressure("arterial", "systolic"), 0x4a15),
  ARTERIAL_DIASTOLIC(pressure("arterial", "diastolic"), 0x4a16),
  ARTERIAL_MEAN(pressure("arterial", "mean"), 0x4a17),
  CUFF_SYSTOLIC(pressure("cuff", "systolic"), 0x4a05, 0x4b1d),
  CUFF_DIASTOLIC(pressure("cuff", "diastolic"), 0x4a06, 0x4b1e),
  CUFF_MEAN(pressure("cuff", "mean"), 0x4a07, 0x4b1f),
  ST_I(st("I"), 0x0301),
  ST_II(st("II"), 0x0302),
  ST_III(st("III"), 0x033d),
  ST_AVR(st("aVR"), 0x033e),
  ST_AVL(st("aVL"), 0x033f),
  ST_AVF(st("aVF"), 0x0340),
  ST_V(st("V"), 0x0343),
  ST_MCL(st("MCL"), 0x034b),
  PLETH_WAVE(Quantity.PLETH, 0x4bb4),
  CO2_WAVE(new Quantity("co2", "Airway CO2", "mm[Hg]"), 0x5094, 0x50ac);

  private final Channel channel;
  private final int[] codes;

  Term(Quantity quantity, int... codes) {
    this(quantity.id(), quantity, codes);
  }

  Term(String name, Quantity quantity, int... codes) {
    this.channel = new Channel(name, quantity);
    this.codes = codes;
  }

  private static Quantity pressure(String site, String kind) {
    return new Quantity(site + "_" + kind, "Blood pressure (" + site + ", " + kind + ")", "mm[Hg]");
  }

  private static Quantity st(String lead) {
    return new Quantity("st_" + lead.toLowerCase(Locale.ROOT), "ST level in lead " + lead, "mm");
  }

  public static Optional<Term> withCode(int code) {
    return Stream.of(values())
        .filter(term -> IntStream.of(term.codes).anyMatch(own -> own == code))
        .findFirst();
  }

  /** The channels that a driver declares. Others appear when a monitor sends them. */
  public static List<Channel> usualChannels() {
    return Stream.of(SPO2, PULSE, PERFUSION, ETCO2, PTCO2, PTCCO2, HEART_RATE, PLETH_WAVE)
        .map(Term::channel)
        .toList();
  }

  public Channel channel() {
    return channel;
  }

  public boolean isWave() {
    return this == PLETH_WAVE || this == CO2_WAVE;
  }

  /**
   * The channel of a gas that comes in per cent by volume, which is no pressure without the ambient
   * one.
   */
  public Optional<Channel> inPercent() {
    Quantity own = channel.quantity();
    return this == ETCO2 || this == INSPIRED_CO2 || this == CO2_WAVE
        ? Optional.of(
            Channel.of(new Quantity(own.id() + "_percent", own.label() + " by volume", "%")))
        : Optional.empty();
  }
}
