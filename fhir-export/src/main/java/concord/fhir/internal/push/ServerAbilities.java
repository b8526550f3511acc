package concord.fhir.internal.push;

/**
 * What a server can do, as far as the choice of a request depends on it.
 *
 * @param takesClientIds whether resources are put under Concord's own ids, as on a research server
 * @param createsConditionally whether it can itself avoid filing an Observation twice
 */
record ServerAbilities(boolean takesClientIds, boolean createsConditionally, boolean updates) {
  static final ServerAbilities RESEARCH_SERVER = new ServerAbilities(true, false, true);

  static ServerAbilities ofHealthRecord(Capabilities capabilities) {
    return new ServerAbilities(
        false, capabilities.createsConditionally(), capabilities.ofObservation("update"));
  }
}
