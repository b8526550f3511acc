package concord.client.recording;

import java.util.List;
import java.util.Optional;

/**
 * What one device gave in a recording.
 *
 * @param run the one that results come from; empty while recording, or if only raw bytes were kept
 * @param notes losses, corrections and anything else worth knowing, in a few words each
 */
public record RecordedDevice(
    String name, String driver, Optional<RunInfo> run, int disconnections, List<String> notes) {}
