package concord.fhir.internal.push;

import concord.api.export.Destination;
import concord.api.export.Publisher;
import concord.api.export.StudyData;
import concord.fhir.internal.Entry;
import concord.fhir.internal.Ids;
import concord.fhir.internal.ResourceStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Holds what a study has against the receipts of what was sent, and hands the difference to a
 * courier.
 */
final class FhirDelivery implements Publisher.Delivery {
  private final Destination destination;
  private final Receipts receipts;
  private final Server server;
  private @Nullable Sender sender;

  FhirDelivery(Destination destination) throws IOException {
    this.destination = destination;
    this.receipts = new Receipts(destination.receipts());
    this.server = new Server(destination);
  }

  @Override
  public Publisher.Counts send(StudyData study) throws IOException {
    Sender to = sender(study);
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
    if (destination.charts().isPresent()) {
      new ResourceStream(study).forCharts(destination.charts().get(), sink);
    } else {
      new ResourceStream(study).whole(sink);
    }
    for (Change gone :
        receipts.retractions(
            present, series -> series.isWhollyIn(study, destination.charts().isPresent()))) {
      present.add(UUID.fromString(gone.entry().id()));
      to.send(gone);
    }
    to.flush();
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
  private Sender sender(StudyData study) throws IOException {
    if (sender == null) {
      if (destination.dryRun().isPresent()) {
        sender =
            change -> {
              destination.dryRun().get().accept(change.entry().json());
              receipts.count(change);
            };
      } else {
        Capabilities capabilities = Capabilities.of(server);
        sender =
            destination.charts().isPresent()
                ? new ChartSender(server, capabilities, receipts)
                : new BundleSender(server, capabilities, receipts, Ids.of(study));
      }
    }
    return sender;
  }

  @Override
  public void close() throws IOException {
    receipts.close();
  }
}
