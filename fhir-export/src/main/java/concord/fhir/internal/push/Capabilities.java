package concord.fhir.internal.push;

import java.io.IOException;
import tools.jackson.databind.JsonNode;

/** What a server's CapabilityStatement says that it can do. */
record Capabilities(JsonNode rest, JsonNode observation) {
  static Capabilities of(Server server) throws IOException {
    Answer answer = server.get("metadata");
    if (!answer.body().path("resourceType").asString("").equals("CapabilityStatement")) {
      throw new IOException(
          server.url("metadata")
              + " gives no CapabilityStatement ("
              + answer.explanation()
              + "). Check that the URL is a FHIR server's base");
    }
    String version = answer.body().path("fhirVersion").asString("4.0");
    if (!version.matches("4\\.[03].*")) {
      throw new IOException("The server uses FHIR " + version + ", but Concord needs R4");
    }
    JsonNode rest = first(answer.body().path("rest"), "mode", "server");
    return new Capabilities(rest, first(rest.path("resource"), "type", "Observation"));
  }

  /** Such as transaction or batch. */
  boolean ofSystem(String interaction) {
    return !first(rest.path("interaction"), "code", interaction).isMissingNode();
  }

  /** Such as create or update. */
  boolean ofObservation(String interaction) {
    return !first(observation.path("interaction"), "code", interaction).isMissingNode();
  }

  boolean takesClientIds() {
    return observation.path("updateCreate").asBoolean(true);
  }

  boolean createsConditionally() {
    return observation.path("conditionalCreate").asBoolean(false);
  }

  boolean searchesByIdentifier() {
    return !first(observation.path("searchParam"), "name", "identifier").isMissingNode();
  }

  private static JsonNode first(JsonNode list, String key, String value) {
    return list.valueStream()
        .filter(item -> item.path(key).asString("").equals(value))
        .findFirst()
        .orElse(Answer.JSON.missingNode());
  }
}
