package concord.analysis.internal.timing;

/** What a device's clock showed in a message, and when that arrived. Both are in seconds. */
record Reading(double device, double arrival) {
  double delay() {
    return arrival - device;
  }

  /** Whether a later one followed at once, as it does within a batch or a backlog. */
  boolean isChasedBy(Reading later) {
    return later.arrival - arrival < (later.device - device) / 2;
  }
}
