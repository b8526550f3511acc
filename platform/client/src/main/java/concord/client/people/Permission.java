package concord.client.people;

/** What a role allows. */
public enum Permission {
  READ,
  /** Enrol and withdraw subjects. */
  ENROL,
  /** Record, import and set up devices. */
  RECORD,
  /** Add marks and notes. */
  ANNOTATE,
  /** Exclude values, correct clocks and reprocess. */
  CORRECT,
  /** Export, push and archive. */
  EXPORT,
  SIGN,
  /** Change the approval, and merge. */
  GOVERN,
  MANAGE_ACCOUNTS
}
