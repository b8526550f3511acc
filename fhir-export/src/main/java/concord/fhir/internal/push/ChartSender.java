package concord.fhir.internal.push;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * For a health record: one Observation a request, under an id that the server chooses. A value is
 * rather left out than filed twice.
 */
final class ChartSender implements Sender {
  /** Where the server cannot be asked, each doubt costs a value. */
  private static final int MAX_DOUBTS_IN_A_ROW = 3;

  private static final int MAX_REFUSALS_IN_A_ROW = 20;
  private static final Pattern LOCATION =
      Pattern.compile("Observation/(" + Receipt.SERVER_ID + ")");

  /** The elements that a correction replaces. */
  private static final List<String> CORRECTED =
      List.of("valueQuantity", "effectiveDateTime", "subject", "encounter", "performer", "note");

  private final Server server;
  private final ServerAbilities abilities;
  private final ChartSearch search;
  private final Receipts receipts;
  private int refusalsInARow;
  private int doubtsInARow;

  ChartSender(
      Server server, Capabilities capabilities, ServerAbilities abilities, Receipts receipts)
      throws IOException {
    this.server = server;
    this.abilities = abilities;
    this.search = new ChartSearch(server, capabilities);
    this.receipts = receipts;
    if (!capabilities.ofObservation("create")) {
      throw new IOException(
          "The server's CapabilityStatement does not allow Observations to be created");
    }
  }

  @Override
  public void send(Change change) throws IOException {
    act(change, ChartSearch.Finding.NOT_ASKED);
  }

  private void act(Change change, ChartSearch.Finding finding) throws IOException {
    Optional<String> id = finding.id().or(change.after()::serverId);
    switch (PushRule.choose(change.before(), change.wanted(), abilities, finding.lookup())) {
      case SEARCH -> act(change, search.find(change));
      case CREATE -> create(change);
      case COMPARE -> compare(change, id.orElseThrow());
      case UPDATE -> update(change, id.orElseThrow());
      case CORRECT_BY_HAND -> {
        receipts.refused(change);
        server.warnAlways(
            about(
                change,
                "has changed, but the server allows no update. Have Observation/"
                    + id.orElseThrow()
                    + " corrected by hand"));
      }
      case NOTE_RETRACTED -> receipts.delivered(change, change.after());
      case WITHHOLD -> {
        receipts.leftInDoubt();
        server.warnAlways(
            about(
                change,
                "is not sent again, because it might then be filed twice. The server may have it, but allows no search"));
      }
      case NOTHING, PUT ->
          throw new IllegalStateException(
              "A health record is handed only changes, and takes no client ids");
    }
  }

  private void create(Change change) throws IOException {
    receipts.sending(List.of(change));
    boolean conditional = abilities.createsConditionally();
    Answer answer;
    try {
      answer =
          server.write(
              "POST",
              "Observation",
              change.entry().json(),
              conditional,
              conditional
                  ? new String[] {"If-None-Exist", ChartSearch.query(change)}
                  : new String[0]);
    } catch (Http.Unanswered unclear) {
      lookFor(change, String.valueOf(unclear.getMessage()));
      return;
    } catch (Http.NotTaken stopped) {
      if (!conditional) {
        receipts.refused(change);
      }
      throw stopped;
    }
    Optional<String> id = idIn(answer);
    if (conditional && answer.status() == 200 && id.isPresent()) {
      // It was there already, perhaps with an older value.
      act(change, ChartSearch.Finding.at(id.get()));
    } else {
      settle(change, answer, id.map(change.after()::at).orElse(change.after()));
    }
  }

  private static Optional<String> idIn(Answer answer) {
    return LOCATION
        .matcher(
            answer
                .location()
                .or(() -> answer.headers().firstValue("Content-Location"))
                .orElse("Observation/" + answer.body().path("id").asString("")))
        .results()
        .map(found -> found.group(1))
        .findFirst();
  }

  /** One that is not found may yet be on its way, so only a later push sends it again. */
  private void lookFor(Change change, String trouble) throws IOException {
    Optional<String> there = search.find(change).id();
    if (there.isPresent()) {
      deliver(change, change.after().at(there.get()));
    } else {
      leaveInDoubt(change, trouble);
    }
  }

  private void compare(Change change, String id) throws IOException {
    Answer stored = server.get("Observation/" + id);
    if (!stored.isSuccess()) {
      refuseUnreadable(change, stored);
    } else if (isSameResult(stored.body(), Answer.JSON.readTree(change.entry().json()))) {
      settle(change, stored, change.after().at(id));
    } else {
      act(change, new ChartSearch.Finding(PushRule.Lookup.DIFFERS, Optional.of(id)));
    }
  }

