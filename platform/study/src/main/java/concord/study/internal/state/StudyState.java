package concord.study.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import concord.study.internal.ledger.History;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.ledger.LedgerFile;
import concord.study.internal.ledger.SiteLedgers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the ledger's entries add up to at one moment. */
public final class StudyState {
  private final Roster roster = new Roster();
  private final Map<String, RecordingLog> logs = new LinkedHashMap<>();
  private final Map<String, LedgerEvent.Tied> ties = new HashMap<>();
  private final Map<String, Recording> plain = new LinkedHashMap<>();
  private final Map<String, Recording> recordings = new LinkedHashMap<>();
  private final List<HistoryEntry> erasures = new ArrayList<>();
  private final Authority authority = new Authority();
  private final List<LedgerEntry> entries;
  private final List<HistoryEntry> history;
  private final SiteLedgers sites;
  private final SpecimenReports specimens;
  private String id = "";
  private int runCount;

  public StudyState(List<LedgerEntry> entries, SiteLedgers sites) {
    this.entries = List.copyOf(entries);
    this.sites = sites;
    history = History.of(entries, sites);
    entries.forEach(authority::apply);
    history.forEach(this::apply);
    logs.forEach((key, log) -> plain.put(key, log.plain()));
    specimens = new SpecimenReports(logs.values().stream().map(RecordingLog::withAllRuns).toList());
    // Only a merge can leave a tie on a mark that was retracted.
    ties.values().removeIf(tie -> markOf(tie).kind() != Mark.Kind.DRAW);
    OutsideChanges outside = new OutsideChanges(history, specimens, plain);
    plain.forEach(
        (key, bare) ->
            recordings.put(
                key, log(key).amended(this::amendments, signing -> outside.since(signing, bare))));
  }

  private void apply(HistoryEntry item) {
    LedgerEvent event = item.event();
    if (event instanceof LedgerEvent.StudyCreated created && item.site().isEmpty()) {
      id = created.study();
    } else if (event instanceof LedgerEvent.RecordingStarted started) {
      logs.put(started.recording(), new RecordingLog(started, item));
      // A merge may bring a recording that was made before its subject was erased here.
      erasures.stream()
          .filter(
              erasure ->
                  item.site().isPresent() && erasure.entry().time().isAfter(item.entry().time()))
          .forEach(
              erasure -> log(started.recording()).erase((GovernanceEvent.Erased) erasure.event()));
    } else if (event instanceof GovernanceEvent.Erased erased) {
      erasures.add(item);
      logs.values().forEach(log -> log.erase(erased));
    } else if (event instanceof LedgerEvent.RecordingEnded ended) {
      ended.runs().forEach(run -> log(ended.recording()).add(++runCount, run));
    } else if (event instanceof LedgerEvent.Reprocessed reprocessed) {
      reprocessed.reruns().forEach(rerun -> log(rerun.recording()).add(++runCount, rerun.run()));
    } else if (event instanceof LedgerEvent.Tied tied) {
      ties.put(
          tied.specimen(), item.site().isPresent() ? log(tied.recording()).ofSite(tied) : tied);
    } else if (event instanceof LedgerEvent.Untied untied) {
      ties.remove(untied.specimen());
    }
    roster.apply(item);
    event.recordingsConcerned().forEach(recording -> log(recording).apply(item));
  }

  private Mark markOf(LedgerEvent.Tied tie) {
    return requireNonNull(plain.get(tie.recording())).mark(tie.mark());
  }

  private Amendments amendments(Run run) {
    SortedMap<String, SpecimenHistory> counting = new TreeMap<>();
    for (String specimen : run.specimens()) {
      if (!specimens.isSuperseded(specimen, run)) {
        List<Run> reports = specimens.beside(run, specimen);
        counting.put(
            specimen,
            SpecimenHistory.of(
                specimen,
                reports.stream().map(one -> log(one.manifest().id()).reportOf(one)).toList(),
                reports.indexOf(run),
                tie(specimen).map(tie -> markOf(tie).time())));
      }
    }
    return new Amendments(log(run.manifest().id()).correctionsOf(run.device()), counting);
  }

  private RecordingLog log(String recording) {
    RecordingLog log = logs.get(recording);
    if (log == null) {
      throw new RefusedException(
          "The ledger mentions a recording "
              + recording
              + " whose start it does not have. Restore it from a backup.");
    }
    return log;
  }

  /** Unique across machines. */
  public String id() {
    return id;
  }

  /** The hash of the last entry, which vouches for all before it. */
  public String head() {
    return LedgerFile.head(entries);
  }

  /** The study's own. */
  public List<LedgerEntry> entries() {
    return entries;
  }

  public List<HistoryEntry> history() {
    return history;
  }

  public Authority authority() {
    return authority;
  }

  public List<GovernanceEvent.Merged> merges() {
    return entries.stream()
        .map(LedgerEntry::event)
        .filter(GovernanceEvent.Merged.class::isInstance)
        .map(GovernanceEvent.Merged.class::cast)
        .toList();
  }

  /** As much of another site's ledger as has been merged. */
  public List<LedgerEntry> ledgerOf(String site) {
    return merges().stream()
        .filter(merged -> merged.site().equals(site))
        .max(Comparator.comparingInt(GovernanceEvent.Merged::entries))
        .map(sites::upTo)
        .orElse(List.of());
  }

  public List<Subject> subjects() {
    return roster.all();
  }

  public List<Recording> recordings() {
    return List.copyOf(recordings.values());
  }

