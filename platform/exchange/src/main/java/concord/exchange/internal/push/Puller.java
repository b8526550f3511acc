package concord.exchange.internal.push;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import concord.api.Attachment;
import concord.api.export.Destination;
import concord.api.export.Fetcher;
import concord.api.export.Publisher;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalReader;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Decides whose results to fetch from a health record, and for which times, and has a plugin fetch
 * them.
 */
public final class Puller {

  /** A chart's time of a draw is often some minutes out. */
  private static final Duration MARGIN = Duration.ofMinutes(30);

  private final StudyFolder study;
  private final URI server;
  private final Map<String, Destination.Chart> charts;
  private final Fetcher fetcher;

  /** Where to fetch from, and how to log in. */
  public record Plan(
      String url,
      Path mapping,
      Optional<Destination.Credentials> credentials,
      Optional<Attachment> authorities,
      Duration timeout) {}

  private record Source(
      URI server,
      Optional<Destination.Credentials> credentials,
      Optional<Attachment> authorities,
      Duration timeout,
      Notices notices)
      implements Destination {
    @Override
    public Optional<Map<String, Chart>> charts() {
      return Optional.empty();
    }

    @Override
    public Path receipts() {
      throw new IllegalStateException("A pull keeps no receipts");
    }

    @Override
    public Optional<Consumer<String>> dryRun() {
      return Optional.empty();
    }

    @Override
    public boolean isReadOnly() {
      return true;
    }

    @Override
    public void warn(String message) {
      notices.warn(message);
    }
  }

  public Puller(StudyFolder study, PluginRegistry plugins, Plan plan) throws IOException {
    study.require(Privilege.RECORD);
    this.study = study;
    this.server = ServerUrl.of(plan.url());
    this.charts = PatientMapping.read(plan.mapping(), study, study.notices());
    Source source =
        new Source(server, plan.credentials(), plan.authorities(), plan.timeout(), study.notices());
    Optional<Publisher> publisher = plugins.publishers().stream().findFirst();
    this.fetcher =
        (publisher.isPresent() ? publisher.get().fetcher(source) : Optional.<Fetcher>empty())
            .orElseThrow(
                () ->
                    new RefusedException(
                        "No plugin that can pull is loaded. 'concord plugins' shows what is."));
  }

  public String driver() {
    return fetcher.driver();
  }

  /** What the files of this pull are called. */
  public String sourceName() {
    return Manifest.Source.PULLED + server.getHost().replaceAll("[^A-Za-z0-9.-]", "_");
  }

  public static boolean isPulled(Manifest recording) {
    return recording.sources().get(0).address().startsWith(Manifest.Source.PULLED);
  }

  /** Those who are named, or else all who are mapped and have not withdrawn. */
  public List<String> subjects(List<String> named) throws IOException {
    StudyState state = study.state();
    for (String code : named) {
      state.person(code);
      if (!charts.containsKey(code)) {
        throw new RefusedException(
            code + " is not in the mapping. Add a row with their patient's id.");
      }
    }
    return !named.isEmpty()
        ? named
        : state.subjects().stream()
            .filter(subject -> charts.containsKey(subject.code()) && !subject.isWithdrawn())
            .map(Subject::code)
            .toList();
  }

  /**
   * {@code recorded} are the times of the subject's recordings. Nothing is asked for without their
   * consent.
   */
  public Fetcher.Changes fetch(String subject, List<Fetcher.Span> recorded) throws IOException {
    study.checkMayRecord(subject);
    List<String> earlier = new ArrayList<>();
    for (Recording recording : study.state().recordings()) {
      Manifest.Source source = recording.manifest().sources().get(0);
      if (!recording.manifest().subject().equals(subject)
          || !source.address().equals(sourceName())
          || recording.erasure().isWhole()) {
        continue;
      }
      if (recording.erasure().covers(source.journalName())) {
        study
            .notices()
            .warn(
                "The raw bytes of an earlier pull for %s have been erased, so a result that the server has since deleted or moved cannot be noticed. Check them with 'concord draws'."
                    .formatted(subject));
      } else {
        earlier.add(textOf(study.folderOf(recording.manifest()).resolve(source.journalName())));
      }
    }
    return fetcher.fetch(requireNonNull(charts.get(subject)).patient(), widened(recorded), earlier);
  }

  /** With the margin, in whole seconds, and joined where they overlap. */
  private static List<Fetcher.Span> widened(List<Fetcher.Span> spans) {
    Deque<Fetcher.Span> joined = new ArrayDeque<>();
    for (Fetcher.Span span :
        spans.stream().sorted(Comparator.comparing(Fetcher.Span::from)).toList()) {
      Instant from = span.from().minus(MARGIN).truncatedTo(ChronoUnit.SECONDS);
      Instant to = span.to().plus(MARGIN).truncatedTo(ChronoUnit.SECONDS);
      if (!joined.isEmpty() && joined.getLast().contains(from)) {
        Fetcher.Span last = joined.removeLast();
        joined.add(new Fetcher.Span(last.from(), Collections.max(List.of(last.to(), to))));
      } else {
        joined.add(new Fetcher.Span(from, to));
      }
    }
    return List.copyOf(joined);
  }

  private static String textOf(Path journal) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JournalReader entries = new JournalReader(journal)) {
      for (Optional<JournalEntry> entry = entries.next();
          entry.isPresent();
          entry = entries.next()) {
        bytes.writeBytes(entry.get().bytes());
      }
    }
    return bytes.toString(UTF_8);
  }
}
