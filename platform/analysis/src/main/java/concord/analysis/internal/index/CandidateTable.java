package concord.analysis.internal.index;

import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.Reason;
import java.util.List;
import java.util.Map;

/** The rows behind the views {@code candidates} and {@code pairs}. */
final class CandidateTable {
  /** The length of the arrays in schema.sql. */
  private static final int BLOCK_SIZE = 1000;

  private CandidateTable() {}

  static void clear(Sql sql) {
    sql.execute("TRUNCATE TABLE candidate_blocks");
  }

  static boolean isEmpty(Sql sql) {
    return sql.list("SELECT 1 FROM candidate_blocks LIMIT 1", row -> row.getInt(1)).isEmpty();
  }

  static void insert(Sql sql, Map<String, List<Candidate>> byRecording) {
    try (Sql.Inserter rows = sql.into("candidate_blocks", 6)) {
      long number = 1;
      for (Map.Entry<String, List<Candidate>> recording : byRecording.entrySet()) {
        List<Candidate> all = recording.getValue();
        for (int from = 0; from < all.size(); from += BLOCK_SIZE) {
          List<Candidate> block = all.subList(from, Math.min(all.size(), from + BLOCK_SIZE));
          rows.add(
              number,
              recording.getKey(),
              block.stream().map(Candidate::timeMicros).toArray(),
              block.stream().map(one -> Sql.orNull(one.testValue())).toArray(),
              block.stream().map(one -> Sql.orNull(one.referenceValue())).toArray(),
              block.stream().map(one -> one.excluded().map(Reason::id).orElse(null)).toArray());
          number += block.size();
        }
      }
    }
  }
}
