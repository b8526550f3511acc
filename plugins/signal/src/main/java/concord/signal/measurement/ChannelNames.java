package concord.signal.measurement;

import concord.api.Channel;
import concord.api.Quantity;
import concord.signal.table.Units;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The channels that plain headings stand for, such as {@code SpO2(%)}, {@code Oxygen Level} and
 * {@code tcPCO2}.
 */
public final class ChannelNames {
  private static final int MAX_NAME_LENGTH = 48;

  /** A channel such as {@code spo2_2} is of the standard quantity. */
  private static final Pattern NUMBERED = Pattern.compile("(.+)_\\d{1,3}");

  /** These words make a heading one about a quantity, and not of it. */
  private static final Pattern ABOUT =
      Pattern.compile(
          ".*\\b(alarms?|limits?|low|high|lo|hi|min|max|sd|diff\\w*|delta|change|err\\w*|bias|valid|status|state|quality|conf\\w*|"
              + "reminder|flags?|units?|set|target|mode|raw|wave\\w*|amplitude|pressure|n?i?bp|abp|width|transit|events?|time)\\b.*");

  /**
   * Each word of a heading may stand beside others, such as a device's name. The first match
   * counts.
   */
  private static final List<Map.Entry<Pattern, Quantity>> WORDS =
      List.of(
          words("pleth\\w*|ppg", Quantity.PLETH),
          words(
              "sp ?[o0]2|oxygen level|(o2|oxygen) sat(uration)?|osat|blood oxygen|^saturation$",
              Quantity.SPO2),
          words("sa ?o2|so2", Quantity.SO2),
          words("tc ?p? ?co2|p ?tc ?co2|p?co2 ?tc", Quantity.PTCCO2),
          words("tc ?p? ?o2|p ?tc ?o2|p?o2 ?tc", Quantity.PTCO2),
          words("p? ?et ?co2|co2 ?et|end tidal( co2)?", Quantity.ETCO2),
          words("pa? ?co2", Quantity.PCO2),
          words("pa? ?o2", Quantity.PO2),
          words("pulse( ?rate)?(?! ?ox)|puls|pr|prbpm", Quantity.PULSE),
          words("pi|perfusion( index)?", Quantity.PERFUSION_INDEX),
          words("ph", Quantity.PH),
          words("temp|temperature", Quantity.TEMPERATURE),
          words("humidity|rh", Quantity.HUMIDITY));

  /** It may be an ECG's, so it stands for the pulse only where nothing else does. */
  private static final Pattern HEART_RATE = words("hr|heart ?rate|^bpm$", Quantity.PULSE).getKey();

  /** Values that come faster than this are a monitor's, whatever they are called. */
  private static final Duration FASTEST_DRAWS = Duration.ofSeconds(15);

  private ChannelNames() {}

  /** A column or a signal, with the unit that is stated for it; often none. */
  public record Heading(String name, String unit, Optional<Duration> step) {}

  /** The channel of this name: of a standard quantity, or else of one with no unit. */
  public static Channel channel(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    Quantity stem = Quantity.named(numbered.matches() ? numbered.group(1) : name);
    return Quantity.standard().contains(stem)
        ? new Channel(name, stem)
        : Channel.of(Quantity.named(name));
  }

  /** The standard quantity that a heading names, without regard to other headings. */
  public static Optional<Quantity> quantityOf(String heading) {
    String words = words(heading);
    return named(words).or(() -> Optional.of(Quantity.PULSE).filter(pulse -> isHeartRate(words)));
  }

  /**
   * A channel for each heading, and each with a name of its own. Several of one quantity are
   * numbered, so that none passes for the only one.
   */
  public static List<Channel> of(List<Heading> headings) {
    List<Optional<Quantity>> named =
        headings.stream()
            .map(heading -> named(words(heading.name())).or(() -> bareGas(heading)))
            .toList();
    List<Optional<Quantity>> quantities =
        IntStream.range(0, headings.size())
            .mapToObj(at -> among(headings.get(at), named.get(at), named))
            .toList();
    List<Channel> channels = new ArrayList<>();
    for (int at = 0; at < headings.size(); at++) {
      Optional<Quantity> quantity = quantities.get(at);
      int number = Collections.frequency(quantities.subList(0, at + 1), quantity);
      channels.add(
          quantity.isEmpty()
              ? unlike(other(headings.get(at).name()), channels)
              : new Channel(
                  quantity.get().id()
                      + (Collections.frequency(quantities, quantity) > 1 ? "_" + number : ""),
                  quantity.get()));
    }
    return channels;
  }