  /**
   * What the server stored is edited, since it may insist on its own identifiers, codes and
   * version.
   */
  private void update(Change change, String id) throws IOException {
    Answer stored = server.get("Observation/" + id);
    if (!stored.isSuccess() || !(stored.body() instanceof ObjectNode resource)) {
      askStaff(change, id);
      refuseUnreadable(change, stored);
      return;
    }
    if (change.isRetraction()) {
      resource.put("status", "entered-in-error");
    } else {
      correct(resource, Answer.JSON.readTree(change.entry().json()));
    }
    receipts.sending(List.of(change));
    String[] version =
        stored
            .headers()
            .firstValue("ETag")
            .map(tag -> new String[] {"If-Match", tag})
            .orElse(new String[0]);
    Answer answer =
        server.write("PUT", "Observation/" + id, resource.put("id", id).toString(), true, version);
    if (!answer.isSuccess()) {
      askStaff(change, id);
    }
    settle(change, answer, change.after().at(id));
  }

  private static void correct(ObjectNode stored, JsonNode wanted) {
    // The narrative would still show the old value.
    stored.put("status", "amended").remove("text");
    for (String element : CORRECTED) {
      if (wanted.has(element)) {
        stored.set(element, wanted.get(element));
      }
    }
    // A server may keep only some of the codes, and add its own.
    if (wanted.has("code") && Collections.disjoint(codesOf(stored), codesOf(wanted))) {
      stored.set("code", wanted.get("code"));
    }
  }

  private static List<JsonNode> codesOf(JsonNode observation) {
    return observation.at("/code/coding").valueStream().map(coding -> coding.path("code")).toList();
  }

  private void askStaff(Change change, String id) {
    server.warnAlways(
        "The chart still has a wrong value. Ask its staff to %s Observation/%s by hand."
            .formatted(change.isRetraction() ? "retract" : "correct", id));
  }

  private void refuseUnreadable(Change change, Answer stored) throws IOException {
    refuse(
        change,
        "is on the server, but could not be read back to be compared or amended ("
            + stored.explanation()
            + ")");
  }

  private static boolean isSameResult(JsonNode stored, JsonNode wanted) {
    return !stored.path("status").asString("").equals("entered-in-error")
        && stored.at("/valueQuantity/value").asDouble(Double.NaN)
            == wanted.at("/valueQuantity/value").asDouble(Double.NaN)
        && stored.at("/subject/reference").equals(wanted.at("/subject/reference"))
        && (!wanted.has("encounter")
            || stored.at("/encounter/reference").equals(wanted.at("/encounter/reference")))
        && toTheSecond(stored).equals(toTheSecond(wanted));
  }

  /** A server may keep a time in its own zone, and drop its fraction. */
  private static Optional<Long> toTheSecond(JsonNode observation) {
    try {
      return Optional.of(
          OffsetDateTime.parse(observation.path("effectiveDateTime").asString("")).toEpochSecond());
    } catch (DateTimeException absent) {
      return Optional.empty();
    }
  }

  private void settle(Change change, Answer answer, Receipt receipt) throws IOException {
    if (answer.isSuccess() && answer.isWebPage()) {
      leaveInDoubt(change, "The answer was a web page, perhaps a gateway's");
    } else if (answer.isSuccess()) {
      deliver(change, receipt);
    } else {
      refuse(
          change,
          "was refused ("
              + answer.explanation()
              + ")"
              + (answer.status() == 412
                  ? ": the server has it more than once, or someone has changed it there"
                  : "")
              + (answer.explanation().contains("performer")
                  ? ". Give the mapping a column 'practitioner'"
                  : ""));
    }
  }

  private void deliver(Change change, Receipt receipt) {
    refusalsInARow = 0;
    doubtsInARow = 0;
    receipts.delivered(change, receipt);
  }

  private void refuse(Change change, String why) throws IOException {
    receipts.refused(change);
    server.warn(about(change, why));
    if (++refusalsInARow % MAX_REFUSALS_IN_A_ROW == 0) {
      throw stopped("took none of", MAX_REFUSALS_IN_A_ROW);
    }
  }

  private void leaveInDoubt(Change change, String why) throws IOException {
    receipts.leftInDoubt();
    server.warnAlways(
        about(change, "is not sent again now, because it might then be filed twice. " + why));
    if (++doubtsInARow % MAX_DOUBTS_IN_A_ROW == 0) {
      throw stopped("gave no clear answer to", MAX_DOUBTS_IN_A_ROW);
    }
  }

  private static IOException stopped(String failure, int count) {
    return new IOException(
        "The server %s %d Observations in a row, so the push has stopped"
            .formatted(failure, count));
  }

  private static String about(Change change, String news) {
    return "The Observation with the identifier " + change.entry().id() + " " + news + ".";
  }
}
