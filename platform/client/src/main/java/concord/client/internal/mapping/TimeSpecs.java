package concord.client.internal.mapping;

import concord.client.recording.Moment;
import concord.client.recording.SyncPoint;
import concord.study.internal.annotation.TimeSpec;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Manifest;
import concord.study.internal.state.Recording;
import java.time.ZoneId;

/** Turns a caller's moments into times of a recording. */
public final class TimeSpecs {
  private TimeSpecs() {}

  public static TimeSpec spec(Moment moment) {
    if (moment instanceof Moment.SinceStart since) {
      return TimeSpec.after(since.elapsed());
    } else if (moment instanceof Moment.Exact exact) {
      return TimeSpec.at(exact.instant());
    } else if (moment instanceof Moment.Local local) {
      return TimeSpec.at(local.dateTime());
    } else if (moment instanceof Moment.TimeOfDay ofDay) {
      return TimeSpec.at(ofDay.time());
    }
    return TimeSpec.ofMark(((Moment.AtMark) moment).number());
  }

  public static ClockCorrection.Sync sync(
      SyncPoint point, Recording recording, String device, ZoneId studyZone) {
    Manifest manifest = recording.manifest();
    return TimeSpec.sync(
        spec(point.shown()),
        new TimeSpec.Frame(recording, manifest.start(), manifest.setup(device).zone()),
        spec(point.actual()),
        new TimeSpec.Frame(recording, manifest.start(), studyZone));
  }
}
