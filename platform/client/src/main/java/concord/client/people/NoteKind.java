package concord.client.people;

/** What a note on the conduct of a study reports. */
public enum NoteKind {
  NOTE,
  DEVIATION,
  ADVERSE_EVENT
}
