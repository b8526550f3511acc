package concord.capture.internal.inspecting;

import static java.util.stream.Collectors.joining;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Setting;
import concord.common.internal.io.UserPaths;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.config.DeviceToml;
import concord.study.internal.journal.ClockKind;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Works out the study that compares two files: its devices, its one import and its channels. */
public final class FilePair {
  public static final String TEST = "test";
  public static final String REFERENCE = "reference";

  /** Clocks may be a day apart, but a day and a month that changed places are further. */
  private static final Duration SAME_SESSION = Duration.ofDays(2);

  private static final int UNEQUAL_LENGTHS = 20;

  private final FilePairPlan plan;
  private final Notices notices;
  private final List<String> assumptions = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * What a study needs to compare the files.
   *
   * @param testChannel with its device, as in {@code test.spo2}
   * @param assumptions how each file is read, and placed in time
   */
  public record Setup(
      String title,
      String studyToml,
      Optional<LocalDate> date,
      Optional<LocalDateTime> start,
      String testChannel,
      String referenceChannel,
      List<String> assumptions,
      List<String> warnings) {}

  private record Both(ReadFile test, ReadFile reference) {
    Stream<ReadFile> files() {
      return Stream.of(test, reference);
    }
  }

  private FilePair(FilePairPlan plan, Notices notices) {
    this.plan = plan;
    this.notices = notices;
  }

  public static Setup setUp(
      FilePairPlan plan, PluginRegistry plugins, LocalDate today, Notices notices)
      throws IOException {
    FilePair pair = new FilePair(plan, notices);
    return pair.setUp(
        pair.fitting(pair.ways(plan.test(), plugins), pair.ways(plan.reference(), plugins)), today);
  }

  private Setup setUp(Both read, LocalDate today) throws IOException {
    ChannelChoice choice =
        ChannelChoice.of(
            read.test(),
            read.reference(),
            plan.test().channel().or(plan::channel),
            plan.reference().channel().or(plan::channel));
    Optional<Quantity> measured =
        Stream.concat(
                plan.channel().stream()
                    .flatMap(
                        name ->
                            Quantity.standard().stream()
                                .filter(known -> known.id().equalsIgnoreCase(name))),
                Stream.of(choice.test().quantity(), choice.reference().quantity()))
            .filter(quantity -> !quantity.unit().isEmpty())
            .findFirst()
            .map(Quantity::monitoredAs);
    Channel test = asMeasured(read.test(), choice.test(), measured);
    Channel reference = asMeasured(read.reference(), choice.reference(), measured);
    Both both =
        new Both(
            renamed(read.test(), choice.test(), test),
            renamed(read.reference(), choice.reference(), reference));
    assumptions.addAll(
        0,
        List.of(
            describe("test", both.test(), test),
            describe("reference", both.reference(), reference)));
    choice.remark().ifPresent(assumptions::add);
    if (both.files().anyMatch(file -> file.summary().firstTime() instanceof DeviceTime.Absolute)
        && both.files()
            .anyMatch(file -> !(file.summary().firstTime() instanceof DeviceTime.Absolute))) {
      assumptions.add("Times without a zone are taken to be in " + plan.zone() + ".");
    }
    warnOfUnequalLengths(both);
    Optional<LocalDate> date = plan.date().or(() -> dateForTimesOfDay(both, today));
    String title = both.test().name() + " against " + both.reference().name();
    String toml =
        "title = \"%s\"\ntimezone = \"%s\"\n\n%s\n%s"
            .formatted(
                DeviceToml.escaped(title),
                plan.zone().getId(),
                device(TEST, Role.SENSOR, both.test()),
                device(REFERENCE, Role.REFERENCE, both.reference()));
    return new Setup(
        title,
        toml,
        date,
        plan.start().or(() -> startForCounters(both, date)),
        TEST + "." + test.name(),
        REFERENCE + "." + reference.name(),
        assumptions,
        warnings);
  }

  private List<ReadFile> ways(FilePairPlan.Side side, PluginRegistry plugins) throws IOException {
    List<FileReading> readings =
        new FileRecogniser(plugins)
            .readings(side.file(), side.driver(), side.settings(), plan.settings());
    if (readings.stream().map(FileReading::driver).distinct().count() > 1) {
      throw FileRecogniser.choice(side.file(), readings);
    }
    List<ReadFile> ways = new ArrayList<>();
    for (FileReading reading : readings) {
      ways.add(ReadFile.of(side.file(), reading, notices));
    }
    return ways;
  }

  /** Of the ways to read each file's dates, those that put both in one session. */
  private Both fitting(List<ReadFile> tests, List<ReadFile> references) throws IOException {
    List<Both> all =
        tests.stream()
            .flatMap(test -> references.stream().map(reference -> new Both(test, reference)))
            .toList();
    if (all.size() == 1) {
      return all.get(0);
    }
    List<Both> fitting = all.stream().filter(this::isOneSession).toList();
    List<ReadFile> open = tests.size() > 1 ? tests : references;
    if (fitting.isEmpty() || (fitting.size() > 1 && plan.lasting())) {
      throw FileRecogniser.choice(
          open.get(0).path(), open.stream().map(ReadFile::reading).toList());
    }
    assumptions.add(
        fitting.size() == 1
            ? "The dates of %s could be read two ways, of which one fits the other file."
                .formatted(open.get(0).name())
            : "The dates could have the day or the month first. That changes no figure, and --set date_order=dmy or mdy settles it.");
    return fitting.get(0);
  }

