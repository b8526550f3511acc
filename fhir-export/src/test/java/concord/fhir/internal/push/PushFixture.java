package concord.fhir.internal.push;

import concord.api.export.Destination;
import concord.api.export.Publisher;
import concord.fhir.internal.Entry;
import concord.fhir.internal.Ids;
import concord.fhir.internal.Series;
import concord.testing.internal.ScriptedServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A scripted server, and pushes of a few Observations to it. */
@Timeout(120)
abstract class PushFixture {
  /** In place of a value: the study no longer has that Observation. */
  static final double GONE = Double.NaN;

  private static final Series SERIES = new Series("recording", "rad8", "spo2", "20s");

  @TempDir Path folder;
  ScriptedServer server;
  Optional<Destination.Credentials> credentials = Optional.empty();
  Duration timeout = Duration.ofSeconds(60);
  final List<String> warnings = new CopyOnWriteArrayList<>();

  private record Target(
      URI server,
      Optional<Map<String, Destination.Chart>> charts,
      Optional<Destination.Credentials> credentials,
      Path receipts,
      Optional<Consumer<String>> dryRun,
      Duration timeout,
      List<String> warnings)
      implements Destination {
    @Override
    public void warn(String message) {
      warnings.add(message);
    }
  }

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedServer();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  Publisher.Counts toChart(double... values) throws IOException {
    return push(Optional.of(Map.of()), values);
  }

  Publisher.Counts toResearchServer(double... values) throws IOException {
    return push(Optional.empty(), values);
  }

  /** Each Observation that the server has, as its value and status. */
  List<String> filed() {
    return server.observations().stream()
        .map(one -> one.at("/valueQuantity/value").asInt() + " " + one.get("status").asText())
        .sorted()
        .toList();
  }

  String told() {
    return String.join("\n", warnings);
  }

  private Publisher.Counts push(Optional<Map<String, Destination.Chart>> charts, double[] values)
      throws IOException {
    Target target =
        new Target(
            URI.create(server.url()),
            charts,
            credentials,
            folder.resolve("receipts"),
            Optional.empty(),
            timeout,
            warnings);
    try (FhirDelivery delivery = new FhirDelivery(target)) {
      return delivery.send(
          new UUID(1, 0).toString(),
          sink -> {
            for (int at = 0; at < values.length; at++) {
              if (!Double.isNaN(values[at])) {
                sink.accept(observation(at, values[at]));
              }
            }
          },
          SERIES::equals);
    }
  }

  private static Entry observation(int number, double value) {
    String id = new UUID(0, number).toString();
    String json =
        """
      {"resourceType":"Observation","id":"%s","identifier":[{"value":"%s"}],"status":"final",\
      "subject":{"reference":"Patient/chart-7731"},"valueQuantity":{"value":%s}}"""
            .formatted(id, Ids.uri(id), value);
    return new Entry("Observation", id, json, Optional.of(SERIES), false);
  }
}
