package concord.analysis.internal.index;

import static java.util.stream.Collectors.joining;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import java.time.Duration;
import java.util.List;

/** Writes the SQL that puts channels side by side on one time grid. */
final class GridQuery {
  private final List<NamedChannel> channels;
  private final List<String> subjects;
  private final long stepMicros;

  /** With no subjects, the grid is of all. */
  GridQuery(List<NamedChannel> channels, List<String> subjects, Duration step) {
    this.subjects = subjects;
    this.channels = channels;
    this.stepMicros = Durations.micros(step);
  }

  /**
   * One row for each step of each recording that has a value, with the mean of each channel's good
   * values. Steps lie on the clock, so recordings share them.
   */
  String text() {
    String means =
        channels.stream()
            .map(
                channel ->
                    "  CAST(AVG(CASE WHEN %s THEN value END) AS DOUBLE PRECISION) AS \"%s\",\n"
                        .formatted(isGoodValueOf(channel), channel.name().replace("\"", "\"\"")))
            .collect(joining());
    return """
        SELECT subject, recording,
          DATEADD(MICROSECOND, step_us, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z') AS time,
        %s  BOOL_OR(simulated) AS simulated
        FROM (%s)
        GROUP BY subject, recording, step_us
        ORDER BY subject, recording, step_us"""
        .formatted(means, values(channels));
  }

  /**
   * Refuses a step that holds two blood results, whose mean would be a result that no blood gave.
   */
  void checkBloodResults(Sql sql) {
    for (NamedChannel channel : channels) {
      String crowded =
          "SELECT 1 FROM (%s) WHERE quality = 'good' GROUP BY recording, step_us HAVING COUNT(*) > 1 LIMIT 1"
              .formatted(values(List.of(channel)));
      if (channel.isOfBlood() && !sql.list(crowded, row -> row.getInt(1)).isEmpty()) {
        throw new RefusedException(
            channel.name()
                + " has two blood results within one step, and those are never averaged. Choose a shorter step, or exclude one of them.");
      }
    }
  }

  /**
   * It names channels and subjects, not ids, so a saved query stays right when the study changes.
   */
  private String values(List<NamedChannel> wanted) {
    String ofSubjects = subjects.isEmpty() ? "" : " AND r.subject IN (" + literals(subjects) + ")";
    return """

          SELECT r.subject, r.recording, r.device, s.channel, r.simulated, t.value, t.quality,
            t.time_us - MOD(MOD(t.time_us, %1$s) + %1$s, %1$s) AS step_us
          FROM runs r
          JOIN series s ON s.run = r.id
          LEFT JOIN trend t ON t.id BETWEEN s.first_id AND s.last_id
          WHERE r.device || '.' || s.channel IN (%2$s)%3$s
        """
        .formatted(
            stepMicros, literals(wanted.stream().map(NamedChannel::name).toList()), ofSubjects);
  }

  private static String isGoodValueOf(NamedChannel channel) {
    return "device || '.' || channel = " + literal(channel.name()) + " AND quality = 'good'";
  }

  private static String literals(List<String> texts) {
    return texts.stream().map(GridQuery::literal).collect(joining(", "));
  }

  private static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
