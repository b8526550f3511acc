package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;
import static java.util.stream.Collectors.toSet;

import concord.analysis.internal.index.Index;
import concord.api.export.Fetcher;
import concord.api.export.Publisher;
import concord.capture.internal.importing.Importer;
import concord.capture.internal.recording.Recovery;
import concord.client.exchange.ArchiveResult;
import concord.client.exchange.ExportRequest;
import concord.client.exchange.ExportResult;
import concord.client.exchange.MergeRequest;
import concord.client.exchange.MergeResult;
import concord.client.exchange.PullRequest;
import concord.client.exchange.PullResult;
import concord.client.exchange.PushRequest;
import concord.client.exchange.PushResult;
import concord.client.internal.mapping.ExchangePlans;
import concord.client.internal.mapping.People;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.Password;
import concord.client.recording.ChannelInfo;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.exchange.internal.export.Exports;
import concord.exchange.internal.push.Puller;
import concord.exchange.internal.push.Pusher;
import concord.exchange.internal.view.ExportScope;
import concord.study.internal.account.Secret;
import concord.study.internal.archive.Archiver;
import concord.study.internal.archive.Merger;
import concord.study.internal.event.Manifest;
import concord.study.internal.retention.NamedJournals;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What leaves a study, or comes into it from another site. Each transfer is entered in the ledger
 * first.
 */
public final class Exchange {
  private final StudyContext context;

  Exchange(StudyContext context) {
    this.context = context;
  }

  /**
   * Writes values as CSV, as FHIR resources or in a plugin's format. A failure leaves no
   * half-written file.
   */
  public ExportResult export(ExportRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          Exports exports = new Exports(context.study(), context.plugins(), context.notices());
          ExportScope scope = ExchangePlans.scope(request.selection());
          Exports.Result result =
              request.deidentifiedAttributes().isPresent()
                  ? exports.deidentified(
                      request.format(),
                      scope,
                      request.deidentifiedAttributes().get(),
                      request.folder())
                  : request.wide()
                      ? exports.wide(request.format(), scope, request.folder())
                      : exports.export(request.format(), scope, request.folder());
          return new ExportResult(
              List.copyOf(result.files()), result.samples(), result.simulated());
        });
  }

  /**
   * Sends values to a FHIR server. It may be interrupted at any time, and the next push resumes.
   */
  public PushResult push(PushRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          Recovery recovery = new Recovery(context.study(), context.plugins(), context.notices());
          Publisher.Counts counts =
              new Pusher(
                      context.study(),
                      context.plugins(),
                      recovery::closeInterrupted,
                      context.notices())
                  .push(ExchangePlans.push(request));
          return new PushResult(
              counts.created(),
              counts.amended(),
              counts.retracted(),
              counts.unchanged(),
              counts.refused());
        });
  }

  /**
   * Fetches mapped subjects' blood gases, from half an hour before each of their recordings to half
   * an hour after it.
   */
  public List<PullResult> pull(PullRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          Puller puller =
              new Puller(context.study(), context.plugins(), ExchangePlans.pull(request));
          Importer importer =
              new Importer(context.study(), context.pluginsForDecoding(), context.notices());
          List<ChannelInfo> channels = new Recordings(context).channels();
          List<PullResult> results = new ArrayList<>();
          for (String subject : puller.subjects(request.subjects())) {
            Fetcher.Changes changes = puller.fetch(subject, recordedTimes(subject, channels));
            results.add(
                new PullResult(
                    subject,
                    changes.specimens(),
                    changes.specimens() == 0
                        ? Optional.empty()
                        : Optional.of(
                            importer
                                .importText(
                                    subject,
                                    request.device(),
                                    puller.driver(),
                                    Map.of(),
                                    puller.sourceName(),
                                    changes.file())
                                .id())));
          }
          return List.copyOf(results);
        });
  }

  private List<Fetcher.Span> recordedTimes(String subject, List<ChannelInfo> channels)
      throws IOException {
    Set<String> own =
        context.state().recordings().stream()
            .map(Recording::manifest)
            .filter(
                manifest ->
                    manifest.subject().equals(subject)
                        && manifest.dated()
                        && !Puller.isPulled(manifest))
            .map(Manifest::id)
            .collect(toSet());
    if (own.isEmpty()) {
      context
          .notices()
          .warn(subject + " has no recording with a date, so there is no time to ask for.");
    }
    return channels.stream()
        .filter(channel -> own.contains(channel.recording()))
        .map(channel -> new Fetcher.Span(channel.first(), channel.last()))
        .toList();
  }

  /**
   * Seals the study's record into a new ZIP file. It holds raw bytes, and so may hold patients'
   * names.
   *
   * @param recordings empty for all that have ended. The whole ledger goes in any case
   * @param passphrase encrypts the file as an OpenPGP message
   */
  public ArchiveResult archive(Path file, List<String> recordings, Optional<Password> passphrase) {
    requireNoNull(file, recordings, passphrase);
    return context.call(
        () -> {
          Archiver.Result result =
              new Archiver(context.study(), context.notices())
                  .archive(file, recordings, passphrase.map(People::secret));
          List<String> named =
              passphrase.isPresent()
                  ? List.of()
                  : new NamedJournals(context.plugins())
                      .in(
                          recordings.isEmpty()
                              ? context.state().recordings()
                              : recordings.stream().map(context.state()::recording).toList());
          if (!named.isEmpty()) {
            context
                .notices()
                .warn(
                    "The archive is not encrypted, and %s in it may hold patients' names, such as %s. Before it leaves, make it again with --encrypt, or after 'concord erase --names-only'."
                        .formatted(Format.count(named.size(), "raw journal"), named.get(0)));
          }
          return new ArchiveResult(result.recordings(), result.head(), result.sha256());
        });
  }

  /**
   * Verifies another site's archive and brings it in, whole or not at all. It is safe to repeat.
   */
  public MergeResult merge(MergeRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          long erased = erasedRecordings();
          Merger.Result result =
              new Merger(context.study(), context.notices())
                  .merge(request.archive(), () -> passphrase(request), request.maxBytes());
          if (erasedRecordings() > erased) {
            context
                .notices()
                .warn(
                    "The archive brings an erasure, so "
                        + Format.count(erasedRecordings() - erased, "recording")
                        + " can no longer be read here.");
            Index.discard(context.study());
          }
          return new MergeResult(
              result.title(), result.changed(), result.subjects(), result.recordings());
        });
  }

  private static Secret passphrase(MergeRequest request) {
    return People.secret(
        request
            .passphrase()
            .orElseThrow(
                () -> new RefusedException("it is encrypted, and no passphrase was given."))
            .get());
  }

  private long erasedRecordings() throws IOException {
    return context.state().recordings().stream()
        .filter(recording -> recording.erasure().isWhole())
        .count();
  }
}
