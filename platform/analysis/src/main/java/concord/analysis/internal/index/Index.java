package concord.analysis.internal.index;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.series.Point;
import concord.api.Channel;
import concord.api.Quality;
import concord.api.Quantity;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The study's H2 database, up to date and held by this command alone until closed. */
public final class Index implements Closeable {
  private static final Pattern NAMES_PAIRS =
      Pattern.compile("(?i)\\b(from|join)\\s+(pairs|candidates)\\b");

  private final IndexFile file;
  private final ProcessLock lock;
  private final Sql sql;
  private final StudyState state;

  private @Nullable List<Series> series;

  private Index(IndexFile file, ProcessLock lock, Sql sql, StudyState state) {
    this.file = file;
    this.lock = lock;
    this.sql = sql;
    this.state = state;
  }

  /** Waits for any other command, then builds or catches up the index. */
  public static Index open(StudyFolder study, Notices notices) throws IOException {
    study.require(Privilege.READ);
    return updated(study, notices);
  }

  /**
   * Does now what would otherwise keep the next reader waiting. It shows nothing, and so needs no
   * right.
   */
  public static void catchUp(StudyFolder study, Notices notices) {
    try {
      updated(study, notices).close();
    } catch (IOException | RefusedException fault) {
      notices.warn("The index could not be brought up to date: " + fault.getMessage());
    }
  }

  private static Index updated(StudyFolder study, Notices notices) throws IOException {
    IndexFile file = new IndexFile(study);
    ProcessLock lock = lock(study, notices);
    Sql sql = null;
    try {
      StudyState state = study.state();
      sql = file.open();
      new IndexUpdate(study, sql, notices).to(state);
      return new Index(file, lock, sql, state);
    } catch (IOException | RuntimeException fault) {
      try (lock;
          Sql abandoned = sql) {
        throw fault;
      }
    }
  }

  /** Runs a user's query, which can change nothing, and writes the result as CSV. */
  public static void query(StudyFolder study, String query, Writer out, Notices notices)
      throws IOException {
    study.append(
        state ->
            state.authority().approval().isPresent()
                ? List.of(new GovernanceEvent.Queried(query))
                : List.of());
    Index index = open(study, notices);
    try (ProcessLock lock = index.lock) {
      boolean missesPairs;
      try {
        missesPairs = NAMES_PAIRS.matcher(query).find() && CandidateTable.isEmpty(index.sql);
      } finally {
        index.seal();
      }
      UserQuery.run(index.file, query, out);
      if (missesPairs) {
        notices.warn(
            "There are no pairs until 'concord compare' is run, and again after each change to values.");
      }
    }
  }

  /** The state of the ledger that the index reflects. */
  public StudyState state() {
    return state;
  }

  /** In the order in which they entered the study. */
  public List<Series> series() {
    series = series == null ? readSeries() : series;
    return series;
  }

  private List<Series> readSeries() {
    Map<Integer, Run> runs = state.currentRuns().stream().collect(toMap(Run::id, run -> run));
    return sql.list(
        "SELECT * FROM series ORDER BY id",
        row ->
            new Series(
                row.getInt("id"),
                requireNonNull(runs.get(row.getInt("run"))),
                new Channel(
                    row.getString("channel"),
                    new Quantity(
                        row.getString("quantity"), row.getString("label"), row.getString("unit"))),
                row.getLong("first_id"),
                row.getLong("last_id"),
                Durations.ofEpochMicros(row.getLong("first_us")),
                Durations.ofEpochMicros(row.getLong("last_us"))));
  }

  /** The samples of some series together, in the order of aligned time. */
  public List<Point> points(List<Series> some) {
    List<Point> points = new ArrayList<>();

    for (Series one : some) {
      sql.forEach(
          "SELECT id, time_us, value, quality, period_s, flags FROM trend WHERE id BETWEEN ? AND ?",
          row -> points.add(point(row)),
          one.firstId(),
          one.lastId());
    }

    points.sort(Comparator.comparingLong(Point::timeMicros).thenComparingLong(Point::id));
    return points;
  }

  /** A series as its {@link Outline} has it. Empty for one that is too short to have that. */
  public List<Point> outline(Series one) {
    return sql.list(
        "SELECT id, time_us, value, quality, 0, '' FROM outlines WHERE id BETWEEN ? AND ? ORDER BY time_us, id",
        Index::point,
        one.firstId(),
        one.lastId());
  }

  private static Point point(ResultSet row) throws SQLException {
    return new Point(
        row.getLong(1),
        row.getLong(2),
        row.getObject(3) == null ? Double.NaN : row.getDouble(3),
        Quality.valueOf(row.getString(4).toUpperCase(Locale.ROOT)),
        Math.round(row.getDouble(5) * 1e6),
        row.getString(6));
  }

  /** How a run's times were aligned, in words. */
  public String clockOf(Run run) {
    return sql
        .list(
            "SELECT source, offset_s, drift_ppm FROM clock_models WHERE run = ? ORDER BY segment",
            row ->
                switch (row.getString(1)) {
                  case "fitted" -> "fitted, drift " + Math.round(row.getDouble(3)) + " ppm";
                  case "stated" -> "moved by " + Format.digits(row.getDouble(2), 6) + " s";
                  case "arrival" -> "by arrival";
                  default -> "by the file's own times";
                },
            run.id())
        .stream()
        .distinct()
        .limit(4)
        .collect(joining("; "));
  }

  /** Replaces what the view {@code pairs} shows, with the candidates of each recording. */
  public void replaceCandidates(Map<String, List<Candidate>> candidates) {
    CandidateTable.clear(sql);
    CandidateTable.insert(sql, candidates);
    sql.commit();
  }

  /** The query that puts channels on one time grid, for these subjects or else for all. */
  public String gridQuery(List<String> channels, Duration step, List<String> subjects) {
    subjects.forEach(state::subject);
    List<NamedChannel> named =
        channels.stream()
            .distinct()
            .map(
                name ->
                    NamedChannel.of(
                        name,
                        series(),
                        manifest -> subjects.isEmpty() || subjects.contains(manifest.subject())))
            .toList();
    if (named.stream().anyMatch(NamedChannel::inverted)) {
      throw new RefusedException(
          "A grid shows channels as they were recorded. Leave out the '1/'.");
    }
    GridQuery grid = new GridQuery(named, subjects, step);
    grid.checkBloodResults(sql);
    return grid.text();
  }

  private void seal() throws IOException {

    sql.close();
    if (!sql.hasFailed()) {
      file.seal();
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      seal();
    }
  }

  static ProcessLock lock(StudyFolder study, Notices notices) throws IOException {
    return ProcessLock.await(study.workFile("index.lock"), "the index", notices);
  }

  /**
   * Removes the file itself, since H2 leaves deleted rows in it. The next command that needs an
   * index builds it again.
   */
  public static void discard(StudyFolder study) throws IOException {
    try (ProcessLock lock = lock(study, study.notices())) {
      new IndexFile(study).discard();
    }
  }
}
