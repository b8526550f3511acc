package concord.client.recording;

import concord.api.Quantity;
import concord.api.Role;
import java.time.Instant;

/**
 * One channel of one finished recording.
 *
 * @param name with its device, as in {@code rad8.spo2}
 * @param first the aligned time of its first value
 */
public record ChannelInfo(
    String name,
    Quantity quantity,
    Role role,
    String recording,
    Instant recordingStart,
    Instant first,
    Instant last) {}
