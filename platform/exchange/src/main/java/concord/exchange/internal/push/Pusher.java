package concord.exchange.internal.push;

import static java.util.stream.Collectors.toSet;

import concord.api.Attachment;
import concord.api.Role;
import concord.api.export.Destination;
import concord.api.export.DeviceData;
import concord.api.export.Publisher;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.exchange.internal.view.ExportScope;
import concord.exchange.internal.view.Sampling;
import concord.exchange.internal.view.StudyView;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Decides what may go to a server, enters that in the ledger, and has a plugin send it. It only
 * reads recordings, so it cannot disturb one.
 */
public final class Pusher {
  /** A chart is for people to read, and a value a second would bury it. */
  private static final Sampling FOR_A_CHART = Sampling.every(Duration.ofMinutes(5));

  private static final Publisher.Counts NOTHING = new Publisher.Counts(0, 0, 0, 0, 0);

  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final CrashRecovery recovery;
  private final Notices notices;

  private record Target(
      URI server,
      Optional<Map<String, Destination.Chart>> charts,
      Optional<Destination.Credentials> credentials,
      Optional<Attachment> authorities,
      Path receipts,
      Optional<Consumer<String>> dryRun,
      Duration timeout,
      Optional<Integer> bundleSize,
      Notices notices)
      implements Destination {
    @Override
    public void warn(String message) {
      notices.warn(message);
    }
  }

  /** Closes recordings whose program has died, which a push would otherwise follow for ever. */
  public interface CrashRecovery {
    void closeInterrupted() throws IOException;
  }

