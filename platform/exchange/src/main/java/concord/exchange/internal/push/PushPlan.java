package concord.exchange.internal.push;

import concord.api.Attachment;
import concord.api.export.Destination;
import concord.exchange.internal.view.ExportScope;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What to send where.
 *
 * @param charts the file that ties subjects to a health record's patients; empty for a research
 *     server
 * @param follow how often to send what a running recording has added
 */
public record PushPlan(
    String url,
    ExportScope scope,
    Optional<Path> charts,
    boolean includeSensors,
    boolean includeSimulated,
    Optional<Destination.Credentials> credentials,
    Optional<Attachment> authorities,
    Optional<Consumer<String>> dryRun,
    Duration timeout,
    Optional<Integer> bundleSize,
    Optional<Duration> follow) {}
