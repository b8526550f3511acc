package concord.fhir.internal.push;

import concord.api.export.Destination;
import concord.api.export.Fetcher;
import concord.api.export.Publisher;
import java.io.IOException;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Pushes to a FHIR R4 server. */
@Component
public final class FhirPublisher implements Publisher {
  @Override
  public String id() {
    return "fhir";
  }

  @Override
  public Delivery open(Destination destination) throws IOException {
    return new FhirDelivery(destination);
  }

  @Override
  public Optional<Fetcher> fetcher(Destination source) throws IOException {
    return Optional.of(new FhirFetcher(new Server(source)));
  }
}
