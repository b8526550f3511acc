package concord.client.internal.mapping;

import concord.api.Attachment;
import concord.api.export.Destination;
import concord.client.exchange.DataSelection;
import concord.client.exchange.PushRequest;
import concord.client.exchange.SmartClient;
import concord.common.internal.io.Disk;
import concord.exchange.internal.push.PushPlan;
import concord.exchange.internal.view.ExportScope;
import concord.exchange.internal.view.Sampling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Plans for the exchange module. */
public final class ExchangePlans {
  private static final Duration FOLLOW_INTERVAL = Duration.ofSeconds(3);
  private static final int MAX_KEY_BYTES = 1 << 20;

  private ExchangePlans() {}

  public static ExportScope scope(DataSelection selection) {
    Sampling sampling =
        selection.meansByPhase()
            ? Sampling.BY_PHASE
            : selection.meansEvery().map(Sampling::every).orElse(Sampling.EVERY_SAMPLE);
    return new ExportScope(
        selection.subjects(),
        selection.recordings(),
        selection.channels(),
        sampling,
        selection.waveforms());
  }

  public static PushPlan push(PushRequest request) throws IOException {
    return new PushPlan(
        request.url(),
        scope(request.selection()),
        request.patientMapping(),
        request.sensors(),
        request.simulated(),
        credentials(request),
        request.caFile().isPresent()
            ? Optional.of(attachment(request.caFile().get()))
            : Optional.empty(),
        request.dryRun(),
        request.timeout(),
        request.bundleSize(),
        request.follow() ? Optional.of(FOLLOW_INTERVAL) : Optional.empty());
  }

  private static Optional<Destination.Credentials> credentials(PushRequest request)
      throws IOException {
    if (request.smartClient().isEmpty()) {
      return request.token().map(Destination.Bearer::new);
    }
    SmartClient client = request.smartClient().get();
    return Optional.of(
        new Destination.Smart(
            client.clientId(), attachment(client.keyFile()), client.keyId(), client.scopes()));
  }

  private static Attachment attachment(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(Disk.inputFile(file))) {
      return new Attachment(file.toString(), in.readNBytes(MAX_KEY_BYTES));
    }
  }
}
