package concord.spo2.internal;

import concord.signal.table.Header;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a table of raw light by the names that firmware gives its colours. */
final class LightColumns {
  private static final String BESIDE = "(ppg|pleth|led|adc|raw|count|counts|value|data|signal)";
  private static final Pattern RED = names("red|r|660(nm)?");
  private static final Pattern INFRARED = names("ir|infra_?red|(880|940|950)(nm)?");

  private LightColumns() {}

  /**
   * The settings that name the colours; empty unless the header has both, or the settings name the
   * light.
   */
  static Optional<Map<String, String>> in(Header header, Map<String, String> given) {
    if (!given.getOrDefault(Spo2Driver.RED.key(), "red").equals("red")
        || given.containsKey(Spo2Driver.PPG.key())
        || "true".equals(given.get(Spo2Driver.MULTIPLEXED.key()))) {
      return Optional.of(Map.of());
    }
    Optional<String> red = only(header, RED);
    Optional<String> infrared = only(header, INFRARED);
    if (red.isEmpty() || infrared.isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> settings = new LinkedHashMap<>();
    red.filter(name -> !name.equalsIgnoreCase("red"))
        .ifPresent(name -> settings.put(Spo2Driver.RED.key(), name));
    infrared
        .filter(name -> !name.equalsIgnoreCase("ir"))
        .ifPresent(name -> settings.put(Spo2Driver.IR.key(), name));
    return Optional.of(settings);
  }

  private static Optional<String> only(Header header, Pattern name) {
    List<String> found =
        IntStream.range(0, header.names().size())
            .filter(at -> name.matcher(header.plainName(at)).matches())
            .mapToObj(header::reference)
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private static Pattern names(String colour) {
    return Pattern.compile("(?i)(%1$s[ _]?)?(%2$s)([ _]?%1$s)?".formatted(BESIDE, colour));
  }
}
