package concord.client.device;

/**
 * A serial port.
 *
 * @param stableName a name that survives a restart; empty where the system has none
 */
public record PortInfo(String name, String description, String stableName) {}
