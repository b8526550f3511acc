package concord.client.device;

import concord.api.Sample;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A device that was heard on a port.
 *
 * @param suggestedName for the device, in study.toml
 * @param baud empty for a network port
 * @param latest the last sample of each channel
 * @param missingSettings what the driver still needs, if it stopped
 * @param toml the device's table, ready for study.toml
 */
public record DetectedDevice(
    String suggestedName,
    String driver,
    OptionalInt baud,
    Map<String, String> settings,
    List<Sample> latest,
    boolean simulated,
    Optional<String> missingSettings,
    String toml) {}