  private boolean isOneSession(Both both) {
    List<LocalDateTime> starts =
        both.files().flatMap(file -> file.start(plan.zone()).stream()).toList();
    return starts.size() < 2
        || Duration.between(starts.get(0), starts.get(1)).abs().compareTo(SAME_SESSION) < 0;
  }

  /** A column that does not say what it measures is taken to measure the same as the other. */
  private Channel asMeasured(ReadFile file, Channel channel, Optional<Quantity> measured) {
    if (measured.isEmpty()
        || !channel.quantity().unit().isEmpty()
        || file.columnOf(channel).isEmpty()) {
      return channel;
    }
    assumptions.add(
        "The column '%s' of %s is taken to be %s."
            .formatted(file.columnOf(channel).orElseThrow(), file.name(), measured.get().label()));
    return Channel.of(measured.get());
  }

  private ReadFile renamed(ReadFile file, Channel from, Channel to) throws IOException {
    return from.equals(to) ? file : file.renamed(from, to, notices);
  }

  /** A sentence about another channel begins with that channel's name. */
  private static String describe(String side, ReadFile file, Channel channel) {
    List<String> others =
        file.summary().channels().stream()
            .map(values -> values.channel().name())
            .filter(name -> !name.equals(channel.name()))
            .toList();
    return "The %s is %s of %s, read with the driver %s.%s"
        .formatted(
            side,
            channel.name(),
            file.name(),
            file.reading().driver().id(),
            file.summary().description().stream()
                .filter(fact -> others.stream().noneMatch(other -> fact.startsWith(other + " is ")))
                .map(fact -> " " + fact)
                .collect(joining()));
  }

  /** A counter in milliseconds or minutes that was read as seconds shows only here. */
  private void warnOfUnequalLengths(Both both) {
    List<Duration> lengths = both.files().map(file -> file.summary().length()).toList();
    boolean counts =
        both.files().anyMatch(file -> ClockKind.iso(file.summary().firstTime()).isEmpty());
    if (counts
        && Collections.max(lengths)
                .compareTo(Collections.min(lengths).multipliedBy(UNEQUAL_LENGTHS))
            > 0) {
      warnings.add(
          "%s lasts %s but %s lasts %s, so a time may have been read in the wrong unit. Give it with --test-set or --reference-set, as in time_unit=milliseconds."
              .formatted(
                  both.test().name(),
                  Format.clock(lengths.get(0)),
                  both.reference().name(),
                  Format.clock(lengths.get(1))));
    }
  }

  /** The day that puts a file nearest to the other's dates, or any day if neither has one. */
  private Optional<LocalDate> dateForTimesOfDay(Both both, LocalDate today) {
    Optional<ReadFile> undated =
        both.files()
            .filter(file -> file.summary().firstTime() instanceof DeviceTime.TimeOfDay)
            .findFirst();
    Optional<LocalDateTime> other =
        both.files().flatMap(file -> file.start(plan.zone()).stream()).findFirst();
    if (undated.isEmpty() || plan.start().isPresent() || (other.isEmpty() && plan.lasting())) {
      return Optional.empty();
    }
    LocalDate date =
        other
            .map(
                start ->
                    start
                        .minus(undated.get().summary().firstTime().sinceZero())
                        .plusHours(12)
                        .toLocalDate())
            .orElse(today.minusDays(1));
    assumptions.add(
        other.isPresent()
            ? "%s has no date, and is taken to begin on %s, like the other file."
                .formatted(undated.get().name(), date)
            : "Neither file has a date, so the one that is shown is made up; --date gives the true one.");
    return Optional.of(date);
  }

  /** A file that counts from its own start is taken to begin with the other. */
  private Optional<LocalDateTime> startForCounters(Both both, Optional<LocalDate> date) {
    Optional<ReadFile> relative =
        both.files()
            .filter(file -> ClockKind.iso(file.summary().firstTime()).isEmpty())
            .findFirst();
    Optional<LocalDateTime> other =
        both.files()
            .flatMap(
                file ->
                    (file.summary().firstTime() instanceof DeviceTime.TimeOfDay day
                            ? date.map(day.time()::atDate)
                            : file.start(plan.zone()))
                        .stream())
            .findFirst();
    if (relative.isEmpty() || other.isEmpty()) {
      return Optional.empty();
    }
    warnings.add(
        "%s has no clock time, and is taken to begin when the other file does. If it did not, give --start, or --lag auto."
            .formatted(relative.get().name()));
    DeviceTime first = relative.get().summary().firstTime();
    return Optional.of(
        other.get().minus(first instanceof DeviceTime.Elapsed ? first.sinceZero() : Duration.ZERO));
  }

  /** The study is in another folder, so the files that settings name need their whole paths. */
  private static String device(String name, Role role, ReadFile file) {
    Map<String, String> settings = new LinkedHashMap<>(Map.of("role", role.id()));
    settings.putAll(file.reading().settings());
    file.reading().driver().declaration().settings().stream()
        .filter(Setting::namesFile)
        .forEach(
            setting ->
                settings.computeIfPresent(
                    setting.key(),
                    (key, path) -> UserPaths.of(path, Path.of("")).toAbsolutePath().toString()));
    return DeviceToml.of(
        name, file.reading().driver().id(), Optional.empty(), OptionalInt.empty(), settings);
  }
}
