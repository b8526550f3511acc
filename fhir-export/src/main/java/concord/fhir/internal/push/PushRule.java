package concord.fhir.internal.push;

import java.util.Optional;

/**
 * Chooses what a push does about one resource. In a health record, a value is rather left out than
 * filed twice.
 */
final class PushRule {
  /** What the server itself has said about the resource during this push. */
  enum Lookup {
    NOT_ASKED,
    /** It cannot be asked, or its answer proves nothing. */
    UNKNOWN,
    ABSENT,
    FOUND,
    /** It was read back, and holds another result. */
    DIFFERS
  }

  enum Action {
    /** The receipt shows that the server is up to date. */
    NOTHING,
    /** Put it under Concord's own id, which can be repeated without harm. */
    PUT,
    /** Ask whether the server has it, and choose again. */
    SEARCH,
    CREATE,
    /** Read it back, and choose again if it differs. */
    COMPARE,
    /** Amend or retract what the server has. */
    UPDATE,
    /** The server has a wrong value and allows no update, so its staff must be told. */
    CORRECT_BY_HAND,
    /** It is gone, and the server never had it. Only the receipt changes. */
    NOTE_RETRACTED,
    /** The server may have it, and cannot be asked. */
    WITHHOLD
  }

  private PushRule() {}

  static Action choose(
      Optional<Receipt> receipt, Wanted wanted, ServerAbilities server, Lookup lookup) {
    if (isUpToDate(receipt, wanted)) {
      return Action.NOTHING;
    } else if (server.takesClientIds()) {
      return Action.PUT;
    }
    boolean retracts = wanted.kind() == Wanted.Kind.GONE;
    boolean corrects = retracts || amends(receipt);
    if (lookup == Lookup.FOUND
        || lookup == Lookup.DIFFERS
        || receipt.flatMap(Receipt::serverId).isPresent()) {
      if (!corrects && lookup != Lookup.DIFFERS) {
        return Action.COMPARE;
      }
      return server.updates() ? Action.UPDATE : Action.CORRECT_BY_HAND;
    }
    boolean unanswered = isIn(receipt, Receipt.State.UNANSWERED);
    boolean mayBeThere = corrects || unanswered || isIn(receipt, Receipt.State.PROVISIONAL);
    // Receipts can be lost, so a server that cannot itself avoid a double is always asked.
    if (lookup == Lookup.NOT_ASKED && (mayBeThere || !server.createsConditionally())) {
      return Action.SEARCH;
    }
    boolean safeToCreate =
        !mayBeThere || (server.createsConditionally() && unanswered && !retracts);
    if (lookup == Lookup.UNKNOWN && !safeToCreate) {
      return Action.WITHHOLD;
    }
    return retracts ? Action.NOTE_RETRACTED : Action.CREATE;
  }

  /** The state of the receipt once the server has what is wanted. */
  static Receipt.State stateAfter(Optional<Receipt> receipt, Wanted wanted) {
    if (wanted.kind() == Wanted.Kind.GONE) {
      return Receipt.State.RETRACTED;
    } else if (amends(receipt)) {
      return Receipt.State.AMENDED;
    }
    return wanted.kind() == Wanted.Kind.PROVISIONAL
        ? Receipt.State.PROVISIONAL
        : Receipt.State.SENT;
  }

  /** What is provisional is sent once, and again only when it is final. */
  static boolean isUpToDate(Optional<Receipt> receipt, Wanted wanted) {
    if (wanted.kind() == Wanted.Kind.GONE) {
      return receipt.filter(Receipt::mayStand).isEmpty();
    }
    return receipt
        .filter(
            known ->
                switch (known.state()) {
                  case PROVISIONAL ->
                      wanted.kind() == Wanted.Kind.PROVISIONAL || known.digest() == wanted.digest();
                  case SENT, AMENDED -> known.digest() == wanted.digest();
                  case UNANSWERED, REFUSED, RETRACTED -> false;
                })
        .isPresent();
  }

  /** A health record knows no preliminary results, so whatever it has given an id is final. */
  private static boolean amends(Optional<Receipt> receipt) {
    return receipt.filter(known -> known.isFinal() || known.serverId().isPresent()).isPresent();
  }

  private static boolean isIn(Optional<Receipt> receipt, Receipt.State state) {
    return receipt.filter(known -> known.state() == state).isPresent();
  }
}
