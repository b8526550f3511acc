package concord.fhir.internal.push;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import concord.api.export.Publisher;
import concord.fhir.internal.Entry;
import concord.fhir.internal.Series;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one server has been sent, as an append-only file in which a resource's last line counts. */
final class Receipts implements Closeable {
  private static final String HEADER = "concord-receipts 1";
  private static final String NONE = "-";
  private static final Pattern LINE =
      Pattern.compile("([0-9a-f-]{36}) ([A-Z]+) ([0-9a-f]{16}) (\\S+) (-|\\S+/\\S+/\\S+/\\S*) \\.");

  private final Path file;
  private final Map<UUID, Receipt> receipts = new LinkedHashMap<>();
  private final Map<String, Optional<Series>> series = new HashMap<>();
  private final StringBuilder unwritten = new StringBuilder();
  private long created;
  private long amended;
  private long retracted;
  private long unchanged;
  private long refused;

  Receipts(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
        String header = lines.readLine();
        if (header != null && header.matches("concord-receipts \\d+") && !header.equals(HEADER)) {
          throw new IOException(
              file + " has a newer format, '" + header + "'. Use a newer Concord");
        }
        // A line that a crash tore lacks its full stop. Its resource is simply sent again.
        lines
            .lines()
            .map(LINE::matcher)
            .filter(Matcher::matches)
            .forEach(
                line ->
                    receipts.put(
                        UUID.fromString(line.group(1)),
                        new Receipt(
                            Receipt.State.valueOf(line.group(2)),
                            HexFormat.fromHexDigitsToLong(line.group(3)),
                            Optional.of(line.group(4)).filter(id -> !id.equals(NONE)),
                            series(line.group(5)))));
      }
    }
  }

  /** Empty if the server has it already. */
  Optional<Change> changeFor(Entry entry) {
    Optional<Receipt> before = Optional.ofNullable(receipts.get(UUID.fromString(entry.id())));
    Wanted wanted =
        new Wanted(
            entry.provisional() ? Wanted.Kind.PROVISIONAL : Wanted.Kind.FINAL,
            UUID.nameUUIDFromBytes(entry.json().getBytes(UTF_8)).getLeastSignificantBits());
    if (PushRule.isUpToDate(before, wanted)) {
      unchanged++;
      return Optional.empty();
    }
    Receipt after =
        new Receipt(
            PushRule.stateAfter(before, wanted),
            wanted.digest(),
            before.flatMap(Receipt::serverId),
            series(entry.series().map(Series::toString).orElse(NONE)));
    return Optional.of(
        new Change(
            after.state() == Receipt.State.AMENDED ? entry.amended() : entry,
            before,
            wanted,
            after));
  }

  /** Whether the server may have a resource, in any form. */
  boolean mayStand(Entry entry) {
    return Optional.ofNullable(receipts.get(UUID.fromString(entry.id())))
        .filter(Receipt::mayStand)
        .isPresent();
  }

  /** For each Observation that the server may have, and that its series has no longer. */
  List<Change> retractions(Set<UUID> present, Predicate<Series> isWhole) {
    Set<Series> whole =
        series.values().stream().flatMap(Optional::stream).filter(isWhole).collect(toSet());
    List<Change> changes = new ArrayList<>();
    receipts.forEach(
        (id, receipt) -> {
          Wanted gone = new Wanted(Wanted.Kind.GONE, receipt.digest());
          if (!present.contains(id)
              && !PushRule.isUpToDate(Optional.of(receipt), gone)
              && receipt.series().filter(whole::contains).isPresent()) {
            String json =
                "{\"resourceType\":\"Observation\",\"id\":\"%s\",\"status\":\"entered-in-error\",\"code\":{\"text\":\"%s\"}}"
                    .formatted(id, receipt.series().orElseThrow().channel());
            changes.add(
                new Change(
                    new Entry("Observation", id.toString(), json, receipt.series(), false),
                    Optional.of(receipt),
                    gone,
                    receipt.in(Receipt.State.RETRACTED)));
          }
        });
    return changes;
  }

  /** How many resources the server may have that are not among these. */
  long standingBesides(Set<UUID> present) {
    return receipts.entrySet().stream()
        .filter(one -> one.getValue().mayStand() && !present.contains(one.getKey()))
        .count();
  }

  /** Notes, before they go, that the server may come to have them. */
  void sending(List<Change> changes) throws IOException {
    for (Change change : changes) {
      // A change that may or may not have arrived matches nothing, so it is made or undone again.
      note(
          change,
          change
              .before()
              .filter(receipt -> receipt.isFinal() || change.isRetraction())
              .map(Receipt::unsure)
              .orElse(change.after().in(Receipt.State.UNANSWERED)));
    }
    write();
  }

  void delivered(Change change, Receipt receipt) {
    note(change, receipt);
    count(change);
  }

  /** The server said no. A change stays unsure, since an earlier try at it may have arrived. */
  void refused(Change change) {
    if (change.before().filter(Receipt::isFinal).isEmpty()) {
      note(change, change.before().orElse(change.after().in(Receipt.State.REFUSED)));
    }
    refused++;
  }

  /** It is not known whether the server kept it. */
  void leftInDoubt() {
    refused++;
  }

  void count(Change change) {
    if (change.isRetraction()) {
      retracted++;
    } else if (change.after().state() == Receipt.State.AMENDED) {
      amended++;
    } else if (change
        .before()
        .filter(receipt -> receipt.state() == Receipt.State.PROVISIONAL)
        .isEmpty()) {
      created++;
    }
  }

  void beginRound() {
    created = amended = retracted = unchanged = refused = 0;
  }

  Publisher.Counts counts() {
    return new Publisher.Counts(created, amended, retracted, unchanged, refused);
  }

  boolean isOnServer(String id) {
    return Optional.ofNullable(receipts.get(UUID.fromString(id)))
        .filter(receipt -> receipt.isFinal())
        .isPresent();
  }

  void forgetAll() throws IOException {
    receipts.clear();
    Files.deleteIfExists(file);
  }

  @Override
  public void close() throws IOException {
    write();
  }

  private void note(Change change, Receipt receipt) {
    receipts.put(UUID.fromString(change.entry().id()), receipt);
    unwritten
        .append('\n')
        .append(
            String.join(
                " ",
                change.entry().id(),
                receipt.state().name(),
                HexFormat.of().toHexDigits(receipt.digest()),
                receipt.serverId().orElse(NONE),
                receipt.series().map(Series::toString).orElse(NONE),
                "."));
  }

  private void write() throws IOException {
    if (!unwritten.isEmpty()) {
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.writeString(
          file,
          (Files.exists(file) ? "" : HEADER) + unwritten,
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND,
          StandardOpenOption.DSYNC);
      unwritten.setLength(0);
    }
  }

  /** One object for all the receipts of a series. */
  private Optional<Series> series(String text) {
    return series.computeIfAbsent(
        text, any -> Optional.of(text).filter(some -> !some.equals(NONE)).map(Series::parse));
  }
}
