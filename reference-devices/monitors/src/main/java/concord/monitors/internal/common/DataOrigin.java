package concord.monitors.internal.common;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;

/** Says, once each, that the data is no patient's. */
public final class DataOrigin {
  /** What Concord's simulators put into their messages. */
  public static final String SIMULATED = "SIMULATED";

  private final Output output;
  private boolean toldOfDemonstration;
  private boolean toldOfSimulator;

  public DataOrigin(Output output) {
    this.output = output;
  }

  /** A wave has no quality of its own, so the whole run is labelled as simulated. */
  public void demonstration(DeviceTime time) {
    if (!toldOfDemonstration) {
      output.event(new Event(Event.Kind.SIMULATED, "the monitor's demonstration mode", time));
      output.event(
          new Event(
              Event.Kind.WARNING,
              "the monitor is in demonstration mode, so its values are invalid and its data is labelled as simulated. Leave that mode and begin a new recording",
              time));
    }
    toldOfDemonstration = true;
  }

  public void simulator(DeviceTime time) {
    if (!toldOfSimulator) {
      output.event(new Event(Event.Kind.SIMULATED, "Concord's monitor simulator", time));
    }
    toldOfSimulator = true;
  }
}
