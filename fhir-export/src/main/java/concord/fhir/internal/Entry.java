package concord.fhir.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * One resource to export.
 *
 * @param series that of an Observation
 * @param provisional whether its recording is still running
 */
public record Entry(
    String type, String id, String json, Optional<Series> series, boolean provisional) {
  /** Takes resources one at a time. */
  public interface Sink {
    void accept(Entry entry) throws IOException;
  }

  public String reference() {
    return type + "/" + id;
  }

  /** As an entry of a Bundle that creates or replaces it. */
  public String asPut(String fullUrl) {
    return "{\"fullUrl\":\""
        + fullUrl
        + "\",\"resource\":"
        + json
        + ",\"request\":{\"method\":\"PUT\",\"url\":\""
        + reference()
        + "\"}}";
  }

  /** A Bundle of entries that {@link #asPut} wrote. */
  public static String bundle(String type, List<String> puts) {
    return "{\"resourceType\":\"Bundle\",\"type\":\""
        + type
        + "\",\"entry\":[\n"
        + String.join(",\n", puts)
        + "\n]}\n";
  }

  /** Inside a JSON string the quotes would be escaped, so only the element itself can match. */
  public Entry amended() {
    return new Entry(
        type,
        id,
        json.replace("\"status\":\"final\"", "\"status\":\"amended\""),
        series,
        provisional);
  }
}
