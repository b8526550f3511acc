package concord.study.internal.event;

import concord.common.internal.text.Format;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values that are left out of results, and why. A null part means no limit, such as every device or
 * from the start.
 *
 * @param specimens the ids of the blood that lay in its span when it was made, which stays out
 *     whatever later becomes of its time
 */
public record Exclusion(
    @Nullable String device,
    @Nullable String channel,
    @Nullable Instant from,
    @Nullable Instant to,
    String reason,
    @Nullable List<String> specimens) {
  /** One that is bound to no specimen. */
  public Exclusion(
      @Nullable String device,
      @Nullable String channel,
      @Nullable Instant from,
      @Nullable Instant to,
      String reason) {
    this(device, channel, from, to, reason, null);
  }

  /** The flag of an excluded value. */
  public static final String FLAG = "excluded";

  public boolean concerns(String name) {
    return device == null || device.equals(name);
  }

  /** Whether it covers any part of the period around a time. */
  public boolean covers(String channelName, Instant time, Duration period) {
    Duration half = period.dividedBy(2);
    return concernsChannel(channelName)
        && (from == null || !time.plus(half).isBefore(from))
        && (to == null || !time.minus(half).isAfter(to));
  }

  public boolean concernsChannel(String name) {
    return channel == null || channel.equals(name);
  }

  public boolean names(String specimen) {
    return specimens != null && specimens.contains(specimen);
  }

  /** Excluding a whole device disowns its file, and says nothing against the blood. */
  public Exclusion boundTo(Collection<String> ids) {
    return ids.isEmpty() || (channel == null && from == null && to == null)
        ? this
        : new Exclusion(device, channel, from, to, reason, List.copyOf(ids));
  }

  /** Whether nothing of the device is left. */
  public boolean coversAllOf(String name) {
    return concerns(name) && channel == null && from == null && to == null;
  }

  /** Such as "rad8.spo2 from 2025-03-31 09:30:00 to the end". */
  public String describe(ZoneId zone) {
    return (device == null ? "all devices" : device + (channel == null ? "" : "." + channel))
        + (from == null && to == null
            ? ", throughout"
            : " from "
                + (from == null ? "the start" : Format.moment(from, zone))
                + " to "
                + (to == null ? "the end" : Format.moment(to, zone)));
  }
}
