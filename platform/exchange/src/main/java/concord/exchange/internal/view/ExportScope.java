package concord.exchange.internal.view;

import java.util.List;

/**
 * Which data to export. An empty list means all.
 *
 * @param channels such as {@code spo2} or {@code rad8.spo2}, or a device's name for all of its
 *     channels
 */
public record ExportScope(
    List<String> subjects,
    List<String> recordings,
    List<String> channels,
    Sampling sampling,
    boolean waveforms) {
  boolean covers(String device, String channel) {
    return channels.isEmpty()
        || channels.stream().anyMatch(chosen -> names(chosen, device, channel));
  }

  /** Whether one of the user's choices takes in a channel. */
  static boolean names(String chosen, String device, String channel) {
    return chosen.equals(channel) || chosen.equals(device) || chosen.equals(device + "." + channel);
  }

  public ExportScope sampled(Sampling other) {
    return new ExportScope(subjects, recordings, channels, other, waveforms);
  }
}
