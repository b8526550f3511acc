package concord.client.device;

import concord.client.recording.Trace;
import java.util.List;

/**
 * What a file holds, with enough of its values for a plot.
 *
 * @param traces in seconds since the file's first value
 * @param warnings those that reading it gave. They do not go to the listener
 */
public record FilePreview(FileInfo info, List<Trace> traces, List<String> warnings) {}
