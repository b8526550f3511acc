package concord.api.export;

import concord.api.Role;
import concord.api.Waveform;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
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

  /** Where on the body it was, as the study words it. */
  Optional<String> bodySite();

  /** Empty while the recording runs, when times are provisional and more is to come. */
  Optional<Seal> seal();

  Optional<CalibrationUsed> calibration() throws IOException;

  /**
   * Empty if each sample is given. Otherwise samples are means, and this names their spans, as
   * "60s" or "phase".
   */
  String sampling();

  /** Whether the user's choice includes a channel, be there values of it or none. */
  boolean covers(String channel);

  /** Whether the user asked for waveforms. */
  boolean withWaveforms();

  /** What was marked during the recording, in the order of time. */
  List<Mark> marks();

  /** The recording's phases, in their order. */
  List<Phase> phases();

  /** Streams blocks in their order, if the user asked for waveforms. */
  void forEachWaveform(WaveformVisitor visitor) throws IOException;

  /** Streams the trend values in the order in which they were decoded. */
  void forEachSample(Visitor visitor) throws IOException;

  /** A moment that someone, or a protocol, noted. */
  record Mark(Instant time, String text) {}

  /** A stretch of a protocol. {@code to} is empty for a last phase that was never ended. */
  record Phase(String name, Instant from, Optional<Instant> to) {}

  /** Takes samples one at a time, so that a study need not fit in memory. */
  interface Visitor {
    void visit(AlignedSample sample) throws IOException;
  }

  /** Takes blocks one at a time, each with the aligned time of its first value. */
  interface WaveformVisitor {
    void visit(Instant start, Waveform block) throws IOException;
  }

  /** How the ledger vouches for the values, and since when. */
  interface Seal {
    String journalSha256();

    String samplesSha256();

    Instant time();
  }

  /** The calibration behind the values. */
  interface CalibrationUsed {
    String sha256();

    Instant made();

    /** Whether it ran out before the recording ended. */
    boolean expired();
  }
}
