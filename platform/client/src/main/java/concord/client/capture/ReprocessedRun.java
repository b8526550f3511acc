package concord.client.capture;

import concord.client.recording.RunInfo;

/**
 * A new processing run, from which a device's results now come.
 *
 * @param changes what differs from the run before, in words
 */
public record ReprocessedRun(
    String recording, String subject, String device, RunInfo run, String changes) {}
