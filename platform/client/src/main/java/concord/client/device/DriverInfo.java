package concord.client.device;

import concord.api.Calibrator;
import concord.api.Declaration;
import java.util.Optional;

/**
 * A driver that a plugin offers.
 *
 * @param plugin the bundle's name and version
 * @param calibrator empty unless the sensor takes a calibration
 */
public record DriverInfo(
    Declaration declaration,
    String plugin,
    boolean hasSimulator,
    Optional<Calibrator> calibrator) {}
