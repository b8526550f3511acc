package concord.analysis.internal.index;

import static java.util.stream.Collectors.joining;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import java.time.Duration;
import java.util.List;

/** Writes the SQL that puts channels side by side on one time grid. */
final class GridQuery {
  private final List<NamedChannel> channels;
  private final long stepMicros;

  GridQuery(List<NamedChannel> channels, Duration step) {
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

  private String values(List<NamedChannel> wanted) {
    String ids =
        wanted.stream()
            .flatMap(channel -> channel.series().stream())
            .map(series -> String.valueOf(series.id()))
            .collect(joining(", "));
    return """

          SELECT r.subject, r.recording, r.device, s.channel, r.simulated, t.value, t.quality,
            t.time_us - MOD(MOD(t.time_us, {step}) + {step}, {step}) AS step_us
          FROM series s
          LEFT JOIN runs r ON r.id = s.run
          LEFT JOIN trend t ON t.id BETWEEN s.first_id AND s.last_id
          WHERE s.id IN ({series})
        """
        .replace("{step}", String.valueOf(stepMicros))
        .replace("{series}", ids);
  }

  private static String isGoodValueOf(NamedChannel channel) {
    return "device || '.' || channel = '%s' AND quality = 'good'"
        .formatted(channel.name().replace("'", "''"));
  }
}