  /** The channel itself, or one with a number after its name if that name is taken. */
  static Channel unlike(Channel channel, Collection<Channel> taken) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> number == 1 ? channel : channel(channel.name() + "_" + number))
        .filter(free -> taken.stream().noneMatch(other -> other.name().equals(free.name())))
        .findFirst()
        .orElseThrow();
  }

  /**
   * A channel without a unit, which is named after a heading and cannot pass for a standard one.
   */
  private static Channel other(String heading) {
    String plain =
        Normalizer.normalize(heading, Normalizer.Form.NFKD)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^a-z0-9]+", "_");
    String name =
        plain.substring(0, Math.min(plain.length(), MAX_NAME_LENGTH)).replaceAll("^_|_$", "");
    String stem =
        name.isEmpty()
            ? "value"
            : Character.isDigit(name.charAt(0)) || !channel(name).quantity().unit().isEmpty()
                ? "device_" + name
                : name;
    return Channel.of(Quantity.named(stem));
  }

  /** A heading in a unit of something else is not of that quantity. */
  private static Optional<Quantity> among(
      Heading heading, Optional<Quantity> own, List<Optional<Quantity>> all) {
    boolean continuous =
        heading.step().filter(step -> step.compareTo(FASTEST_DRAWS) < 0).isPresent();
    return own.map(
            quantity ->
                continuous && !all.contains(Optional.of(quantity.monitoredAs()))
                    ? quantity.monitoredAs()
                    : quantity)
        .or(
            () ->
                Optional.of(Quantity.PULSE)
                    .filter(
                        pulse ->
                            isHeartRate(words(heading.name()))
                                && !all.contains(Optional.of(pulse))))
        .filter(
            quantity ->
                quantity.equals(Quantity.PLETH)
                    || Units.conversion(heading.unit(), quantity).isPresent());
  }

  private static Optional<Quantity> named(String words) {
    // A monitor may name each value after the module that measures it, as in PLETH_SPO2.
    String own = words.replaceFirst("^(pleth|ppg|spo2) (?=(spo2|sat|hr|pr|pulse|pi|perf))", "");
    return ABOUT.matcher(own).matches()
        ? Optional.empty()
        : WORDS.stream()
            .filter(word -> word.getKey().matcher(own).find())
            .map(Map.Entry::getValue)
            .findFirst()
            .or(
                () ->
                    Optional.of(Quantity.PULSE)
                        .filter(pulse -> !own.equals(words) && isHeartRate(own)));
  }

  /** The name of a gas alone is its partial pressure only if the unit says so. */
  private static Optional<Quantity> bareGas(Heading heading) {
    Quantity gas =
        switch (words(heading.name())) {
          case "oxygen", "o2" -> Quantity.PO2;
          case "carbon dioxide", "co2" -> Quantity.PCO2;
          default -> null;
        };
    return Optional.ofNullable(gas)
        .filter(known -> Units.ucum(heading.unit()).equals(Optional.of(known.unit())));
  }

  private static boolean isHeartRate(String words) {
    return HEART_RATE.matcher(words).find()
        && !words.matches(".*\\b(ecg|ekg|art)\\b.*")
        && !ABOUT.matcher(words).matches();
  }

  private static String words(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\([^)]*\\)|\\[[^]]*]|(1|beats)?/min", " ")
        .replaceAll("[^a-z0-9]+", " ")
        .strip();
  }

  private static Map.Entry<Pattern, Quantity> words(String alternatives, Quantity quantity) {
    return Map.entry(Pattern.compile("\\b(" + alternatives + ")\\d?\\b"), quantity);
  }
}