  /**
   * The current run of each device in each finished recording, less those that a withdrawal has
   * taken out of analyses.
   */
  public List<Run> currentRuns() {
    return recordings.values().stream()
        .filter(recording -> subject(recording.manifest().subject()).isAnalysed())
        .flatMap(recording -> recording.currentRuns().stream())
        .toList();
  }

  /** The id of the study that enrolled a subject: this one, or a site's. */
  public String enrolledIn(String code) {
    return roster.siteOf(code).orElse(id);
  }

  /** An enrolled subject, and never the bench. */
  public Subject person(String code) {
    if (code.equals(Manifest.BENCH)) {
      throw new RefusedException(
          "'bench' stands for work without a subject. Give a subject's code.");
    }
    return subject(code);
  }

  public boolean isTied(String recording, int mark) {
    return ties.values().stream()
        .anyMatch(tie -> tie.recording().equals(recording) && tie.mark() == mark);
  }

  public SpecimenReports specimens() {
    return specimens;
  }

  /** The recording in which a device has this very file, unless it is excluded there whole. */
  public Optional<Recording> holding(Manifest.Source file, String device) {
    return recordings.values().stream()
        .filter(
            recording ->
                file.sha256() != null
                    && recording.manifest().deviceNames().contains(device)
                    && file.sha256().equals(recording.manifest().sourceOf(device).sha256())
                    && !recording.excludesAllOf(device)
                    && !recording.erasure().isWhole())
        .findFirst();
  }

  /** The mark to which a specimen is tied. */
  public Optional<LedgerEvent.Tied> tie(String specimen) {
    return Optional.ofNullable(ties.get(specimen));
  }

  /** Refuses a code that is not enrolled. The bench needs no enrolment. */
  public Subject subject(String code) {
    return code.equals(Manifest.BENCH) ? Subject.BENCH : roster.get(code);
  }

  /** By its id, or by a start or an end of that which fits no other. */
  public Recording recording(String id) {
    List<Recording> fitting =
        recordings.containsKey(id)
            ? List.of(recordings.get(id))
            : recordings.values().stream()
                .filter(
                    recording ->
                        id.length() >= 4
                            && (recording.id().startsWith(id) || recording.id().endsWith(id)))
                .toList();
    if (fitting.size() != 1) {
      throw new RefusedException(
          (fitting.isEmpty() ? "There is no recording " : "Several recordings fit ")
              + id
              + ". 'concord status' lists them.");
    }
    return fitting.get(0);
  }

  /**
   * The recording that a user means: the one named, or else the only one, or the only one running,
   * of the subject or the study.
   */
  public Recording choose(Optional<String> recording, Optional<String> subject) {
    if (recording.isPresent()) {
      Recording named = recording(recording.get());
      subject
          .filter(code -> !code.equals(named.manifest().subject()))
          .ifPresent(
              code -> {
                throw new RefusedException(
                    "The recording %s is of %s, not of %s."
                        .formatted(named.id(), named.manifest().subject(), code));
              });
      return named;
    }
    subject.ifPresent(this::subject);
    List<Recording> theirs =
        recordings.values().stream()
            .filter(one -> subject.map(one.manifest().subject()::equals).orElse(true))
            .toList();
    List<Recording> running = theirs.stream().filter(one -> one.end().isEmpty()).toList();
    List<Recording> fitting = running.isEmpty() ? theirs : running;
    if (fitting.size() != 1) {
      throw new RefusedException(
          fitting.isEmpty()
              ? "There is no recording yet."
              : "Say which recording, with --recording: "
                  + fitting.stream()
                      .limit(5)
                      .map(one -> one.id() + " (" + one.manifest().subject() + ")")
                      .collect(joining(", "))
                  + (fitting.size() > 5 ? ", ..." : "."));
    }
    return fitting.get(0);
  }

  /** The servers that were sent any of a subject's recordings. */
  public List<String> serversOf(String code) {
    return history.stream()
        .map(HistoryEntry::event)
        .flatMap(
            event ->
                event instanceof LedgerEvent.Pushed pushed
                        && pushed.recordings().stream()
                            .map(recordings::get)
                            .anyMatch(
                                sent -> sent != null && sent.manifest().subject().equals(code))
                    ? Stream.of(pushed.server())
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /** A warning if a subject has both marks of draws and results that are not tied to each other. */
  public Optional<String> untiedDraws(String subject) {
    List<Recording> theirs =
        recordings.values().stream()
            .filter(recording -> recording.manifest().subject().equals(subject))
            .toList();
    long marks =
        theirs.stream()
            .mapToLong(
                recording ->
                    IntStream.rangeClosed(1, recording.marks().size())
                        .filter(
                            number ->
                                recording.mark(number).kind() == Mark.Kind.DRAW
                                    && !isTied(recording.id(), number))
                        .count())
            .sum();
    long results =
        theirs.stream()
            .flatMap(
                recording ->
                    recording.currentRuns().stream()
                        .filter(run -> !recording.excludesAllOf(run.device())))
            .flatMap(run -> run.amendments().specimens().keySet().stream())
            .filter(specimen -> tie(specimen).isEmpty())
            .count();
    return marks == 0 || results == 0
        ? Optional.empty()
        : Optional.of(
            "%s has %s and %s that are not tied, so those results have the analyser's times. Tie them with 'concord draws --subject %s'."
                .formatted(
                    subject,
                    Format.count(marks, "marked draw"),
                    Format.count(results, "result"),
                    subject));
  }
}
