package concord.client.people;

/** A person's part in a study. */
public enum AccountRole {
  /** May do everything. */
  INVESTIGATOR,
  /** Enrols, records, marks and signs. */
  OPERATOR,
  /** Marks, excludes, reprocesses, exports and signs. */
  ANALYST,
  /** Only reads. */
  MONITOR
}
