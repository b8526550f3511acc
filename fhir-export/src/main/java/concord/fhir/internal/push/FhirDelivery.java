package concord.fhir.internal.push;

import concord.api.export.Destination;
import concord.api.export.Publisher;
import concord.api.export.StudyData;
import concord.fhir.internal.Entry;
import concord.fhir.internal.Ids;
import concord.fhir.internal.ResourceStream;
import concord.fhir.internal.Series;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares a study's resources with the receipts of earlier pushes, and sends what differs. */
final class FhirDelivery implements Publisher.Delivery {
  private final Destination destination;
  private final Receipts receipts;
  private final Server server;
  private @Nullable Sender sender;

  /** What the server has of those who withdrew, and may keep. */
  private final Set<UUID> kept = new HashSet<>();

  /** Gives resources one at a time. */
  interface Source {
    void writeTo(Entry.Sink sink) throws IOException;
  }

  FhirDelivery(Destination destination) throws IOException {
    this.destination = destination;
    this.receipts = new Receipts(destination.receipts());
    this.server = new Server(destination);
  }

  @Override
  public Publisher.Counts send(StudyData study) throws IOException {
    Optional<Map<String, Destination.Chart>> charts = destination.charts();
    return send(
        Ids.of(study).researchStudy(),
        resourcesOf(study),
        series -> series.isWhollyIn(study, charts.isPresent()));
  }

  @Override
  public Publisher.Counts withdraw(StudyData withdrawn) throws IOException {
    Sender to = sender(Ids.of(withdrawn).researchStudy());
    receipts.beginRound();
    resourcesOf(withdrawn)
        .writeTo(
            entry -> {
              if (entry.series().isPresent() && receipts.changeFor(entry).isEmpty()) {
                kept.add(UUID.fromString(entry.id()));
              }
            });
    // Means of another length are not compared, so they are not retracted either.
    for (Change gone : receipts.retractions(kept, series -> series.isWhollyIn(withdrawn, false))) {
      to.send(gone);
    }
    if (destination.charts().isEmpty()) {
      new ResourceStream(withdrawn)
          .withdrawals(
              entry -> {
                Optional<Change> change =
                    receipts.mayStand(entry) ? receipts.changeFor(entry) : Optional.empty();
                if (change.isPresent()) {
                  to.send(change.get());
                }
              });
    }
    to.flush();
    return receipts.counts();
  }

  private Source resourcesOf(StudyData study) {
    Optional<Map<String, Destination.Chart>> charts = destination.charts();
    return sink -> {
      if (charts.isPresent()) {
        new ResourceStream(study).forCharts(charts.get(), sink);
      } else {
        new ResourceStream(study).whole(sink);
      }
    };
  }

  /**
   * Sends what the server lacks, and retracts what the study has no longer.
   *
   * @param studyId that of the ResearchStudy, by which a research server is known to have the study
   *     still
   * @param isWhole whether the resources are all that there is of a series, so that the rest can be
   *     retracted
   */
  Publisher.Counts send(String studyId, Source resources, Predicate<Series> isWhole)
      throws IOException {
    Sender to = sender(studyId);
    receipts.beginRound();
    Set<UUID> present = new HashSet<>();
    Entry.Sink sink =
        entry -> {
          // Two recordings of one subject may report one specimen.
          if (present.add(UUID.fromString(entry.id()))) {
            Optional<Change> change = receipts.changeFor(entry);
            if (change.isPresent()) {
              to.send(change.get());
            }
          }
        };
    resources.writeTo(sink);
    for (Change gone : receipts.retractions(present, isWhole)) {
      present.add(UUID.fromString(gone.entry().id()));
      to.send(gone);
    }
    to.flush();
    present.addAll(kept);
    long others = destination.charts().isPresent() ? receipts.standingBesides(present) : 0;
    if (others > 0) {
      server.warnAlways(
          "Of the Observations filed earlier, "
              + others
              + " lie outside this push. They stay as they are, even if they have been excluded since.");
    }
    return receipts.counts();
  }

  /**
   * Made when first needed, so that a server which is down at the start is tried again like any
   * other.
   */
  private Sender sender(String studyId) throws IOException {
    if (sender == null) {
      if (destination.dryRun().isPresent()) {
        sender =
            change -> {
              destination.dryRun().get().accept(change.entry().json());
              receipts.count(change);
            };
      } else {
        Capabilities capabilities = Capabilities.of(server);
        ServerAbilities abilities =
            destination.charts().isPresent()
                ? ServerAbilities.ofHealthRecord(capabilities)
                : ServerAbilities.RESEARCH_SERVER;
        sender =
            abilities.takesClientIds()
                ? new BundleSender(server, capabilities, receipts, studyId)
                : new ChartSender(server, capabilities, abilities, receipts);
      }
    }
    return sender;
  }

  @Override
  public void close() throws IOException {
    receipts.close();
  }
}
