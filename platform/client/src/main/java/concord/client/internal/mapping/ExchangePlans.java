package concord.client.internal.mapping;

import concord.api.Attachment;
import concord.api.export.Destination;
import concord.client.exchange.DataSelection;
import concord.client.exchange.PullRequest;
import concord.client.exchange.PushRequest;
import concord.client.exchange.SmartClient;
import concord.common.internal.io.Disk;
import concord.exchange.internal.push.Puller;
import concord.exchange.internal.push.PushPlan;
import concord.exchange.internal.view.ExportScope;
import concord.exchange.internal.view.Sampling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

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
        credentials(request.smartClient(), request.token()),
        authorities(request.caFile()),
        request.dryRun(),
        request.timeout(),
        request.bundleSize(),
        request.follow() ? Optional.of(FOLLOW_INTERVAL) : Optional.empty());
  }

  public static Puller.Plan pull(PullRequest request) throws IOException {
    return new Puller.Plan(
        request.url(),
        request.patientMapping(),
        credentials(request.smartClient(), request.token()),
        authorities(request.caFile()),
        request.timeout());
  }

  private static Optional<Attachment> authorities(Optional<Path> file) throws IOException {
    return file.isPresent() ? Optional.of(attachment(file.get())) : Optional.empty();
  }

  private static Optional<Destination.Credentials> credentials(
      Optional<SmartClient> smart, Optional<Supplier<String>> token) throws IOException {
    if (smart.isEmpty()) {
      return token.map(Destination.Bearer::new);
    }
    SmartClient client = smart.get();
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
