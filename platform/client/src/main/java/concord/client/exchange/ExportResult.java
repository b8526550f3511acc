package concord.client.exchange;

import java.nio.file.Path;
import java.util.List;

/**
 * What an export wrote.
 *
 * @param simulated whether any of the values are simulated
 */
public record ExportResult(List<Path> files, long values, boolean simulated) {}
