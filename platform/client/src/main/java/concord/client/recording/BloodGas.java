package concord.client.recording;

import concord.api.Sample;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The results of one blood specimen.
 *
 * @param sample the analyser's sample number
 * @param time that of its mark if it is tied to one, and otherwise the analyser's
 */
public record BloodGas(
    String sample, Instant time, List<Sample> results, Optional<MarkInfo> tiedTo) {}
