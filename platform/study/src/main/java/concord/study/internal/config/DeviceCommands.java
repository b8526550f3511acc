package concord.study.internal.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.Setting;
import concord.common.internal.text.Durations;
import concord.common.internal.toml.TomlSection;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What study.toml has Concord send to a device. Each character stands for one byte.
 *
 * @param send after each connection
 * @param poll every {@code pollInterval}
 */
public record DeviceCommands(Optional<String> send, Optional<String> poll, Duration pollInterval) {
  static final List<String> KEYS = List.of("send", "poll", "poll_s");

  private static final Setting<Double> POLL_SECONDS = Setting.number("poll_s", 0.02, 86_400, "");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([rnt\\\\]|x\\p{XDigit}{2})");
  private static final int MAX_BYTES = 1024;

  /** Reads those of the keys that are not in {@code taken}. */
  static DeviceCommands read(TomlSection section, List<String> taken) {
    Optional<String> send = taken.contains("send") ? Optional.empty() : command(section, "send");
    Optional<String> poll = taken.contains("poll") ? Optional.empty() : command(section, "poll");
    Optional<Double> seconds =
        taken.contains("poll_s") ? Optional.empty() : section.find(POLL_SECONDS);
    if (seconds.isPresent() && poll.isEmpty()) {
      throw section.refusal("poll_s", "'poll_s' needs 'poll', the text to send.");
    }
    return new DeviceCommands(send, poll, Durations.ofSeconds(seconds.orElse(1.0)));
  }

  private static Optional<String> command(TomlSection section, String key) {
    Optional<String> text = section.text(key).map(DeviceCommands::unescaped);
    if (text.filter(
            given ->
                given.isEmpty()
                    || given.length() > MAX_BYTES
                    || !ISO_8859_1.newEncoder().canEncode(given))
        .isPresent()) {
      throw section.refusal(
          key,
          "'%s' must be 1 to %d plain characters. Write any other byte as \\xNN, in single quotes."
              .formatted(key, MAX_BYTES));
    }
    return text;
  }

  /** A form's field and TOML's single quotes leave backslashes as they were typed. */
  static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    switch (escape.group(1)) {
                      case "r" -> "\r";
                      case "n" -> "\n";
                      case "t" -> "\t";
                      case "\\" -> "\\";
                      default ->
                          Character.toString(Integer.parseInt(escape.group(1).substring(1), 16));
                    }));
  }
}
