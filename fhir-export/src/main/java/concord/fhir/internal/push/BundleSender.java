package concord.fhir.internal.push;

import concord.fhir.internal.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * For a research server: Bundles that put each resource under its own id, which can be repeated
 * without harm.
 */
final class BundleSender implements Sender {
  private static final int DEFAULT_ENTRIES = 250;

  /** How servers say that a Bundle is too large. None has a status for that alone. */
  private static final Set<Integer> MAY_BE_TOO_LARGE = Set.of(400, 413, 422);

  private static final int MAX_CHARACTERS = 1 << 20;
  private static final int MAX_TRIES = 4;

  private final Server server;
  private final Receipts receipts;
  private final boolean transactions;
  private final List<Change> held = new ArrayList<>();
  private int characters;
  private int maxEntries;

  BundleSender(Server server, Capabilities capabilities, Receipts receipts, String studyId)
      throws IOException {
    this.server = server;
    this.receipts = receipts;
    this.maxEntries = server.bundleSize().orElse(DEFAULT_ENTRIES);
    this.transactions = capabilities.ofSystem("transaction");
    if (!(transactions || capabilities.ofSystem("batch")) || !capabilities.takesClientIds()) {
      throw new IOException(
          "The server takes no transactions or batches under ids that the client chooses. If it is a health record, use --ehr; otherwise load the files of 'concord export fhir'");
    }
    if (receipts.isOnServer(studyId)
        && Set.of(404, 410).contains(server.get("ResearchStudy/" + studyId).status())) {
      server.warn("The server no longer has this study, so all of it is sent again.");
      receipts.forgetAll();
    }
  }

  @Override
  public void send(Change change) throws IOException {
    // A batch's entries may not depend on each other, and those of one type never do.
    if (!transactions
        && !held.isEmpty()
        && !held.get(0).entry().type().equals(change.entry().type())) {
      flush();
    }
    held.add(change);
    characters += change.entry().json().length();
    if (held.size() >= maxEntries || characters > MAX_CHARACTERS) {
      flush();
    }
  }

  @Override
  public void flush() throws IOException {
    List<Change> open = List.copyOf(held);
    held.clear();
    characters = 0;
    receipts.sending(open);
    for (int tries = 1; !open.isEmpty(); tries++) {
      open = post(open, tries);
      if (!open.isEmpty()) {
        server.pause(
            "The server could not take " + open.size() + " of a batch's resources just now",
            tries - 1);
      }
    }
  }

  /** Gives those that are worth another try. */
  private List<Change> post(List<Change> changes, int tries) throws IOException {
    Answer answer =
        server.write(
            "POST",
            "",
            Entry.bundle(
                transactions ? "transaction" : "batch",
                changes.stream()
                    .map(Change::entry)
                    .map(entry -> entry.asPut(server.url(entry.reference())))
                    .toList()),
            true);
    if (MAY_BE_TOO_LARGE.contains(answer.status()) && changes.size() > 1) {
      // If the cause is one resource instead, this ends with that one alone, and its refusal.
      maxEntries = Math.min(maxEntries, (changes.size() + 1) / 2);
      List<Change> open = new ArrayList<>();
      for (int from = 0; from < changes.size(); ) {
        int to = Math.min(changes.size(), from + maxEntries);
        open.addAll(post(changes.subList(from, to), tries));
        from = to;
      }
      return open;
    } else if (!answer.isSuccess()) {
      throw new IOException(
          "The server refused a Bundle ("
              + answer.explanation()
              + "). What it took before is kept, and the next push resumes there");
    } else if (answer.body().path("entry").size() != changes.size()) {
      throw new IOException(
          "The server's answer does not say what became of each resource, so none counts as delivered");
    }
    List<Change> open = new ArrayList<>();
    for (int at = 0; at < changes.size(); at++) {
      Change change = changes.get(at);
      Answer result = Answer.ofEntry(answer.body().path("entry").path(at).path("response"));
      if (result.isSuccess()) {
        receipts.delivered(change, change.after());
      } else if (result.isThrottled() && tries == Http.MAX_REQUESTS_TO_WAIT) {
        throw new IOException(
            "The server keeps asking Concord to slow down. Push again later; it resumes where it stopped");
      } else if (result.isThrottled() || (result.isTransient() && tries < MAX_TRIES)) {
        open.add(change);
      } else {
        receipts.refused(change);
        server.warn(
            "The server refused "
                + change.entry().reference()
                + " ("
                + result.explanation()
                + ").");
      }
    }
    return open;
  }
}
