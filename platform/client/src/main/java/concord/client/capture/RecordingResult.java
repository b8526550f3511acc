package concord.client.capture;

import concord.client.recording.RecordingInfo;
import java.util.List;

/**
 * A recording that has just been sealed.
 *
 * @param silentDevices those from which nothing usable came, though something should have
 */
public record RecordingResult(RecordingInfo recording, List<String> silentDevices) {}
