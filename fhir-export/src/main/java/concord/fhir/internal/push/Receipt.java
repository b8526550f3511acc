package concord.fhir.internal.push;

import concord.fhir.internal.Series;
import java.util.Optional;

/**
 * What a server has of one resource.
 *
 * @param digest of the resource as the study gave it
 * @param serverId where the server chose one
 */
record Receipt(State state, long digest, Optional<String> serverId, Optional<Series> series) {
  /** What FHIR allows as an id. */
  static final String SERVER_ID = "[A-Za-z0-9.-]{1,64}";

  enum State {
    UNANSWERED,
    REFUSED,
    PROVISIONAL,
    SENT,
    AMENDED,
    RETRACTED
  }

  /** Whether the server has it as a final result, which can only be amended. */
  boolean isFinal() {
    return state == State.SENT || state == State.AMENDED || state == State.RETRACTED;
  }

  boolean mayStand() {
    return state != State.RETRACTED && state != State.REFUSED;
  }

  /** With no content that is known. */
  Receipt unsure() {
    return new Receipt(state == State.RETRACTED ? State.AMENDED : state, 0, serverId, series);
  }

  Receipt in(State other) {
    return new Receipt(other, digest, serverId, series);
  }

  Receipt at(String id) {
    return new Receipt(state, digest, Optional.of(id), series);
  }
}
