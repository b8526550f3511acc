package concord.fhir.internal.push;

/**
 * What the study wants a server to have of one resource.
 *
 * @param digest of the resource's content
 */
record Wanted(Kind kind, long digest) {
  enum Kind {
    FINAL,
    /** Its recording is still running. */
    PROVISIONAL,
    /** The study has it no longer. */
    GONE
  }
}
