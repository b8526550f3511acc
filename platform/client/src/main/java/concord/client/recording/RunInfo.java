package concord.client.recording;

/**
 * One decoding of a device's raw bytes.
 *
 * @param number counted from 1 for each device of a recording
 * @param plugin the bundle's name and version
 * @param lines the messages that were understood
 * @param skipped those that were not
 */
public record RunInfo(
    int number, String plugin, long lines, long skipped, long values, long goodValues) {}
