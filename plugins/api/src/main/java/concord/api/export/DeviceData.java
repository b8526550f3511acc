package concord.api.export;

import concord.api.Role;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** What one device gave in one recording. */
public interface DeviceData {

  /** The subject's code. */
  String subject();

  /** Whether it was recorded in a gas chamber, so that there is no person. */
  boolean bench();

  /** The recording's id, unique across machines. */
  String recording();

  /** The device's name in the study. */
  String name();

  /** The id of the driver that decoded it. */
  String driver();

  /** The version of the plugin that holds the driver. */
  String pluginVersion();

  /** The number of the processing run behind the values, from 1. */
  int run();

  /** That run's settings, for people. One that names a file has the start of its SHA-256. */
  Map<String, String> settings();

  Role role();

  Optional<String> serialNumber();

  /** If so, all that is exported from it must be labelled as simulated. */
  boolean simulated();

  /** Streams the trend values in the order in which they were decoded. */
  void forEachSample(Visitor visitor) throws IOException;

  /** Takes samples one at a time, so that a study need not fit in memory. */
  interface Visitor {
    void visit(AlignedSample sample) throws IOException;
  }
}
