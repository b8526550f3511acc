package concord.study.internal.event;

/** What a role allows. */
public enum Privilege {
  /**
   * Needs no log-in: what must be written down whoever is there, such as the end of a recording.
   */
  NONE("do that"),
  READ("read this study"),
  ENROL("enrol or withdraw subjects"),
  RECORD("record or import"),
  ANNOTATE("add marks and notes"),
  CORRECT("exclude, align, reprocess or plan the analysis"),
  EXPORT("export data"),
  SIGN("sign"),
  GOVERN("change the approval, merge or erase"),
  MANAGE_ACCOUNTS("manage accounts");

  private final String action;

  Privilege(String action) {
    this.action = action;
  }

  /** As it ends the sentence "You may not ...". */
  public String action() {
    return action;
  }
}