  public Pusher(
      StudyFolder study, PluginRegistry plugins, CrashRecovery recovery, Notices notices) {
    this.recovery = recovery;
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  /** Following ends when no recording runs any longer. */
  public Publisher.Counts push(PushPlan request) throws IOException, InterruptedException {
    study.require(Privilege.EXPORT);
    Target target = target(request);
    Publisher publisher =
        plugins.publishers().stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "No plugin that can push is loaded. 'concord plugins' shows what is."));
    boolean running = isFollowed(request);
    StudyView withdrawn = withdrawn(request, target);
    boolean hasWithdrawn = !withdrawn.devices().isEmpty();
    if (hasWithdrawn && StudyView.isOnlyOfWithdrawn(study.state(), request.scope())) {
      try (ProcessLock lock = lock(target);
          Publisher.Delivery delivery = publisher.open(target)) {
        return withdraw(withdrawn, target, delivery);
      }
    }
    StudyView view = view(request, target, notices::warn);
    if (view.devices().isEmpty() && !running && !hasWithdrawn) {
      throw new RefusedException(
          "There is nothing to push: no finished recording of a person is left to send.");
    }
    view.cautions().forEach(notices::warn);
    try (ProcessLock lock = lock(target);
        Publisher.Delivery delivery = publisher.open(target)) {
      Set<String> entered = new HashSet<>();
      Publisher.Counts ofWithdrawn = hasWithdrawn ? withdraw(withdrawn, target, delivery) : NOTHING;
      if (view.devices().isEmpty() && !running) {
        return ofWithdrawn;
      }
      Publisher.Counts total = ofWithdrawn;
      while (true) {
        enter(view, target, entered);
        try {
          total = sum(total, delivery.send(view));
        } catch (IOException fault) {
          if (!running) {
            throw fault;
          }
          notices.warn(
              Format.fault(fault) + ". The recording goes on, and the push will try again.");
        }
        if (!running) {
          return new Publisher.Counts(
              total.created(),
              total.amended(),
              total.retracted(),
              total.unchanged(),
              total.refused() + ofWithdrawn.refused());
        }
        Thread.sleep(request.follow().orElseThrow().toMillis());
        notices.progress("Following: " + Format.count(total.created(), "resource") + " sent");
        running = isFollowed(request);
        view = view(request, target, held -> {});
      }
    }
  }

  private ProcessLock lock(Target target) throws IOException {
    return ProcessLock.await(
        study.workFile(target.receipts().getFileName() + ".lock"), "that server", notices);
  }

  /** The runs that this server was sent before their subjects withdrew. */
  private StudyView withdrawn(PushPlan request, Target target) throws IOException {
    Set<String> sent =
        study.state().entries().stream()
            .map(LedgerEntry::event)
            .flatMap(
                event ->
                    event instanceof LedgerEvent.Pushed pushed
                            && pushed.server().equals(target.server().toString())
                            && pushed.healthRecord() == target.charts().isPresent()
                        ? pushed.recordings().stream()
                        : Stream.empty())
            .collect(toSet());
    return StudyView.ofWithdrawn(
        study,
        scope(request, target),
        run ->
            sent.contains(run.manifest().id())
                && target
                    .charts()
                    .map(charts -> charts.containsKey(run.manifest().subject()))
                    .orElse(true),
        notices);
  }

  private Publisher.Counts withdraw(StudyView withdrawn, Target target, Publisher.Delivery delivery)
      throws IOException {
    withdrawn
        .subjects()
        .forEach(
            subject ->
                notices.info(
                    subject.code()
                        + " has withdrawn. No value of theirs is sent, and any that has changed since it was sent is retracted."));
    enter(withdrawn, target, new HashSet<>());
    return delivery.withdraw(withdrawn);
  }

  private static ExportScope scope(PushPlan request, Target target) {
    return target.charts().isPresent() && request.scope().sampling().equals(Sampling.EVERY_SAMPLE)
        ? request.scope().sampled(FOR_A_CHART)
        : request.scope();
  }

  private boolean isFollowed(PushPlan request) throws IOException {
    if (request.follow().isEmpty()) {
      return false;
    }
    recovery.closeInterrupted();
    return study.state().recordings().stream().anyMatch(recording -> recording.end().isEmpty());
  }

  private Target target(PushPlan request) throws IOException {
    URI server = ServerUrl.of(request.url());
    Optional<Map<String, Destination.Chart>> charts =
        request.charts().isPresent()
            ? Optional.of(PatientMapping.read(request.charts().get(), study, notices))
            : Optional.empty();
    if (charts.isPresent() && request.scope().waveforms()) {
      throw new RefusedException(
          "Waveforms cannot be sent to a health record. Leave --waveforms out.");
    }
    Path receipts =
        study
            .folder()
            .resolve("pushes")
            .resolve(
                Sha256.of(server + (charts.isPresent() ? " charts" : "")).substring(0, 16)
                    + ".receipts");
    return new Target(
        server,
        charts,
        request.credentials(),
        request.authorities(),
        receipts,
        request.dryRun(),
        request.timeout(),
        request.bundleSize(),
        notices);
  }

  private StudyView view(PushPlan request, Target target, Consumer<String> heldBack)
      throws IOException {
    Set<String> reasons = new TreeSet<>();
    StudyView view =
        StudyView.of(
            study,
            scope(request, target),
            request.follow().isPresent(),
            run -> {
              Optional<String> objection =
                  target.charts().flatMap(charts -> objectionToChart(run, charts, request));
              objection.ifPresent(reasons::add);
              return !run.manifest().isBench() && objection.isEmpty();
            },
            "Pushing",
            notices);
    reasons.forEach(heldBack);
    return view;
  }

  private static Optional<String> objectionToChart(
      Run run, Map<String, Destination.Chart> charts, PushPlan request) {
    if (!charts.containsKey(run.manifest().subject())) {
      return Optional.of(run.manifest().subject() + " is not in the mapping, and is left out.");
    } else if (run.simulated() && !request.includeSimulated()) {
      return Optional.of(
          "Simulated data is kept out of a health record, unless you give --include-simulated.");
    } else if (run.summary().processing().role() == Role.SENSOR && !request.includeSensors()) {
      return Optional.of(
          run.device()
              + " is a sensor under test, and is kept out of a health record unless you give --include-sensors.");
    } else if (!run.manifest().dated()) {
      return Optional.of(
          "The recording "
              + run.manifest().id()
              + " has no true times, so it is kept out of a health record.");
    }
    return Optional.empty();
  }

  /** The ledger comes first: nothing may leave unrecorded. */
  private void enter(StudyView view, Target target, Set<String> entered) throws IOException {
    List<String> fresh =
        view.devices().stream().map(DeviceData::recording).filter(entered::add).toList();
    if (!fresh.isEmpty() && target.dryRun().isEmpty()) {
      study.append(
          state ->
              List.of(
                  new LedgerEvent.Pushed(
                      target.server().toString(), target.charts().isPresent(), fresh)));
    }
  }

  private static Publisher.Counts sum(Publisher.Counts before, Publisher.Counts round) {
    return new Publisher.Counts(
        before.created() + round.created(),
        before.amended() + round.amended(),
        before.retracted() + round.retracted(),
        round.unchanged(),
        round.refused());
  }
}
