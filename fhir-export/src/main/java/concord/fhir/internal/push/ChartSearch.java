package concord.fhir.internal.push;

import concord.fhir.internal.Ids;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/**
 * Asks a health record whether it has an Observation, as far as the record lets itself be asked.
 */
final class ChartSearch {
  private static final Set<Integer> MALFORMED = Set.of(400, 422);

  private final Server server;
  private Way way;

  private enum Way {
    BY_IDENTIFIER,
    /** Many records search within one chart only. */
    IN_THE_CHART,
    NONE
  }

  /** What a search showed, with the id of what it found. */
  record Finding(PushRule.Lookup lookup, Optional<String> id) {
    static final Finding NOT_ASKED = new Finding(PushRule.Lookup.NOT_ASKED, Optional.empty());
    static final Finding UNKNOWN = new Finding(PushRule.Lookup.UNKNOWN, Optional.empty());
    static final Finding ABSENT = new Finding(PushRule.Lookup.ABSENT, Optional.empty());

    static Finding at(String id) {
      return new Finding(PushRule.Lookup.FOUND, Optional.of(id));
    }
  }

  ChartSearch(Server server, Capabilities capabilities) {
    this.server = server;
    this.way = capabilities.searchesByIdentifier() ? Way.BY_IDENTIFIER : Way.NONE;
  }

  static String query(Change change) {
    return "identifier=" + Ids.URIS + "%7C" + Ids.uri(change.entry().id());
  }

  Finding find(Change change) throws IOException {
    // A search that the token does not allow may be answered as if nothing were there.
    if (way == Way.NONE || !server.maySearch()) {
      return Finding.UNKNOWN;
    }
    boolean inTheChart = way == Way.IN_THE_CHART;
    if (inTheChart && change.isRetraction()) {
      return Finding.UNKNOWN;
    }
    Answer answer =
        server.get(
            "Observation?" + query(change) + (inTheChart ? "&patient=" + patient(change) : ""));
    if (answer.isSuccess() && answer.isWebPage()) {
      return Finding.UNKNOWN;
    } else if (answer.isSuccess()) {

      // What has changed since it was sent may lie in another chart.
      return idIn(answer, change)
          .map(Finding::at)
          .orElse(inTheChart && change.hasChanged() ? Finding.UNKNOWN : Finding.ABSENT);
    } else if (!inTheChart && MALFORMED.contains(answer.status())) {
      way = Way.IN_THE_CHART;
      return find(change);
    }
    way = Way.NONE;
    server.warnAlways(
        "The server refuses to search ("
            + answer.explanation()
            + "), so only the study's receipts tell what it has.");
    return Finding.UNKNOWN;
  }

  private static String patient(Change change) {
    return Answer.JSON
        .readTree(change.entry().json())
        .at("/subject/reference")
        .asString("")
        .replaceFirst("^Patient/", "");
  }

  /**
   * A server may ignore a parameter that it does not know, so the identifier is checked here too.
   */
  private static Optional<String> idIn(Answer answer, Change change) {
    return answer
        .body()
        .path("entry")
        .valueStream()
        .map(entry -> entry.path("resource"))
        .filter(
            resource ->
                resource
                    .path("identifier")
                    .findValuesAsString("value")
                    .contains(Ids.uri(change.entry().id())))
        .map(resource -> resource.path("id").asString(""))
        .filter(id -> id.matches(Receipt.SERVER_ID))
        .findFirst();
  }
}
